// The group of scene.wgsl, repeated with no import.
struct Scene { level: f32 }

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var<storage, read_write> sums: array<f32, 3>;

@compute @workgroup_size(1)
fn main() {
    sums[0] = scene.level;
}
