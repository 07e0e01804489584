// wgpu 29 does not know this extension, and later versions need a feature for it.
enable wgpu_binding_array;

@compute @workgroup_size(1)
fn main() {}
