//! What a module needs of a device, as expressions.

use std::collections::BTreeSet;

use tweakgen_reflect::model::Feature;

use super::{emitter::Emitter, groups::flags};

impl Emitter<'_> {
    /// A constant expression for the features of one variant.
    pub(super) fn features(&self, variant: usize) -> String {
        features(&self.plan.features(self.id, variant))
    }

    /// The fields of `wgpu::Limits` that one variant needs, each with its least value.
    pub(super) fn limits(&self, variant: usize) -> Vec<String> {
        let limits = self.plan.limits(self.id, variant);
        limits.iter().map(|(limit, least)| format!("{}: {least}", limit.name())).collect()
    }
}

pub(super) fn features(features: &BTreeSet<Feature>) -> String {
    flags("wgpu::Features", features.iter().map(|feature| feature.0))
}
