//! Decides what is generated, where and under which name, for all shaders of a run together.

mod catalog;
mod contribution;
mod drift;
mod groups;
mod ids;
mod interfaces;
mod layouts;
mod modules;
mod naming;
mod needs;
mod partial_vertex;
mod pipelines;
mod structs;
mod tables;
mod variants;
mod vertex;

use std::path::Path;

pub(crate) use catalog::{Catalog, CatalogType, Form};
pub(crate) use contribution::{Contribution, Shared};
pub(crate) use groups::{Group, Interface, Slot};
pub(crate) use ids::{GroupId, ModuleId};
pub use modules::Named;
pub(crate) use modules::{Module, TypeKey};
pub use needs::Needs;
pub(crate) use partial_vertex::vertex_inputs;
pub(crate) use structs::vertex_elements;
pub(crate) use tables::Plan;
use tweakgen_reflect::model::{RustItems, Shader};
pub(crate) use variants::merge_variants;
pub use vertex::SteppedLayout;

use crate::config::Config;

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
            if config.is_for_wgpu() {
                plan.share_layouts(&mut diagnostics);
            }
            diagnostics.extend(drift::warnings(&plan));
        }
        diagnostics.extend(vertex::check(&plan.catalog));
        diagnostics.extend(partial_vertex::warnings(&plan));
        Self { diagnostics, ..plan }
    }
}
