//! Decides what is generated, where and under which name, for all shaders of a run together.

mod catalog;
mod groups;
mod modules;
mod naming;
mod pipelines;
mod vertex;

use std::path::Path;

pub(crate) use catalog::{Catalog, Form, HostType};
pub(crate) use groups::{Group, GroupId, Interface, Slot};
pub(crate) use modules::{Module, ModuleId};
pub(crate) use naming::{Names, TypeKey};
use tweakgen_reflect::{Diagnostic, model::RustItems};
pub(crate) use vertex::vertex_format;

use crate::{config::Config, job::Named};

pub(crate) struct Plan<'a> {
    /// The shaders in the run's order, then the pipelines, then the folders.
    pub modules: Vec<Module<'a>>,
    pub rust: &'a RustItems,
    pub catalog: Catalog<'a>,
    pub groups: Vec<Group>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Plan<'a> {
    pub fn new(shaders: &'a [Named], rust: &'a RustItems, config: &Config, root: &Path) -> Self {
        let mut diagnostics = Vec::new();
        let modules = modules::tree(shaders, config, &mut diagnostics);
        let mut plan = Self {
            modules,
            rust,
            catalog: Catalog::new(shaders, rust),
            groups: Vec::new(),
            diagnostics: Vec::new(),
        };
        plan.share_groups(shaders);
        for (offset, (name, members)) in config.pipelines.iter().enumerate() {
            let members: Vec<_> = members.iter().map(|member| root.join(member)).collect();
            let merged =
                plan.merge_pipeline(shaders.len() + offset, name, &members, &mut diagnostics);
            diagnostics.extend(merged.err().map(|error| *error));
        }
        plan.name_types();
        Self { diagnostics, ..plan }
    }
}
