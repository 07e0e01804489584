//! Bounds and steps.

use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
};

use crate::{List, Scalar};

/// What `@range` says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Range {
    /// No lower bound, one for all components, or one for each.
    pub min: List<f64>,
    /// No upper bound, one for all components, or one for each.
    pub max: List<f64>,
    /// The step that the tag names. [`Self::step_for`] supplies the default.
    pub step: Option<f64>,
    /// Whether equal distances on a slider are equal ratios. Both bounds are then above zero.
    pub log: bool,
}

impl Hash for Range {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { min, max, step, log } = self;
        hash_floats(min, state);
        hash_floats(max, state);
        (step.map(f64::to_bits), log).hash(state);
    }
}

pub(crate) fn hash_floats(floats: &[f64], state: &mut impl Hasher) {
    state.write_usize(floats.len());
    for float in floats {
        state.write_u64(float.to_bits());
    }
}

impl Range {
    /// No bounds and the default step.
    pub const OPEN: Self =
        Self { min: Cow::Borrowed(&[]), max: Cow::Borrowed(&[]), step: None, log: false };

    /// The lower bound of a component.
    pub fn min_of(&self, axis: usize) -> Option<f64> {
        self.min.get(axis).or(self.min.first()).copied()
    }

    /// The upper bound of a component.
    pub fn max_of(&self, axis: usize) -> Option<f64> {
        self.max.get(axis).or(self.max.first()).copied()
    }

    /// Whether it has both bounds.
    pub fn is_closed(&self) -> bool {
        !self.min.is_empty() && !self.max.is_empty()
    }

    /// The value nearest to `value` within a component's bounds.
    pub fn clamp(&self, axis: usize, value: f64) -> f64 {
        let raised = self.min_of(axis).map_or(value, |min| value.max(min));
        self.max_of(axis).map_or(raised, |max| raised.min(max))
    }

    /// The step: the tag's, or else 1 for integers and 0.01 for floats, and in a range narrower
    /// than 1 the largest power of ten that gives at least 100 steps.
    pub fn step_for(&self, scalar: Scalar) -> f64 {
        if let Some(step) = self.step {
            return step;
        }
        if !scalar.is_float() {
            return 1.0;
        }
        let narrowest = (0..self.min.len().max(self.max.len()))
            .filter_map(|axis| Some(self.max_of(axis)? - self.min_of(axis)?))
            .filter(|&width| width > 0.0)
            .fold(1.0, f64::min);
        // The margin keeps a width such as 0.3 - 0.2 from counting as less than 0.1.
        let exponent = (narrowest.log10() + 1e-9).floor() as i32 - 2;
        format!("1e{exponent}").parse().unwrap_or(0.01)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrow_ranges_get_at_least_a_hundred_steps() {
        for (min, max, step) in
            [(0.0, 9.0, 0.01), (0.0, 0.5, 0.001), (0.2, 0.3, 0.001), (0.0, 0.01, 0.0001)]
        {
            let range = Range { min: vec![min].into(), max: vec![max].into(), ..Range::OPEN };
            assert_eq!(range.step_for(Scalar::F32), step, "{min}..{max}");
        }
    }
}
