//! Under `share = true`, groups with the same bindings get one layout, whatever their index.
//!
//! Bindings are the same if they hold one struct, or else have one name and type: any two shaders
//! may have a texture at `@binding(0)`. Each shader keeps its own `GroupN`, with its own index.

use std::{collections::HashMap, hash::Hash};

use tweakgen_reflect::{
    Diagnostic, digest,
    model::{Binding, Resource, SampleType, SamplerKind, StructId, Type},
};

use super::{
    contribution::{Contribution, Shared},
    groups::{Group, Slot, widen},
    ids::GroupId,
    tables::Plan,
};
use crate::hashable;

impl Plan<'_> {
    pub(super) fn share_layouts(&mut self, warnings: &mut Vec<Diagnostic>) {
        // Each layout, as wide as its groups so far need it, by the first of them.
        let mut layouts: HashMap<GroupId, Group> = HashMap::new();
        let mut by_types: HashMap<_, Vec<GroupId>> = HashMap::new();
        for id in 0..self.groups.len() {
            let own = &self.groups[id];
            let types = own.slots.iter().map(|(number, Slot { binding, holds })| {
                let holds_struct = holds.as_ref().and_then(Type::leaf_struct).is_some();
                let name = (!holds_struct).then(|| binding.item.name.clone());
                (*number, name, kind(binding), holds.clone())
            });
            let candidates = by_types.entry(types.collect::<Vec<_>>()).or_default();
            let fits = |first: &GroupId| {
                layouts[first]
                    .slots
                    .values()
                    .zip(own.slots.values())
                    .all(|(a, b)| filter_alike(a, b))
            };
            let first = candidates.iter().copied().find(fits).unwrap_or(id);
            if first == id {
                warnings.extend(candidates.iter().find_map(|it| lone_tag(&layouts[it], own)));
                candidates.push(id);
            }
            let layout = layouts.entry(first).or_insert_with(|| own.clone());
            widen_all(layout, own);
            self.contributions.push(self.contribution(id, first));
            self.groups[id].layout = first;
        }
        for group in &mut self.groups {
            widen_all(group, &layouts[&group.layout]);
        }
    }

    fn contribution(&self, id: GroupId, layout: GroupId) -> Contribution {
        let group = &self.groups[id];
        let slots = group.slots.values().map(|Slot { binding, holds }| {
            let name = |id: StructId| self.catalog.types[id.0].definition.item.name.clone();
            let held = holds.as_ref().map(|ty| ty.spelling_with(&name));
            let stages = hashable::visibility(binding);
            let filtering = (filters(binding), is_tagged_unfilterable(binding));
            (binding.binding, &binding.item.name, kind(binding), held, filtering, stages)
        });
        Contribution {
            module: group.module,
            to: Shared::Layout(layout),
            role: digest(&slots.collect::<Vec<_>>()),
            detail: digest(&self.own_label(id)),
        }
    }
}

fn widen_all(group: &mut Group, other: &Group) {
    for (own, other) in group.slots.values_mut().zip(other.slots.values()) {
        widen(&mut own.binding, &other.binding);
    }
}

/// A layout entry without its visibility and its filtering.
fn kind(binding: &Binding) -> impl Hash + Eq + use<> {
    let unfiltered = match binding.resource {
        Resource::Texture { sample_type: SampleType::Float, dimension, multisampled } => {
            &Resource::Texture {
                sample_type: SampleType::UnfilterableFloat,
                dimension,
                multisampled,
            }
        }
        Resource::Sampler(SamplerKind::Filtering) => &Resource::Sampler(SamplerKind::NonFiltering),
        _ => &binding.resource,
    };
    (hashable::resource(unfiltered), binding.count)
}

fn filters(binding: &Binding) -> bool {
    matches!(
        binding.resource,
        Resource::Texture { sample_type: SampleType::Float, .. }
            | Resource::Sampler(SamplerKind::Filtering)
    )
}

/// Filtering decides which textures and samplers a slot takes, so only a copy of a declaration
/// that is not used follows the other.
fn filter_alike(a: &Slot, b: &Slot) -> bool {
    let (a, b) = (&a.binding, &b.binding);
    let follows = |binding: &Binding| {
        let is_untagged = filters(binding) == matches!(binding.resource, Resource::Sampler(_));
        binding.visibility.is_empty() && is_untagged
    };
    filters(a) == filters(b) || follows(a) || follows(b)
}

fn is_tagged_unfilterable(binding: &Binding) -> bool {
    let is_unfilterable = matches!(
        binding.resource,
        Resource::Texture { sample_type: SampleType::UnfilterableFloat, .. }
    );
    is_unfilterable && binding.item.tags != 0
}

/// Warns if the groups would share a layout but for an `@unfilterable` that only one group has.
fn lone_tag(a: &Group, b: &Group) -> Option<Diagnostic> {
    let pairs = a.slots.values().zip(b.slots.values()).map(|(a, b)| (&a.binding, &b.binding));
    let mut pairs = pairs.flat_map(|(a, b)| [(a, b), (b, a)]);
    let (own, tagged) = pairs.find(|(own, other)| filters(own) && is_tagged_unfilterable(other))?;
    let message = format!(
        "`{}` is `@unfilterable` only in `{}`, so the two shaders share no bind group for it",
        own.item.name, tagged.item.site.file.name
    );
    let warning = Diagnostic::warning(&own.item.site, message);
    let help = "put `// @unfilterable` on both, or rename one if they are different textures";
    Some(warning.label(&tagged.item.site, "the other is here").help(help))
}
