// @variants: { BANDED: [false, true] }
import bevy_pbr::render::{forward_io::VertexOutput, mesh_view_bindings::{globals, view}};

struct Params {
    core: vec3f, // @color @default: "#1b2a55"
    rim: vec3f, // @color @default: "#ffb347"
    /// How closely the light hugs the edge.
    // @range(0.5, 8) @default: 2.5
    falloff: f32,
    pulse: f32, // @range(0, 1) @default: 0.2
}
@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> params: Params;

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4f {
    let to_eye = normalize(view.world_position - in.world_position.xyz);
    var edge = pow(1.0 - saturate(dot(to_eye, normalize(in.world_normal))), params.falloff);
    edge *= 1.0 + params.pulse * sin(globals.time * 3.0);
    @if(BANDED)
    edge = round(edge * 4.0) / 4.0;
    return vec4f(mix(params.core, params.rim, edge), 1.0);
}
