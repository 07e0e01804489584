//! What only generated code uses. It changes without notice, in step with the generator.

pub use bevy::render::render_resource::encase;
pub use inventory;
pub use tweakgen_core::__v1::*;
pub use tweakgen_wgpu::__v1::Origin;

pub use crate::{
    __live_material as live_material, __register_material as register_material,
    __register_resource as register_resource, __shader_type as shader_type,
    __specialize as specialize,
    buffers::{add_default_buffer, default_buffer},
    data::{BevyData, Rgb, Rgba},
    material::{LiveMaterial, MaterialShader, no_image},
    plugin::{Registration, add_material, add_package, show_material},
    reload::shader_errors,
    resources::{IsNoResource, IsResource, Probe},
    shader_defs::{Define, ShaderDef, add_shader_defs, load_variant, store_variant},
    shader_type::{UniformBytes, padded_size, struct_metadata, write_padded},
};
