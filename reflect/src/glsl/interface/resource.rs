//! One binding of a program.

use std::rc::Rc;

use super::layout::Laid;
use crate::{
    Diagnostic,
    glsl::{
        opaque::OpaqueKind,
        stage::GlslStage,
        types::{Name, Type, Variable},
    },
};

/// The sampler of a combined sampler has its texture's binding plus this.
pub(crate) const SAMPLER_OFFSET: u32 = 100;

/// The variable that holds the loose uniforms.
pub(crate) const LOOSE: &str = "uniforms";

/// The binding of what has none yet.
pub(super) const UNNUMBERED: u32 = 1 << 30;

/// A group and a binding; `None` for push constants.
pub(crate) type Slot = Option<(u32, u32)>;

pub(crate) struct Resource {
    /// The stage whose declaration counts.
    pub stage: usize,
    /// The name of the variable, or of a block that has none.
    pub name: Name,
    pub slot: Slot,
    pub kind: ResourceKind,
    pub(super) key: Key,
    /// The last stage that has declared it.
    pub(super) last_stage: usize,
}

/// What makes two stages' declarations the same resource.
#[derive(PartialEq)]
pub(super) enum Key {
    /// In OpenGL. For a block, the block's own name.
    Name(Rc<str>, String),
    /// In Vulkan.
    Slot(Slot, String),
    Loose,
}

impl Resource {
    /// Whether it is a texture and a sampler in one.
    pub fn is_combined(&self) -> bool {
        matches!(&self.kind, ResourceKind::Opaque(it)
            if matches!(it.ty.leaf(), Type::Opaque(opaque) if opaque.kind == OpaqueKind::Combined))
    }
}

pub(crate) enum ResourceKind {
    /// With each member's stage.
    Block {
        laid: Laid,
        stages: Vec<usize>,
        is_anonymous: bool,
    },
    Opaque(Variable),
}

pub(super) fn disagreement(
    stage: &GlslStage,
    name: &Name,
    other_stage: &GlslStage,
    other: &Name,
) -> Box<Diagnostic> {
    stage
        .error(name, format!("`{}` differs between the stages", name.text))
        .label(&other_stage.site(other.range), "the other is declared here")
        .into()
}

pub(super) fn is_tagged(stage: &GlslStage, variable: &Variable) -> bool {
    variable.default.is_some() || !stage.declaration(&variable.name).annotation.tags.is_empty()
}
