import bevy_pbr::render::forward_io::VertexOutput;

struct Params {
    /// How many stripes fit on the mesh.
    // @range(1, 40) @default: 12
    stripes: f32,
    tint: vec3f, // @color @default: "#8fb4d9"
    invert: u32, // @toggle
}
@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> params: Params;

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4f {
    let wave = 0.5 + 0.5 * cos(in.uv.x * params.stripes * 6.28318);
    return vec4f(params.tint * select(wave, 1.0 - wave, params.invert != 0u), 1.0);
}
