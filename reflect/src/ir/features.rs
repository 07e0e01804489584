//! The wgpu features that a module needs.

use std::collections::BTreeSet;

use naga::valid::Capabilities as C;

use crate::model::Feature;

/// What every device with full WebGPU support has.
pub(super) const BASE: C =
    C::MULTISAMPLED_SHADING.union(C::CUBE_ARRAY_TEXTURES).union(C::SHADER_FLOAT16_IN_FLOAT32);

const NON_UNIFORM: &str = "SAMPLED_TEXTURE_AND_STORAGE_BUFFER_ARRAY_NON_UNIFORM_INDEXING";

/// The features under which wgpu grants each capability. Where either of two would do, the earlier
/// is dropped, so the stronger comes first.
const GRANTED_BY: &[(C, &[&str])] = &[
    (C::IMMEDIATES, &["IMMEDIATES"]),
    (C::FLOAT64, &["SHADER_F64"]),
    (C::SHADER_FLOAT16, &["SHADER_F16"]),
    (C::SHADER_INT16, &["SHADER_I16"]),
    (C::SHADER_INT64, &["SHADER_INT64"]),
    (C::SHADER_INT64_ATOMIC_ALL_OPS, &["SHADER_INT64_ATOMIC_ALL_OPS"]),
    (C::SHADER_INT64_ATOMIC_MIN_MAX, &["SHADER_INT64_ATOMIC_MIN_MAX"]),
    (C::SHADER_FLOAT32_ATOMIC, &["SHADER_FLOAT32_ATOMIC"]),
    (C::PRIMITIVE_INDEX, &["PRIMITIVE_INDEX"]),
    (C::TEXTURE_AND_SAMPLER_BINDING_ARRAY, &["TEXTURE_BINDING_ARRAY"]),
    (C::BUFFER_BINDING_ARRAY, &["BUFFER_BINDING_ARRAY"]),
    (
        C::STORAGE_TEXTURE_BINDING_ARRAY,
        &["TEXTURE_BINDING_ARRAY", "STORAGE_RESOURCE_BINDING_ARRAY"],
    ),
    (C::STORAGE_BUFFER_BINDING_ARRAY, &["BUFFER_BINDING_ARRAY", "STORAGE_RESOURCE_BINDING_ARRAY"]),
    (C::ACCELERATION_STRUCTURE_BINDING_ARRAY, &["ACCELERATION_STRUCTURE_BINDING_ARRAY"]),
    (C::TEXTURE_AND_SAMPLER_BINDING_ARRAY_NON_UNIFORM_INDEXING, &[NON_UNIFORM]),
    (C::STORAGE_BUFFER_BINDING_ARRAY_NON_UNIFORM_INDEXING, &[NON_UNIFORM]),
    (C::BUFFER_BINDING_ARRAY_NON_UNIFORM_INDEXING, &["UNIFORM_BUFFER_BINDING_ARRAYS"]),
    (
        C::STORAGE_TEXTURE_BINDING_ARRAY_NON_UNIFORM_INDEXING,
        &["STORAGE_TEXTURE_ARRAY_NON_UNIFORM_INDEXING"],
    ),
    (C::STORAGE_TEXTURE_16BIT_NORM_FORMATS, &["TEXTURE_FORMAT_16BIT_NORM"]),
    (C::TEXTURE_ATOMIC, &["TEXTURE_ATOMIC"]),
    (C::TEXTURE_INT64_ATOMIC, &["TEXTURE_INT64_ATOMIC"]),
    (C::TEXTURE_EXTERNAL, &["EXTERNAL_TEXTURE"]),
    (C::MULTIVIEW, &["MULTIVIEW"]),
    (C::EARLY_DEPTH_TEST, &["SHADER_EARLY_DEPTH_TEST"]),
    (C::DUAL_SOURCE_BLENDING, &["DUAL_SOURCE_BLENDING"]),
    (C::CLIP_DISTANCES, &["CLIP_DISTANCES"]),
    (C::SUBGROUP, &["SUBGROUP"]),
    (C::SUBGROUP_BARRIER, &["SUBGROUP_BARRIER"]),
    (C::SUBGROUP_VERTEX_STAGE, &["SUBGROUP_VERTEX"]),
    (C::RAY_TRACING_PIPELINE, &["EXPERIMENTAL_RAY_TRACING_PIPELINES"]),
    (C::RAY_QUERY, &["EXPERIMENTAL_RAY_QUERY"]),
    (C::RAY_HIT_VERTEX_POSITION, &["EXPERIMENTAL_RAY_HIT_VERTEX_RETURN"]),
    (C::MESH_SHADER, &["EXPERIMENTAL_MESH_SHADER"]),
    (C::MESH_SHADER_POINT_TOPOLOGY, &["EXPERIMENTAL_MESH_SHADER_POINTS"]),
    (C::COOPERATIVE_MATRIX, &["EXPERIMENTAL_COOPERATIVE_MATRIX"]),
    (C::SHADER_BARYCENTRICS, &["SHADER_BARYCENTRICS"]),
    (C::PER_VERTEX, &["SHADER_PER_VERTEX"]),
    (C::DRAW_INDEX, &["SHADER_DRAW_INDEX"]),
    (C::MEMORY_DECORATION_COHERENT, &["MEMORY_DECORATION_COHERENT"]),
    (C::MEMORY_DECORATION_VOLATILE, &["MEMORY_DECORATION_VOLATILE"]),
];

