//! What a `BindGroup` holds under hot reload.

use std::sync::Arc;

use super::{
    group::CompiledGroup, link::UniformLink, registry, session::Session, tracker::Tracker,
};
use crate::resource::RebuildableGroup;

/// A bind group that follows the pipelines which it is set on.
#[derive(Clone, Debug)]
pub(crate) struct TrackedBindGroup {
    compiled: Arc<CompiledGroup>,
    /// The pipelines that `matching` has tied it to.
    tracker: Option<Arc<Tracker>>,
}

impl TrackedBindGroup {
    /// `links` are those of the `Uniform`s that the group binds, by `@binding`.
    pub fn new(group: RebuildableGroup, index: u32, links: Vec<(u32, UniformLink)>) -> Self {
        let compiled = Arc::new(CompiledGroup::new(group, index, links));
        registry::note_group(&compiled.group.device, &compiled);
        Self { compiled, tracker: None }
    }

    /// The group tied to one module's pipelines. `None` where it follows them by itself.
    #[inline]
    pub fn matching(&self, session: &Session) -> Option<Self> {
        Some(Self {
            tracker: Some(session.tracker_to_match()?.clone()),
            compiled: self.compiled.clone(),
        })
    }

    /// The application may keep the result of `raw`, which then follows nothing.
    pub fn note_raw_use(&self) {
        self.compiled.note_raw_use(registry::frame());
    }

    /// The group as the present pipelines need it at `index`.
    pub fn current(&self, index: u32) -> wgpu::BindGroup {
        let package =
            || registry::package_tracker(&self.compiled.group.device, self.compiled.label());
        let tracker = self.tracker.clone().or_else(package);
        match tracker.and_then(|tracker| tracker.substitute_for(&self.compiled, index)) {
            Some(substitute) => substitute.group.current(),
            None => self.compiled.group.current(),
        }
    }
}
