//! Resources that can be exchanged under a bind group, and the group that follows them.

mod group;
mod replaceable;

pub(crate) use group::{RebuildableGroup, entry};
pub(crate) use replaceable::{Owned, Replaceable};
