//! What modules give each other under `share = true`, for incremental builds.

use tweakgen_reflect::model::StructId;

use super::ids::{GroupId, ModuleId};

/// What one module adds to a type or a layout that `share = true` lets others have too.
pub(crate) struct Contribution {
    pub module: ModuleId,
    pub to: Shared,
    /// A digest. Of contributions with the same role, only the first has an effect.
    pub role: u64,
    /// A digest of whatever else other modules may then take from this module.
    pub detail: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shared {
    Type(StructId),
    Layout(GroupId),
}
