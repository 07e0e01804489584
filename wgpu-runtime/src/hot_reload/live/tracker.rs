//! What a session shares with the bind groups that follow it.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex, Weak},
};

use tweakgen_core::__v1::ShaderError;

use super::{
    errors::made_outside,
    group::{CompiledGroup, Substitute},
    sync::lock,
    version::Version,
};

#[derive(Debug, Default)]
pub(super) struct Tracker(Mutex<State>);

#[derive(Debug, Default)]
struct State {
    /// Of the pipelines that run.
    version: Arc<Version>,
    /// The groups that have asked for a substitute, each with the index at which it was set.
    matched: Vec<(Weak<CompiledGroup>, u32)>,
    /// The indices of all that ever have.
    indices: BTreeSet<u32>,
    /// Of a group or a layout that came after the reload that it cannot follow.
    error: Option<ShaderError>,
}

impl Tracker {
    /// What stands in for `group` at `index` with the present pipelines.
    pub fn substitute_for(&self, group: &Arc<CompiledGroup>, index: u32) -> Substitute {
        let mut state = lock(&self.0);
        if let Some(substitute) = group.substitute(&state.version, index) {
            return substitute;
        }
        let (substitute, error) = group.make_substitute(&state.version, index);
        group.adopt(&state.version, index, substitute.clone());
        state.matched.retain(|(group, _)| group.strong_count() > 0);
        state.matched.push((Arc::downgrade(group), index));
        state.indices.insert(index);
        state.error = state.error.take().or(error);
        substitute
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
        let State { version, error, .. } = &mut *lock(&self.0);
        let Some(group) = version.groups.get(label) else { return compiled.to_vec() };
        if let Some(variable) = group.first_moved() {
            *error = Some(made_outside(Some(variable), &format!("the layout `{label}`")));
        }
        compiled.iter().map(|&it| if group.is_widened { group.widen(it) } else { it }).collect()
    }

    /// The groups that have been matched and still live, and the indices of all that ever were.
    pub(super) fn matched(&self) -> (Vec<(Arc<CompiledGroup>, u32)>, BTreeSet<u32>) {
        let state = lock(&self.0);
        let live =
            state.matched.iter().filter_map(|(group, index)| Some((group.upgrade()?, *index)));
        (live.collect(), state.indices.clone())
    }

    pub(super) fn take_error(&self) -> Option<ShaderError> {
        lock(&self.0).error.take()
    }

    /// Moves on to `version`, in which each of these groups has this substitute at this index.
    pub(super) fn commit(
        &self,
        version: Version,
        groups: Vec<(Arc<CompiledGroup>, u32, Substitute)>,
    ) {
        let mut state = lock(&self.0);
        state.version = Arc::new(version);
        state.matched.clear();
        for (group, index, substitute) in groups {
            group.adopt(&state.version, index, substitute);
            state.matched.push((Arc::downgrade(&group), index));
        }
    }
}
