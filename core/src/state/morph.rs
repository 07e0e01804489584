//! Morphs and crossfades: values on their way between two sets of values.

use std::collections::BTreeMap;

use super::history::NewValue;
use crate::{
    control::{Raw, blend},
    section::{ControlId, Sections},
};

/// Controls, each with the value at both ends of its way.
#[derive(Debug)]
pub(super) struct Ways(Vec<(ControlId, Raw, Raw)>);

impl Ways {
    pub fn from_present(sections: &Sections, to: Vec<(ControlId, Raw)>) -> Self {
        Self(
            to.into_iter()
                .filter_map(|(id, to)| Some((id, sections[id].raw()?.clone(), to)))
                .collect(),
        )
    }

    /// A control that only one end has is at its default at the other end.
    pub fn between(sections: &Sections, ends: [Vec<(ControlId, Raw)>; 2]) -> Self {
        let mut ways = BTreeMap::new();
        for (end, values) in ends.into_iter().enumerate() {
            for (id, value) in values {
                ways.entry(id)
                    .or_insert_with(|| [(); 2].map(|()| sections[id].default().clone()))[end] =
                    value;
            }
        }
        Self(ways.into_iter().map(|(id, [from, to])| (id, from, to)).collect())
    }

    pub fn at(&self, sections: &Sections, share: f64) -> Vec<(ControlId, NewValue)> {
        let value = |(id, from, to): &(ControlId, Raw, Raw)| {
            (*id, NewValue::Tuned(blend(sections[*id].declaration(), from, to, share)))
        };
        self.0.iter().map(value).collect()
    }
}

/// Ways that are taken over time.
#[derive(Debug)]
pub(super) struct Morph {
    ways: Ways,
    seconds: f64,
    /// `None` before its first frame, since the wait for that frame is not part of the morph.
    elapsed: Option<f64>,
}

impl Morph {
    pub fn new(ways: Ways, seconds: f64) -> Self {
        Self { ways, seconds, elapsed: None }
    }

    /// Gives the values of the next frame, and whether they are the last.
    pub fn advance(
        &mut self,
        sections: &Sections,
        elapsed: f64,
    ) -> (Vec<(ControlId, NewValue)>, bool) {
        let elapsed = *self.elapsed.insert(self.elapsed.map_or(0.0, |before| before + elapsed));
        let progress = (elapsed / self.seconds).min(1.0);
        (self.ways.at(sections, progress * progress * (3.0 - 2.0 * progress)), progress >= 1.0)
    }
}
