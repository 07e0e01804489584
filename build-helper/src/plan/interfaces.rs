//! Finds the bind groups of each shader, shared where they are imported, and of each entry point.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    sync::Arc,
};

use tweakgen_reflect::model::{Binding, EntryPoint, Shader, Stage};

use super::{
    groups::{Group, Interface, Slot},
    ids::{GroupId, ModuleId},
    tables::Plan,
};

impl Plan<'_> {
    pub(super) fn share_groups(&mut self) {
        let modules = self.modules.iter().enumerate();
        let shaders: Vec<_> = modules.filter_map(|(id, it)| Some((id, it.shader?))).collect();
        // A group can be shared only between shaders that have it from the same files.
        let mut by_origin: HashMap<_, Vec<GroupId>> = HashMap::new();
        let mut used_by_entry_points = BTreeSet::new();
        for &(module, shader) in &shaders {
            let is_variant = self.modules[module].variant_of.is_some();
            let mut interface = Interface {
                immediate_size: self.immediate_size(module, 0..shader.immediates.len()),
                ..Interface::default()
            };
            for (index, slots) in self.slots_by_group(module, shader, 0..shader.bindings.len()) {
                let Some(slots) = slots else {
                    interface.is_ambiguous = true;
                    continue;
                };
                let files: BTreeSet<_> =
                    slots.values().map(|slot| Arc::as_ptr(&slot.binding.item.site.file)).collect();
                let is_home = files.contains(&Arc::as_ptr(&shader.file));
                let candidates = by_origin.entry((index, files)).or_default();
                // A variant that has a module of its own must not add its bindings to the others.
                let is_open = |id: &&GroupId| {
                    !(is_variant && is_home) || self.groups[**id].slots.keys().eq(slots.keys())
                };
                let id = match (candidates.iter().filter(is_open))
                    .find_map(|&id| Some((id, self.groups[id].shared_with(&slots)?)))
                {
                    Some((id, shared)) => {
                        let module = if is_home && !is_variant { module } else { shared.module };
                        self.groups[id] = Group { module, ..shared };
                        id
                    }
                    None => {
                        candidates.push(self.groups.len());
                        self.add_group(slots, index, module, None)
                    }
                };
                if !shader.entry_points.is_empty() {
                    used_by_entry_points.insert(id);
                }
                interface.groups.insert(index, id);
            }
            self.modules[module].interface = interface;
        }
        for (_, group) in
            self.groups.iter_mut().enumerate().filter(|(id, _)| !used_by_entry_points.contains(id))
        {
            for slot in group.slots.values_mut() {
                open_to_all_stages(&mut slot.binding);
            }
        }
        for (module, shader) in shaders {
            if has_several_pipelines(shader) || self.modules[module].interface.is_ambiguous {
                let interfaces = (0..shader.entry_points.len())
                    .map(|entry| self.entry_interface(module, shader, entry))
                    .collect();
                self.modules[module].entry_interfaces = interfaces;
            }
        }
    }

    fn immediate_size(&self, module: ModuleId, immediates: impl Iterator<Item = usize>) -> u32 {
        immediates
            .map(|index| self.catalog.size_of(&self.catalog.shaders[module].immediates[index]))
            .max()
            .unwrap_or(0)
    }

    /// The slots of each group, or `None` where two variables that are both used share a slot.
    fn slots_by_group(
        &self,
        module: ModuleId,
        shader: &Shader,
        bindings: impl Iterator<Item = usize>,
    ) -> BTreeMap<u32, Option<BTreeMap<u32, Slot>>> {
        let mut groups = BTreeMap::new();
        for index in bindings {
            let binding = &shader.bindings[index];
            let group: &mut Option<BTreeMap<u32, Slot>> =
                groups.entry(binding.group).or_insert(Some(BTreeMap::new()));
            let Some(slots) = group else { continue };
            match slots.get(&binding.binding) {
                Some(_) if binding.visibility.is_empty() => {}
                Some(other) if !other.binding.visibility.is_empty() => *group = None,
                _ => {
                    let holds = self.catalog.shaders[module].bindings[index].clone();
                    slots.insert(binding.binding, Slot { binding: binding.clone(), holds });
                }
            }
        }
        groups
    }

    /// What an entry point uses, together with the stages that come before it in a pipeline.
    fn entry_interface(&mut self, module: ModuleId, shader: &Shader, position: usize) -> Interface {
        let entry = &shader.entry_points[position];
        let slot_of = |index: usize| (shader.bindings[index].group, shader.bindings[index].binding);
        let mut stages = Vec::new();
        let mut used: BTreeMap<(u32, u32), usize> = BTreeMap::new();
        for stage in [entry]
            .into_iter()
            .chain(shader.entry_points.iter().filter(|earlier| can_precede(earlier, entry)))
        {
            if stage
                .bindings
                .iter()
                .all(|&index| used.get(&slot_of(index)).is_none_or(|&taken| taken == index))
            {
                used.extend(stage.bindings.iter().map(|&index| (slot_of(index), index)));
                stages.push(stage);
            }
        }
        let mut interface = Interface {
            immediate_size: self
                .immediate_size(module, stages.iter().filter_map(|stage| stage.immediate)),
            ..Interface::default()
        };
        for (index, slots) in self.slots_by_group(module, shader, used.values().copied()) {
            let mut slots = slots.unwrap_or_default();
            let whole = self.modules[module].interface.groups.get(&index).copied();
            let id = whole
                .filter(|&whole| self.groups[whole].slots.len() == slots.len())
                .unwrap_or_else(|| {
                    for (number, slot) in &mut slots {
                        let users = stages
                            .iter()
                            .filter(|stage| stage.bindings.contains(&used[&(index, *number)]));
                        slot.binding.visibility = users.map(|stage| stage.stage).collect();
                    }
                    self.add_group(slots, index, module, Some(position))
                });
            interface.groups.insert(index, id);
        }
        interface
    }
}

/// With no entry point to tell, a binding is visible wherever that needs no feature.
fn open_to_all_stages(binding: &mut Binding) {
    binding.visibility.extend([Stage::Fragment, Stage::Compute]);
    if !binding.resource.is_writable() {
        binding.visibility.insert(Stage::Vertex);
    }
}

fn has_several_pipelines(shader: &Shader) -> bool {
    let count = |stage| shader.entry_points.iter().filter(|entry| entry.stage == stage).count();
    (count(Stage::Vertex) + count(Stage::Mesh)).max(count(Stage::Fragment)) + count(Stage::Compute)
        > 1
}

fn can_precede(earlier: &EntryPoint, later: &EntryPoint) -> bool {
    match (earlier.stage, later.stage) {
        (Stage::Vertex, Stage::Fragment) => {
            later.varyings.iter().all(|location| earlier.varyings.contains(location))
        }
        (Stage::Task, Stage::Mesh) | (Stage::Task | Stage::Mesh, Stage::Fragment) => true,
        _ => false,
    }
}
