//! The value between two others, for morphs and crossfades.

use tweakgen_schema::{Control, Widget};

use super::Raw;

/// Both ends are exact. What has no values in between switches halfway.
pub(crate) fn blend(control: &Control, from: &Raw, to: &Raw, share: f64) -> Raw {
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
