//! What a session shares with the bind groups that follow it.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex, Weak},
};

use super::{Version, lock, refusal};
use crate::{
    fault::ShaderError,
    gpu::{TrackedBindGroup, Variant},
};

#[derive(Debug, Default)]
pub(crate) struct Tracker(Mutex<State>);

#[derive(Debug, Default)]
struct State {
    /// Of the pipelines that run.
    version: Arc<Version>,
    /// The groups that have asked for a variant, each with the index at which it was set.
    matched: Vec<(Weak<TrackedBindGroup>, u32)>,
    /// The indices of all that ever have.
    indices: BTreeSet<u32>,
    /// Of a group or a layout that came after the reload that it cannot follow.
    fault: Option<ShaderError>,
}

impl Tracker {
    /// What stands in for `group` at `index` with the present pipelines.
    pub fn variant_of(&self, group: &Arc<TrackedBindGroup>, index: u32) -> Variant {
        let mut state = lock(&self.0);
        if let Some(variant) = group.variant(&state.version, index) {
            return variant;
        }
        let (variant, fault) = group.vary(&state.version, index);
        group.adopt(&state.version, index, variant.clone());
        state.matched.retain(|(group, _)| group.strong_count() > 0);
        state.matched.push((Arc::downgrade(group), index));
        state.indices.insert(index);
        state.fault = state.fault.take().or(fault);
        variant
    }

    /// Whether the present pipelines have a layout with this label.
    pub(super) fn knows(&self, label: &str) -> bool {
        lock(&self.0).version.groups.contains_key(label)
    }

    /// A layout that takes the groups as they are now, for a pipeline with the embedded source.
    pub(super) fn entries_outside_closure(
        &self,
        label: &str,
        compiled: &[wgpu::BindGroupLayoutEntry],
    ) -> Vec<wgpu::BindGroupLayoutEntry> {
        let State { version, fault, .. } = &mut *lock(&self.0);
        let Some(group) = version.groups.get(label) else { return compiled.to_vec() };
        if let Some(variable) = group.first_moved() {
            *fault = Some(refusal::made_outside(Some(variable), &format!("the layout `{label}`")));
        }
        compiled.iter().map(|&it| if group.is_widened { group.widen(it) } else { it }).collect()
    }

    /// The groups that have been matched and still live, and the indices of all that ever were.
    pub(super) fn matched(&self) -> (Vec<(Arc<TrackedBindGroup>, u32)>, BTreeSet<u32>) {
        let state = lock(&self.0);
        let live =
            state.matched.iter().filter_map(|(group, index)| Some((group.upgrade()?, *index)));
        (live.collect(), state.indices.clone())
    }

    pub(super) fn take_fault(&self) -> Option<ShaderError> {
        lock(&self.0).fault.take()
    }

    /// Moves on to `version`, in which each of these groups has this variant at this index.
    pub(super) fn commit(
        &self,
        version: Version,
        groups: Vec<(Arc<TrackedBindGroup>, u32, Variant)>,
    ) {
        let mut state = lock(&self.0);
        state.version = Arc::new(version);
        state.matched.clear();
        for (group, index, variant) in groups {
            group.adopt(&state.version, index, variant);
            state.matched.push((Arc::downgrade(&group), index));
        }
    }
}
