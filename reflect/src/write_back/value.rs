//! Tuned values, held against their controls.

use std::fmt;

use tweakgen_schema::{Control, Widget};

use super::Tuned;
use crate::model::ControlSource;

impl fmt::Display for Tuned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Numbers(numbers) if numbers.len() == 1 => write!(f, "{}", numbers[0]),
            Self::Numbers(numbers) => write!(f, "{numbers:?}"),
        }
    }
}

/// How many controls one declaration's own arrays make.
pub(super) fn elements(source: &ControlSource) -> usize {
    source.ty.number_count().checked_div(source.control.slot.count()).unwrap_or(1).max(1)
}

/// All numbers of a declaration, as they are now.
pub(super) fn defaults(source: &ControlSource) -> Vec<f64> {
    let Control { default, slot, .. } = &source.control;
    let numbers = default.iter().cycle().map(|&number| slot.scalar.tidy(number));
    numbers.chain(std::iter::repeat(0.0)).take(elements(source) * slot.count()).collect()
}

pub(super) fn is_color(control: &Control) -> bool {
    matches!(control.widget, Widget::Color | Widget::Gradient)
}

/// `value` as the control holds it, or why it cannot be a default.
pub(super) fn fit(value: &Tuned, control: &Control) -> Result<Tuned, String> {
    let (slot, choices) = (control.slot, &control.choices);
    let mut numbers = match value {
        Tuned::Text(_) if control.widget == Widget::Text => return Ok(value.clone()),
        _ if control.widget == Widget::Text => return Err("it takes text".to_owned()),
        Tuned::Numbers(numbers) => numbers.clone(),
        Tuned::Text(text) if is_color(control) => {
            let channels = control.color_space.parse(text);
            let mut channels = channels.ok_or_else(|| format!("{value} is not a colour"))?;
            channels.resize(channels.len().max(slot.rows as usize), 1.0);
            channels
        }
        Tuned::Text(_) if choices.is_empty() => return Err("it takes numbers, not text".to_owned()),
        Tuned::Text(text) => {
            let choice = choices.iter().find(|choice| choice.label.eq_ignore_ascii_case(text));
            vec![choice.ok_or_else(|| format!("{value} is not one of its options"))?.value]
        }
    };
    if numbers.len() != slot.count() {
        return Err(format!("it has {} numbers in place of {}", numbers.len(), slot.count()));
    }
    let (lowest, highest) = slot.scalar.limits();
    for (index, number) in numbers.iter_mut().enumerate() {
        if control.widget.is_boolean() && ![0.0, 1.0].contains(number) {
            return Err(format!("a toggle cannot be {number}"));
        }
        if !(lowest..=highest).contains(number)
            || (!slot.scalar.is_float() && number.fract() != 0.0)
        {
            return Err(format!("`{}` cannot hold {number:?}", slot.scalar.name()));
        }
        // Adding zero takes the sign off a zero.
        *number = slot.scalar.tidy(*number) + 0.0;
        let nearest = control.range.clamp(index % slot.rows as usize, *number);
        if !choices.is_empty() && choices.iter().all(|choice| choice.value != *number) {
            return Err(format!("{number} is not one of its options"));
        } else if slot.scalar.tidy(nearest) != *number {
            return Err(format!("{number} is outside the range, which ends at {nearest}"));
        }
    }
    Ok(Tuned::Numbers(numbers))
}
