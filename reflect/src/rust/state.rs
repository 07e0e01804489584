//! What has been read of the Rust so far.

use std::{collections::HashMap, sync::Arc};

use tweakgen_schema::color::ColorSpace;

use super::tree::{ItemId, Tree};
use crate::{
    Diagnostic, SourceFile,
    model::{RustItems, StructId},
    tuning::{Checker, Constants, StructTuning},
};

/// The Rust of a run. Its mirrors wait for the shaders, which may in turn import its structs.
pub(crate) struct Crates {
    pub(super) tree: Tree,
    pub(super) read: RustItems,
    /// The checked tags of each of `read.structs`.
    pub(super) tunings: Vec<StructTuning>,
    /// The structs that have been read; `None` for a struct that is being read, or has an error.
    pub(super) by_item: HashMap<ItemId, Option<StructId>>,
    /// The struct that holds each module's constants, with the first constant.
    pub(super) settings: Vec<(ItemId, StructId)>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether Bevy's colours and derives are known.
    pub(super) knows_bevy: bool,
    /// String constants that hold a shader, each with its name.
    pub inline_shaders: Vec<(String, Arc<SourceFile>)>,
}

impl Crates {
    /// Runs `check` with the constants that the tags of an item name.
    pub(super) fn with_checker<T>(
        &mut self,
        id: ItemId,
        check: impl FnOnce(&mut Checker<'_>, &RustItems) -> T,
    ) -> T {
        let constants = Constants(self.tree.constants_in_tags(id));
        check(
            &mut Checker {
                constants: &constants,
                color_space: ColorSpace::Linear,
                diagnostics: &mut self.diagnostics,
            },
            &self.read,
        )
    }
}
