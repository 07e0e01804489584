//! Several files declared to be one pipeline.

use std::{collections::BTreeMap, path::PathBuf};

use tweakgen_reflect::{Diagnostic, model::Type};
use tweakgen_schema::{Choice, List, Range};

use super::{
    catalog::Catalog,
    groups::{Interface, Slot, widen},
    ids::{GroupId, ModuleId},
    modules::Module,
    tables::Plan,
};
use crate::discover::identity;

impl Plan<'_> {
    pub(super) fn merge_pipeline(
        &mut self,
        pipeline: ModuleId,
        name: &str,
        members: &[PathBuf],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(), Box<Diagnostic>> {
        let error = |reason: String| {
            Diagnostic::without_span(format!("in the pipeline `{name}`: {reason}"))
        };
        if members.is_empty() {
            return Err(error("it has no shaders".to_owned()).into());
        }
        let mut interface = Interface::default();
        let mut parts: BTreeMap<u32, Vec<GroupId>> = BTreeMap::new();
        for path in members {
            let wanted = identity(path);
            let is_member = |module: &Module<'_>| {
                let mut files = module.shader.into_iter().flat_map(|it| it.own_files());
                files.any(|file| identity(&file.path) == wanted)
            };
            let stage = self
                .modules
                .iter()
                .position(is_member)
                .filter(|&stage| !self.modules[stage].interface.is_ambiguous);
            let stage = stage.ok_or_else(|| {
                error(format!("`{}` is not a shader with one layout", path.display()))
            })?;
            // Both files of a GLSL pair are one stage here.
            if self.modules[pipeline].stages.contains(&stage) {
                continue;
            }
            let own = &self.modules[stage].interface;
            interface.immediate_size = interface.immediate_size.max(own.immediate_size);
            for (index, group) in &own.groups {
                parts.entry(*index).or_default().push(*group);
            }
            self.modules[pipeline].stages.push(stage);
        }
        let immediates = self.modules[pipeline].stages.iter().filter_map(|&stage| {
            self.modules[stage]
                .shader?
                .immediates
                .first()
                .zip(self.catalog.shaders[stage].immediates.first())
        });
        let immediates: Vec<_> = immediates.collect();
        if let Some((odd, _)) =
            immediates.iter().find(|(_, ty)| !agree(&self.catalog, ty, immediates[0].1, true))
        {
            let error = Diagnostic::error(
                &odd.item.site,
                format!("in the pipeline `{name}`, the immediates differ in type"),
            );
            return Err(error
                .label(&immediates[0].0.item.site, "the other is declared here")
                .into());
        }
        for (index, groups) in parts {
            let id = if groups.iter().all(|&group| group == groups[0]) {
                groups[0]
            } else {
                let slots = self.merge_slots(name, &groups, warnings)?;
                self.add_group(slots, index, pipeline, None)
            };
            interface.groups.insert(index, id);
        }
        self.modules[pipeline].interface = interface;
        Ok(())
    }

    /// Whether the type of `slot` has a control with a default, a range or options that `chosen` lacks.
    fn has_tags_of_its_own(&self, slot: &Slot, chosen: &Slot) -> bool {
        let controls = |slot: &Slot| {
            let held =
                slot.holds.as_ref().and_then(Type::leaf_struct).map(|id| &self.catalog.types[id.0]);
            let controls = held
                .and_then(|held| held.descriptors.first())
                .into_iter()
                .flat_map(|descriptor| descriptor.controls.iter());
            controls
                .map(|control| (control.slot, &control.default, &control.range, &control.choices))
                .collect::<Vec<_>>()
        };
        let kept = controls(chosen);
        let is_tagged = |(_, default, range, choices): &(_, &List<f64>, &Range, &List<Choice>)| {
            !default.is_empty() || **range != Range::OPEN || !choices.is_empty()
        };
        controls(slot)
            .iter()
            .filter(|control| is_tagged(control))
            .any(|control| !kept.contains(control))
    }

    fn merge_slots(
        &self,
        pipeline: &str,
        groups: &[GroupId],
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<BTreeMap<u32, Slot>, Box<Diagnostic>> {
        let mut merged = BTreeMap::new();
        for (number, slot) in groups.iter().flat_map(|&group| &self.groups[group].slots) {
            let own: &mut Slot = merged.entry(*number).or_insert_with(|| slot.clone());
            let holds_the_same =
                own.holds.iter().zip(&slot.holds).all(|(a, b)| agree(&self.catalog, a, b, true));
            if !holds_the_same || !widen(&mut own.binding, &slot.binding) {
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
                let held = slot
                    .holds
                    .as_ref()
                    .and_then(Type::leaf_struct)
                    .map(|id| &self.catalog.types[id.0]);
                held.map(|held| {
                    (
                        held.definition.members.len(),
                        held.definition.size,
                        held.descriptors.iter().map(|it| it.controls.len()).max(),
                    )
                })
            };
            let mut other = slot.clone();
            if richness(slot) > richness(own) {
                std::mem::swap(&mut own.holds, &mut other.holds);
                std::mem::swap(&mut own.binding.item, &mut other.binding.item);
            }
            if self.has_tags_of_its_own(&other, own) {
                let warning = Diagnostic::warning(
                    &other.binding.item.site,
                    format!("the pipeline `{pipeline}` ignores the tags of this declaration"),
                );
                warnings.push(
                    warning
                        .label(&own.binding.item.site, "it uses this one")
                        .help("put all tags there, or declare it once in a file that both import"),
                );
            }
        }
        Ok(merged)
    }
}

/// Whether both types put the same numbers at the same offsets. An outermost struct may stop early.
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
