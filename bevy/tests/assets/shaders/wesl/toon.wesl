import bevy_pbr::render::{forward_io::VertexOutput, pbr_fragment::pbr_input_from_standard_material};
import bevy_render::view::ColorGrading;

// @range(0, 1) @default: 0.5
@group(constants::MATERIAL_BIND_GROUP) @binding(100) var<uniform> shade: f32;
@group(constants::MATERIAL_BIND_GROUP) @binding(101) var<uniform> grading: ColorGrading;

@fragment
fn fragment(in: VertexOutput, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    let base = pbr_input_from_standard_material(in, is_front).material.base_color;
    return vec4f(base.rg * shade, grading.exposure, 1.0);
}
