var<immediate> amount: u32;
var<immediate> factor: f32;
@group(0) @binding(0) var<storage, read_write> count: u32;
@group(0) @binding(0) var<storage, read_write> corner: vec2f;

@compute @workgroup_size(2, 3)
fn first(@builtin(local_invocation_index) index: u32) {
    if index == 0 { count = amount; }
}

@compute @workgroup_size(1)
fn second() { corner = vec2f(1, 2) * factor; }
