// Only wgpu 31 knows this extension.
enable wgpu_f64;

@group(0) @binding(0) var<storage, read_write> numbers: array<f32, 2>;

@compute @workgroup_size(1)
fn main() {
    let large = f64(numbers[0]);
    numbers[1] = f32((large + f64(numbers[1])) - large);
}
