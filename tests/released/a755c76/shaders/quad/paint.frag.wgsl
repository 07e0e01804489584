struct Scene {
    depth: f32,
    red: f32, // @default: 0.2
}
@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var photo: texture_2d<f32>;
@group(0) @binding(2) var blend: sampler;

@fragment
fn fs(@location(0) blue: f32) -> @location(0) vec4f {
    return vec4f(scene.red, textureSample(photo, blend, vec2f(0.5)).g, blue, 1);
}
