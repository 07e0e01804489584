//! Several files declared to be one pipeline.

use std::{collections::BTreeMap, path::PathBuf};

use tweakgen_reflect::{Diagnostic, model::Type};

use super::{Catalog, Group, GroupId, Interface, ModuleId, Plan, Slot};
use crate::discover::identity;

impl Plan<'_> {
    pub(super) fn merge_pipeline(
        &mut self,
        pipeline: ModuleId,
        name: &str,
        members: &[PathBuf],
    ) -> Result<(), Box<Diagnostic>> {
        let error =
            |reason: String| Diagnostic::unplaced(format!("in the pipeline `{name}`: {reason}"));
        if members.is_empty() {
            return Err(error("it has no shaders".to_owned()).into());
        }
        let mut interface = Interface::default();
        let mut parts: BTreeMap<u32, Vec<GroupId>> = BTreeMap::new();
        for path in members {
            let wanted = identity(path);
            let is_member = |module: &super::Module<'_>| {
                module.shader.is_some_and(|shader| identity(&shader.file.path) == wanted)
            };
            let stage = self
                .modules
                .iter()
                .position(is_member)
                .filter(|&stage| !self.modules[stage].interface.is_ambiguous);
            let stage = stage.ok_or_else(|| {
                error(format!("`{}` is not a shader with one layout", path.display()))
            })?;
            let own = &self.modules[stage].interface;
            interface.immediate_size = interface.immediate_size.max(own.immediate_size);
            for (index, group) in &own.groups {
                parts.entry(*index).or_default().push(*group);
            }
            self.modules[pipeline].stages.push(stage);
        }
        for (index, groups) in parts {
            let id = match groups.iter().all(|&group| group == groups[0]) {
                true => groups[0],
                false => self.add_group(Group {
                    slots: self.merge_slots(name, &groups)?,
                    owner: Some(pipeline),
                }),
            };
            interface.groups.insert(index, id);
        }
        self.modules[pipeline].interface = interface;
        Ok(())
    }

    fn merge_slots(
        &self,
        pipeline: &str,
        groups: &[GroupId],
    ) -> Result<BTreeMap<u32, Slot>, Box<Diagnostic>> {
        let mut merged = BTreeMap::new();
        for (number, slot) in groups.iter().flat_map(|&group| &self.groups[group].slots) {
            let own: &mut Slot = merged.entry(*number).or_insert_with(|| slot.clone());
            let holds_the_same =
                own.holds.iter().zip(&slot.holds).all(|(a, b)| agree(&self.catalog, a, b, true));
            if !holds_the_same || !own.absorb(slot) {
                let (first, second) = (&own.binding.item, &slot.binding.item);
                let message = format!(
                    "in the pipeline `{pipeline}`, `{}` and `{}` share a slot but differ in type",
                    first.name, second.name
                );
                let error = Diagnostic::error(&second.site, message)
                    .label(&first.site, "the other is declared here");
                return Err(error.help("give both the same type, best from a file that both import, or move one to another `@binding`").into());
            }
            // One stage may declare only the first members. The struct that has them all serves both.
            let richness = |slot: &Slot| {
                let host = slot
                    .holds
                    .as_ref()
                    .and_then(Type::leaf_struct)
                    .map(|id| &self.catalog.types[id.0]);
                host.map(|host| {
                    (
                        host.definition.members.len(),
                        host.definition.size,
                        host.descriptors.iter().map(|it| it.controls.len()).max(),
                    )
                })
            };
            if richness(slot) > richness(own) {
                (own.holds, own.binding.item) = (slot.holds.clone(), slot.binding.item.clone());
            }
        }
        Ok(merged)
    }
}

/// Whether both types put the same numbers at the same offsets. At the top, one may stop early.
fn agree(catalog: &Catalog<'_>, a: &Type, b: &Type, is_top: bool) -> bool {
    match (a, b) {
        _ if a == b => true,
        (Type::Struct(a), Type::Struct(b)) => {
            let (a, b) =
                (&catalog.types[a.0].definition.members, &catalog.types[b.0].definition.members);
            (is_top || a.len() == b.len())
                && a.iter().zip(b).all(|(a, b)| {
                    a.offset == b.offset && agree(catalog, &a.value.ty, &b.value.ty, false)
                })
        }
        (
            Type::Array { element: a, count, stride },
            Type::Array { element: b, count: other_count, stride: other_stride },
        ) => count == other_count && stride == other_stride && agree(catalog, a, b, false),
        _ => false,
    }
}
