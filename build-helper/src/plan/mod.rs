//! Decides what is generated, where and under which name, for all shaders of a run together.

mod catalog;
mod drift;
mod groups;
mod layouts;
mod modules;
mod naming;
mod needs;
mod partial_vertex;
mod pipelines;
mod variants;
mod vertex;

use std::path::Path;

pub(crate) use catalog::{Catalog, Form, HostType};
pub(crate) use groups::{Group, GroupId, Interface, Slot};
pub(crate) use modules::{Module, ModuleId};
pub(crate) use naming::{Names, TypeKey};
pub use needs::Needs;
pub(crate) use partial_vertex::vertex_inputs;
use tweakgen_reflect::{
    Diagnostic,
    model::{RustItems, Shader, StructId},
};
pub(crate) use variants::merge_variants;
pub use vertex::SteppedLayout;
pub(crate) use vertex::elements as vertex_elements;

use crate::{config::Config, job::Named};

pub(crate) struct Plan<'a> {
    /// The shaders in the run's order, then the pipelines, the folders, and the modules of variants.
    pub modules: Vec<Module<'a>>,
    pub rust: &'a RustItems,
    pub catalog: Catalog<'a>,
    pub groups: Vec<Group>,
    /// Empty without `share = true`.
    pub contributions: Vec<Contribution>,
    pub diagnostics: Vec<Diagnostic>,
}

/// What one module adds to a type or a layout that `share = true` lets others have too.
pub(crate) struct Contribution {
    pub module: ModuleId,
    pub to: Shared,
    /// A digest. Of contributions with the same one, only the first has an effect.
    pub role: u64,
    /// A digest of whatever else other modules may then take from this one.
    pub detail: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Shared {
    Type(StructId),
    Layout(GroupId),
}

impl<'a> Plan<'a> {
    /// `merged` has the result of [`merge_variants`] for each of `shaders`.
    pub fn new(
        shaders: &'a [Named],
        merged: &'a [Option<Shader>],
        rust: &'a RustItems,
        config: &Config,
        root: &Path,
    ) -> Self {
        let mut diagnostics = Vec::new();
        let modules = modules::tree(shaders, merged, config, &mut diagnostics);
        let mut catalog = Catalog::new(&modules, rust, config.shares());
        let contributions = std::mem::take(&mut catalog.contributions);
        let mut plan = Self {
            modules,
            rust,
            catalog,
            groups: Vec::new(),
            contributions,
            diagnostics: Vec::new(),
        };
        plan.share_groups();
        for (offset, (name, members)) in config.pipelines.iter().enumerate() {
            let members: Vec<_> = members.iter().map(|member| root.join(member)).collect();
            let merged =
                plan.merge_pipeline(shaders.len() + offset, name, &members, &mut diagnostics);
            diagnostics.extend(merged.err().map(|error| *error));
        }
        plan.name_types();
        if config.shares() {
            plan.share_layouts(&mut diagnostics);
            diagnostics.extend(drift::warnings(&plan));
        }
        diagnostics.extend(vertex::check(&plan.catalog));
        diagnostics.extend(partial_vertex::warnings(&plan));
        Self { diagnostics, ..plan }
    }

    /// A module, and those of its variants.
    pub fn family(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> + Clone {
        [module].into_iter().chain(self.modules[module].variant_modules.iter().copied())
    }

    /// The module in whose file `module` is written.
    pub fn outer(&self, module: ModuleId) -> ModuleId {
        self.modules[module].variant_of.unwrap_or(module)
    }
}
