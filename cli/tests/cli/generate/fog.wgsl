struct Params {
    /// How quickly distant objects fade.
    // @range: { min: 0, max: 2, step: 0.01 } @default: 0.4
    density: f32,
    tint: vec3f,    // @color @default: "#8fb4d9"
    enabled: u32,   // @toggle @default: true
    time: f32,      // @no-gui
}
@group(0) @binding(0) var<uniform> params: Params;
/// Breaks up the fog.
@group(0) @binding(1) var noise: texture_2d<f32>;

@fragment
fn shade() -> @location(0) vec4f {
    return vec4f(params.tint, params.density);
}
