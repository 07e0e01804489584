//! What only generated code uses. It changes without notice, in step with the generator.

pub use tweakgen_core::__v1::*;
pub use tweakgen_schema::{Field, InterfaceItem, InterfaceKind, ShaderInterface, UniformLayout};

#[allow(unused_imports, reason = "without hot reload there are none")]
pub use crate::hot_reload::for_the_player::*;
pub use crate::{
    __raise as raise,
    gpu::{create_dynamic_group, create_group, layout::*, needs::*, set_immediates},
    reload_tables::{CompiledVariant, Origin, ShaderSource},
    reloading::{reloading, reloading_all},
    texture::create_texture,
    version::{UNUSED_SLOT, VertexSlot, vertex_slot},
};
