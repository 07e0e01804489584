//! Annotated Rust.
//!
//! A quick scan finds the module tree and the items of every file. Only the items that carry a tag,
//! and those that they name, are parsed with `syn`.

mod assemble;
mod cfg;
mod constants;
mod defaults;
mod enums;
mod evaluate;
mod inline;
mod invocations;
mod items;
mod layout;
mod lexer;
mod mirrors;
mod part;
mod plain;
mod resolve;
mod state;
mod structs;
mod tree;
mod types;
mod vertex;
mod wgsl;

use std::{collections::HashMap, path::PathBuf};

pub(crate) use self::state::Crates;
use self::{items::ItemKind, tree::Tree};
use crate::{
    context::Context,
    model::{RustItems, Shader},
};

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
            knows_bevy: context.options.bevy,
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

    /// Compares the mirrors with `shaders`, and ties each `tweak!` to its item.
    pub fn finish(mut self, shaders: &[&Shader], context: &mut Context<'_>) -> RustItems {
        for id in self.tree.annotated(ItemKind::Struct) {
            if self.tree.mirrors_tag(id).is_some() {
                let mirror = self
                    .mirror(id, shaders, context)
                    .map_err(|error| self.diagnostics.push(*error));
                self.by_item.insert(id, mirror.ok().flatten());
            }
        }
        self.resolve_invocations();
        self.read.is_broken |= self.tree.has_unparsed_items();
        context.diagnostics.append(&mut self.diagnostics);
        context.diagnostics.append(self.tree.errors.get_mut());
        self.read
    }
}