/// wgpu refuses `enable f16;` without the feature even where nothing uses it.
const EXTENSIONS: &[(&str, C)] = &[
    ("f16", C::SHADER_FLOAT16),
    ("clip_distances", C::CLIP_DISTANCES),
    ("dual_source_blending", C::DUAL_SOURCE_BLENDING),
    ("primitive_index", C::PRIMITIVE_INDEX),
    ("draw_index", C::DRAW_INDEX),
    ("wgpu_f64", C::FLOAT64),
    ("wgpu_int16", C::SHADER_INT16),
    ("wgpu_per_vertex", C::PER_VERTEX),
    ("wgpu_mesh_shader", C::MESH_SHADER),
    ("wgpu_ray_query", C::RAY_QUERY),
    ("wgpu_ray_query_vertex_return", C::RAY_HIT_VERTEX_POSITION),
    ("wgpu_ray_tracing_pipeline", C::RAY_TRACING_PIPELINE),
    ("wgpu_cooperative_matrix", C::COOPERATIVE_MATRIX),
];

/// The feature that an `enable` directive asks for, given those that the code needs already.
pub(crate) fn feature_of_extension(extension: &str, needed: &BTreeSet<Feature>) -> Option<Feature> {
    // Any one kind of binding array lets this extension be enabled.
    if extension == "wgpu_binding_array" {
        return needed
            .iter()
            .all(|feature| !feature.0.ends_with("BINDING_ARRAY"))
            .then_some(Feature("TEXTURE_BINDING_ARRAY"));
    }
    let (_, capability) = EXTENSIONS.iter().find(|(name, _)| *name == extension)?;
    features_of(*capability).pop_first()
}

/// Every capability that some feature grants.
pub(super) fn grantable() -> C {
    GRANTED_BY.iter().fold(BASE, |all, (capability, _)| all | *capability)
}

/// The fewest features under which a module `is_valid`. naga does not list what a module uses, so
/// this takes capabilities away, half of the candidates at a time, and sees what is missed.
pub(super) fn needed(is_valid: &dyn Fn(C) -> bool) -> BTreeSet<Feature> {
    fn shrink(granted: &mut C, candidates: &[(C, &[&str])], is_valid: &dyn Fn(C) -> bool) {
        let without = candidates.iter().fold(*granted, |rest, (capability, _)| rest - *capability);
        if is_valid(without) {
            *granted = without;
        } else if candidates.len() > 1 {
            let (first, second) = candidates.split_at(candidates.len() / 2);
            shrink(granted, first, is_valid);
            shrink(granted, second, is_valid);
        }
    }
    let mut granted = grantable();
    shrink(&mut granted, GRANTED_BY, is_valid);
    features_of(granted)
}

fn features_of(capabilities: C) -> BTreeSet<Feature> {
    let rows = GRANTED_BY.iter().filter(|(capability, _)| capabilities.contains(*capability));
    rows.flat_map(|(_, features)| features.iter().copied().map(Feature)).collect()
}
