struct Params {
    /// How many rings fit on the screen.
    // @range(1, 40) @default: 12
    rings: f32,
    tint: vec3f, // @color @default: "#8fb4d9"
    invert: u32, // @toggle
}
@group(0) @binding(0) var<uniform> params: Params;

struct Corner {
    @builtin(position) position: vec4f,
    @location(0) at: vec2f,
}

// One triangle that covers the screen: draw three vertices.
@vertex
fn vs_main(@builtin(vertex_index) index: u32) -> Corner {
    let at = vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0;
    return Corner(vec4f(at, 0.0, 1.0), at);
}

@fragment
fn fs_main(corner: Corner) -> @location(0) vec4f {
    let wave = 0.5 + 0.5 * cos(length(corner.at) * params.rings * 3.14159);
    return vec4f(params.tint * select(wave, 1.0 - wave, params.invert != 0u), 1.0);
}
