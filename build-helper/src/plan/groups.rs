//! Bind groups, and how one layout entry comes to serve several declarations.

use std::collections::BTreeMap;

use tweakgen_reflect::model::{Binding, Resource, SampleType, SamplerKind, Type};

use super::ids::{GroupId, ModuleId};

#[derive(Clone)]
pub(crate) struct Slot {
    pub binding: Binding,
    /// What a buffer holds, in the catalog's terms.
    pub holds: Option<Type>,
}

#[derive(Clone)]
pub(crate) struct Group {
    /// By `@binding`.
    pub slots: BTreeMap<u32, Slot>,
    /// The group's `@group`.
    pub index: u32,
    /// The module that defines the group.
    pub module: ModuleId,
    /// The position of an entry point, if the group has only that entry point's bindings.
    pub entry: Option<usize>,
    /// The first group with the same layout: this group, unless `share = true` finds another.
    pub layout: GroupId,
}

/// What a pipeline layout is made of.
#[derive(Default)]
pub(crate) struct Interface {
    /// By `@group`.
    pub groups: BTreeMap<u32, GroupId>,
    pub immediate_size: u32,
    /// Whether a group is left out, because entry points put different variables in one of its slots.
    pub is_ambiguous: bool,
}

/// Widens a binding to serve `other` too, and returns whether one layout entry can serve both.
pub(super) fn widen(binding: &mut Binding, other: &Binding) -> bool {
    use {Resource as R, SampleType as T, SamplerKind as S};
    let is_float = |sample_type: &T| matches!(sample_type, T::Float | T::UnfilterableFloat);
    let fits = binding.count == other.count
        && match (&mut binding.resource, &other.resource) {
            (
                R::Buffer { kind, min_size, dynamic, .. },
                R::Buffer { kind: other, min_size: size, dynamic: also, .. },
            ) => {
                (*min_size, *dynamic) = ((*min_size).max(*size), *dynamic || *also);
                kind == other
            }
            (
                R::Texture { sample_type: own, dimension, multisampled },
                R::Texture { sample_type, dimension: d, multisampled: m },
            ) => {
                if is_float(own) && *sample_type == T::Float {
                    *own = T::Float;
                }
                (own == sample_type || (is_float(own) && is_float(sample_type)))
                    && dimension == d
                    && multisampled == m
            }
            (
                R::StorageTexture { access, format, dimension },
                R::StorageTexture { access: a, format: f, dimension: d },
            ) => access == a && format == f && dimension == d,
            (R::Sampler(own @ S::Filtering), R::Sampler(S::NonFiltering)) => {
                *own = S::NonFiltering;
                true
            }
            (R::Sampler(own), R::Sampler(other)) => {
                (*own == S::Comparison) == (*other == S::Comparison)
            }
            (
                R::AccelerationStructure { vertex_return },
                R::AccelerationStructure { vertex_return: other },
            ) => vertex_return == other,
            (own, other) => matches!((own, other), (R::ExternalTexture, R::ExternalTexture)),
        };
    binding.visibility.extend(&other.visibility);
    fits
}

impl Group {
    /// This group with the slots of `other` added, if their common slots are the same declarations.
    pub(super) fn shared_with(&self, other: &BTreeMap<u32, Slot>) -> Option<Self> {
        let mut shared = self.clone();
        for (number, slot) in other {
            let own = shared.slots.entry(*number).or_insert_with(|| slot.clone());
            if own.binding.item.site != slot.binding.item.site
                || own.holds != slot.holds
                || !widen(&mut own.binding, &slot.binding)
            {
                return None;
            }
        }
        Some(shared)
    }
}
