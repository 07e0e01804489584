//! The tables that the passes of planning fill in, and that code is generated from.

use std::collections::BTreeMap;

use tweakgen_reflect::{Diagnostic, model::RustItems};

use super::{
    catalog::Catalog,
    contribution::Contribution,
    groups::{Group, Slot},
    ids::{GroupId, ModuleId},
    modules::Module,
};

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

impl Plan<'_> {
    /// A module, and those of its variants.
    pub fn family(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> + Clone {
        [module].into_iter().chain(self.modules[module].variant_modules.iter().copied())
    }

    /// The module in whose file `module` is written.
    pub fn outer(&self, module: ModuleId) -> ModuleId {
        self.modules[module].variant_of.unwrap_or(module)
    }

    pub(super) fn add_group(
        &mut self,
        slots: BTreeMap<u32, Slot>,
        index: u32,
        module: ModuleId,
        entry: Option<usize>,
    ) -> GroupId {
        let id = self.groups.len();
        self.groups.push(Group { slots, index, module, entry, layout: id });
        id
    }

    /// The label of a group's layout. Groups with one layout have one label.
    pub fn group_label(&self, group: GroupId) -> String {
        self.own_label(self.groups[group].layout)
    }

    pub(super) fn own_label(&self, group: GroupId) -> String {
        let Group { index, module, entry, .. } = self.groups[group];
        let (module, name) = (&self.modules[module], format!("Group{index}"));
        match entry {
            Some(entry) => module.label(&[&module.names.entry_points[entry], &name]),
            None => module.label(&[&name]),
        }
    }
}
