//! One binding of a program.

use std::rc::Rc;

use super::{
    layout::Laid,
    qualifiers::Qualifiers,
    stage::GlslStage,
    tokens::Token,
    types::{self, Variable},
};
use crate::{Diagnostic, model::Stage};

/// The sampler of a combined sampler has its texture's binding plus this.
pub(super) const SAMPLER_OFFSET: u32 = 100;

/// The variable that holds the loose uniforms.
pub(super) const LOOSE: &str = "uniforms";

/// What each stage calls their block.
pub(super) const LOOSE_BLOCK: &str = "tg_loose";

/// The binding of what has none yet.
pub(super) const UNNUMBERED: u32 = 1 << 30;

/// A group and a binding; `None` for push constants.
pub(super) type Slot = Option<(u32, u32)>;

pub(super) struct Resource {
    /// The stage whose declaration counts.
    pub stage: usize,
    /// The name of the variable, or of a block that has none.
    pub name: Token,
    pub slot: Slot,
    pub kind: ResourceKind,
    /// What each stage calls it: for a block, the block's own name.
    pub names: Vec<(Stage, Rc<str>)>,
}

impl Resource {
    /// Whether it is a texture and a sampler in one.
    pub fn is_combined(&self) -> bool {
        matches!(&self.kind, ResourceKind::Opaque(it) if types::split_sampler(&it.ty.name()).is_some())
    }
}

pub(super) enum ResourceKind {
    /// With each member's stage.
    Block {
        laid: Laid,
        stages: Vec<usize>,
        qualifiers: Qualifiers,
        is_anonymous: bool,
    },
    Opaque(Variable),
}

pub(super) fn disagreement(
    stage: &GlslStage,
    name: &Token,
    other_stage: &GlslStage,
    other: &Token,
) -> Box<Diagnostic> {
    stage
        .error(name, format!("`{}` differs between the stages", name.text))
        .label(&other_stage.site(other), "the other is declared here")
        .into()
}

pub(super) fn is_tagged(stage: &GlslStage, variable: &Variable) -> bool {
    variable.initialiser.is_some() || !stage.declaration(&variable.name).annotation.tags.is_empty()
}
