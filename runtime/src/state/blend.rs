//! Morphs and crossfades.

use tweakgen_schema::{Control, Widget};

use super::{
    ControlId, Editor,
    history::{Keep, Owner},
    raw::Raw,
};
use crate::Preset;

/// A way from the values at its start to those of a preset.
#[derive(Debug)]
pub(super) struct Morph {
    ways: Vec<(ControlId, Raw, Raw)>,
    seconds: f64,
    /// `None` before its first frame, since the wait for that frame is not part of it.
    elapsed: Option<f64>,
}

impl Editor {
    /// Moves to `preset` over time, as one step. Any other edit stops it where it is.
    pub fn morph_to(&mut self, preset: &Preset, seconds: f64) {
        if seconds.is_nan() || seconds <= 0.0 {
            return self.apply_preset(preset);
        }
        self.finish_gesture();
        let values = self.take_values(preset);
        let ways = values
            .into_iter()
            .filter_map(|(id, to)| Some((id, self.sections[id.section].raw(id.control)?, to)));
        self.morph = Some(Morph { ways: ways.collect(), seconds, elapsed: None });
    }

    pub(super) fn advance_morph(&mut self, elapsed: f64) {
        let Some(mut morph) = self.morph.take() else { return };
        let elapsed = *morph.elapsed.insert(morph.elapsed.map_or(0.0, |before| before + elapsed));
        let progress = (elapsed / morph.seconds).min(1.0);
        let eased = progress * progress * (3.0 - 2.0 * progress);
        for (id, from, to) in &morph.ways {
            self.change(
                Owner::Morph,
                *id,
                blend(self.control(*id), from, to, eased),
                Keep::Tuned,
                progress < 1.0,
            );
        }
        match progress < 1.0 {
            true => self.morph = Some(morph),
            false => self.finish_gesture(),
        }
    }

    /// Sets the values `share` of the way from one preset to another. A control that only one of them
    /// names has its default in the other. Calls in a row are one gesture.
    pub fn crossfade(&mut self, from: &Preset, to: &Preset, share: f64, ended: bool) {
        let [mut from, mut to] = [from, to].map(|preset| {
            std::collections::BTreeMap::from_iter(self.values_in(preset, self.all_controls()))
        });
        let ids: std::collections::BTreeSet<_> = from.keys().chain(to.keys()).copied().collect();
        for id in ids {
            let [from, to] = [&mut from, &mut to].map(|side| {
                side.remove(&id)
                    .unwrap_or_else(|| self.sections[id.section].default_raw(id.control))
            });
            self.change(
                Owner::Crossfade,
                id,
                blend(self.control(id), &from, &to, share),
                Keep::Tuned,
                !ended,
            );
        }
        if ended {
            self.finish_gesture();
        }
    }
}

/// Both ends are exact. What has no values in between switches halfway.
fn blend(control: &Control, from: &Raw, to: &Raw, share: f64) -> Raw {
    let nearer = if share >= 0.5 { to } else { from }.clone();
    let is_discrete = !control.choices.is_empty()
        || control.widget.is_boolean()
        || control.widget == Widget::Seed;
    if is_discrete || from == to || !(share > 0.0 && share < 1.0) {
        return nearer;
    }
    let mix = |(a, b): (f64, f64)| {
        if control.range.log && a > 0.0 && b > 0.0 {
            a * (b / a).powf(share)
        } else {
            a * (1.0 - share) + b * share
        }
    };
    let mut numbers: Vec<_> =
        from.numbers(control).into_iter().zip(to.numbers(control)).map(mix).collect();
    if control.widget == Widget::Direction {
        let length = numbers.iter().map(|number| number * number).sum::<f64>().sqrt();
        numbers.iter_mut().for_each(|number| *number /= length);
    }
    if numbers.iter().all(|number| number.is_finite()) {
        nearer.with_numbers(control, &numbers)
    } else {
        nearer
    }
}
