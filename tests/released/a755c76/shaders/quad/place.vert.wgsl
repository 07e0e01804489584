struct Scene { depth: f32 }
@group(0) @binding(0) var<uniform> scene: Scene;

struct Corner { @location(0) weight: f32, @location(1) place: vec2f }
struct Placed { @builtin(position) position: vec4f, @location(0) blue: f32 }

@vertex
fn vs(corner: Corner, @location(2) shade: vec3f) -> Placed {
    return Placed(vec4f(corner.place, scene.depth, 1), shade.z * corner.weight);
}
