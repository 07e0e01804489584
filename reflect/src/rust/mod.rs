//! Annotated Rust.
//!
//! A quick scan finds the module tree and the items of every file. Only the items that carry a tag,
//! and those that they name, are parsed with `syn`.

mod cfg;
mod constants;
mod defaults;
mod enums;
mod evaluate;
mod hooks;
mod hosts;
mod inline;
mod items;
mod layout;
mod lexer;
mod mirrors;
mod repr_c;
mod resolve;
mod structs;
mod tree;
mod types;
mod vertex;
mod wgsl;

use std::{collections::HashMap, path::PathBuf, sync::Arc};

use tweakgen_schema::color::ColorSpace;

use self::{
    items::ItemKind,
    tree::{ItemId, Tree},
};
use crate::{
    Diagnostic, SourceFile,
    engine::Context,
    model::{RustItems, Shader, StructId},
    tuning::{Checker, Constants, StructTuning},
};

type Checked<T> = Result<T, Box<Diagnostic>>;

/// The Rust of a run. Its mirrors wait for the shaders, which may in turn import its structs.
pub(crate) struct Crates {
    tree: Tree,
    read: RustItems,
    /// One for each of `read.structs`.
    tunings: Vec<StructTuning>,
    /// The structs that have been read; `None` for one that is being read, or has a fault.
    by_item: HashMap<ItemId, Option<StructId>>,
    /// The host of each module's constants, with the first of them.
    settings: Vec<(ItemId, StructId)>,
    diagnostics: Vec<Diagnostic>,
    /// String constants that hold a shader, each with its name.
    pub inline_shaders: Vec<(String, Arc<SourceFile>)>,
}

impl Crates {
    /// Reads the module trees at `roots`, and offers their structs to shaders.
    pub fn read(roots: &[PathBuf], context: &mut Context<'_>) -> Self {
        let tree = Tree::walk(roots, context);
        let read = RustItems {
            files: tree.tagged_files(),
            is_broken: tree.is_broken,
            ..RustItems::default()
        };
        let mut crates = Self {
            tree,
            read,
            tunings: Vec::new(),
            by_item: HashMap::new(),
            settings: Vec::new(),
            diagnostics: Vec::new(),
            inline_shaders: Vec::new(),
        };
        for id in crates.tree.annotated(ItemKind::Struct) {
            if crates.tree.mirrors_tag(id).is_none() {
                crates.annotated_struct(id);
            }
        }
        crates.check_vertex_tags();
        crates.check_enums();
        crates.constants();
        wgsl::offer(&crates.read, context.loader);
        crates
    }

    /// Holds the mirrors against `shaders`, and ties each `tweak!` to its item.
    pub fn finish(mut self, shaders: &[&Shader], context: &mut Context<'_>) -> RustItems {
        for id in self.tree.annotated(ItemKind::Struct) {
            if self.tree.mirrors_tag(id).is_some() {
                let mirror = self
                    .mirror(id, shaders, context)
                    .map_err(|error| self.diagnostics.push(*error));
                self.by_item.insert(id, mirror.ok().flatten());
            }
        }
        self.tie_hooks();
        self.read.is_broken |= self.tree.has_unparsed_items();
        context.diagnostics.append(&mut self.diagnostics);
        context.diagnostics.append(self.tree.limit_errors.get_mut());
        self.read
    }

    /// Runs `check` with the constants that the tags of an item name.
    fn with_checker<T>(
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
