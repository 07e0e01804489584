// wgpu 31 would ask for `enable wgpu_f64`.
@compute @workgroup_size(1)
fn main() {
    var half = 0.5lf;
}
