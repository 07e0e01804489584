//! `@range`.

use tweakgen_schema::{Range, Scalar};

use super::{
    numbers::{fields, flag, representable},
    tags::Numeric,
};
use crate::{
    annotation::{Tag, TagValue},
    diagnostic::Fallible,
    model::Type,
};

pub(super) fn read(tag: &Tag, subject: &Numeric<'_>) -> Fallible<Range> {
    let scalar = subject.scalar();
    if scalar == Scalar::Bool {
        return Err(subject.misfit(tag, "numbers"));
    }
    let [min, max, step, log] = match tag.required()? {
        TagValue::Map(entries) if !entries.is_empty() => {
            fields(tag, entries, ["min", "max", "step", "log"])?
        }
        TagValue::List(parts) if matches!(parts.len(), 2 | 3) => {
            std::array::from_fn(|index| parts.get(index))
        }
        _ => return Err(tag.bad_value("expected a minimum and a maximum")),
    };
    let axes = match subject.ty.leaf() {
        Type::Vector(_, rows) => *rows as usize,
        _ => 1,
    };
    let bound = |key: &str, value: Option<&TagValue>| -> Fallible<Vec<f64>> {
        let Some(value) = value else { return Ok(Vec::new()) };
        let numbers = subject.constants.numbers(tag, value)?;
        if numbers.len() != 1 && numbers.len() != axes {
            let reason = format!(
                "`{key}` has {} numbers, but `{}` takes {axes}",
                numbers.len(),
                subject.spelling
            );
            return Err(tag.error(reason, "give one number, or one for each component of a vector"));
        }
        numbers.into_iter().map(|number| representable(tag, number, scalar)).collect()
    };
    let step = step
        .map(|step| representable(tag, subject.constants.number(tag, step)?, scalar))
        .transpose()?;
    let range = Range {
        min: bound("min", min)?.into(),
        max: bound("max", max)?.into(),
        step,
        log: flag(tag, "log", log)?,
    };

    if step.is_some_and(|step| step <= 0.0) {
        return Err(tag.bad_value("`step` must be above zero"));
    }
    for axis in 0..axes {
        if let (Some(min), Some(max)) = (range.min_of(axis), range.max_of(axis))
            && min > max
        {
            return Err(tag.error(
                format!("`min` ({min}) is above `max` ({max})"),
                "the lower bound comes first",
            ));
        }
    }
    if range.log && (!range.is_closed() || range.min.iter().any(|&min| min <= 0.0)) {
        return Err(tag.error(
            "`log` needs both bounds, and `min` above zero",
            "start at a small number, such as `min: 0.001`",
        ));
    }
    Ok(range)
}
