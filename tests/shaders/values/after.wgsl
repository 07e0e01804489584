// A later version of before.wgsl.
struct Light {
    strength: f32, // @was: power
}
struct Params {
    lamp: Light,            // @was: sun
    @align(16) added: f32,  // @default: 7
    shift: vec3f,           // It was a vec2f.
    count: f32,             // It was an integer.
    density: f32,           // @default: 0.9
    edge: u32,              // @options: { Soft: 0, Medium: 2 }
}
@group(0) @binding(0) var<uniform> params: Params;
