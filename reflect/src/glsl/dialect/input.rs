//! A control as a dialect's header or pragma describes it.

use crate::{Span, annotation::TagValue};

/// What is empty is not given.
#[derive(Default)]
pub(super) struct Input {
    pub label: Option<String>,
    pub default: Vec<f64>,
    /// Where the default is written.
    pub default_site: Option<Span>,
    pub min: Vec<f64>,
    pub max: Vec<f64>,
    pub step: Option<f64>,
    /// Labels and values.
    pub options: Vec<(String, f64)>,
    pub look: Look,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Look {
    /// Its options or its range decide.
    #[default]
    Plain,
    Color,
    Toggle,
    Button,
}

impl Look {
    /// By the name of an input's type, which ISF and tweak_shader share.
    pub fn of(ty: &str) -> Self {
        match ty {
            "color" => Self::Color,
            "bool" => Self::Toggle,
            "event" => Self::Button,
            _ => Self::Plain,
        }
    }
}

/// Hosts accept a default outside the options or the range, so those are widened to hold it.
impl Input {
    pub fn options_tag(&self) -> TagValue {
        let defaults = self.default.iter().map(|value| (value.to_string(), *value));
        let mut options: Vec<(String, TagValue)> = Vec::new();
        for (label, value) in self.options.iter().cloned().chain(defaults) {
            if options.iter().all(|(_, known)| *known != TagValue::Number(value)) {
                let is_taken = options.iter().any(|(known, _)| *known == label);
                let label = if is_taken { format!("{label} ({value})") } else { label };
                options.push((label, TagValue::Number(value)));
            }
        }
        TagValue::Map(options)
    }

    pub fn range_tag(&self) -> Option<TagValue> {
        let all = [&self.min, &self.max, &self.default];
        let axes = self.min.len().max(self.max.len()).max(self.default.len());
        let widened = |bound: &[f64], pick: fn(f64, f64) -> f64| {
            let of_axis = |axis: usize| {
                let given = all.iter().filter_map(|numbers| numbers.get(axis).or(numbers.first()));
                given.copied().reduce(pick)
            };
            (!bound.is_empty()).then(|| list(&(0..axes).filter_map(of_axis).collect::<Vec<_>>()))
        };
        let parts = [
            ("min", widened(&self.min, f64::min)),
            ("max", widened(&self.max, f64::max)),
            ("step", self.step.filter(|&step| step > 0.0).map(TagValue::Number)),
        ];
        let given = parts.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?)));
        Some(given.collect::<Vec<_>>()).filter(|parts| !parts.is_empty()).map(TagValue::Map)
    }
}

/// One number alone, or several as a list.
pub(super) fn list(numbers: &[f64]) -> TagValue {
    match numbers {
        [one] => TagValue::Number(*one),
        _ => TagValue::List(numbers.iter().copied().map(TagValue::Number).collect()),
    }
}

/// A number, a `true` or `false`, a number in quotes, or a list of them.
pub(super) fn numbers(value: Option<&TagValue>) -> Vec<f64> {
    let number = |value: &TagValue| match value {
        TagValue::Number(number) => Some(*number),
        TagValue::Bool(on) => Some(f64::from(*on)),
        other => other.as_text()?.trim().parse().ok().filter(|number: &f64| number.is_finite()),
    };
    value.and_then(|value| value.elements().iter().map(number).collect()).unwrap_or_default()
}

/// Values with their labels; one without a label is its own.
pub(super) fn options(values: Option<&TagValue>, labels: Option<&TagValue>) -> Vec<(String, f64)> {
    let label = |index: usize| labels?.elements().get(index)?.as_text().map(str::to_owned);
    numbers(values)
        .into_iter()
        .enumerate()
        .map(|(index, value)| (label(index).unwrap_or_else(|| value.to_string()), value))
        .collect()
}

/// The place of the value that follows `key` and a `:` or `=` inside `within`.
pub(super) fn value_site(within: &Span, key: &str) -> Option<Span> {
    let text = within.text();
    let value = text
        .match_indices(key)
        .find_map(|(at, _)| text[at + key.len()..].trim_start().strip_prefix([':', '=']))?
        .trim_start();
    let (_, rest) = crate::annotation::parse_value(value).ok()?;
    Some(within.file.span(within.range.end - value.len()..within.range.end - rest.len()))
}
