// @material: { alpha: blend }
import bevy_sprite_render::mesh2d::vertex_output::VertexOutput;

struct Params {
    ink: vec4f, // @color @default: "#8fd9c4"
    rings: f32, // @range(1, 20) @default: 5
    shape: u32, // @options: [circle, square]
    time: f32,
}
@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> params: Params;

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4f {
    let at = abs(in.uv * 2.0 - 1.0);
    let distance = select(length(at), max(at.x, at.y), params.shape == 1u);
    let wave = smoothstep(0.3, 0.7, abs(fract(distance * params.rings - params.time) * 2.0 - 1.0));
    return vec4f(params.ink.rgb, params.ink.a * wave * saturate(1.0 - distance));
}
