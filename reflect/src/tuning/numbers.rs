//! The numbers in tags, which may be named by a constant.

use std::collections::HashMap;

use tweakgen_schema::Scalar;

use crate::{
    annotation::{Tag, TagValue},
    diagnostic::Fallible,
    nearest,
};

/// The numbers of a shader's constants, by their names in the source.
#[derive(Default)]
pub(crate) struct Constants(pub HashMap<String, Vec<f64>>);

impl Constants {
    /// The numbers of a number, a flat list or a constant.
    pub(super) fn numbers(&self, tag: &Tag, value: &TagValue) -> Fallible<Vec<f64>> {
        match value {
            TagValue::Number(number) => Ok(vec![*number]),
            TagValue::Name(name) => self.named(tag, name).cloned(),
            TagValue::Negated(name) => {
                Ok(self.named(tag, name)?.iter().map(|number| 0.0 - number).collect())
            }
            TagValue::List(elements) => {
                elements.iter().map(|element| self.number(tag, element)).collect()
            }
            TagValue::Bool(_) | TagValue::Text(_) | TagValue::Map(_) => {
                Err(tag.bad_value("expected a number"))
            }
        }
    }

    pub(super) fn number(&self, tag: &Tag, value: &TagValue) -> Fallible<f64> {
        match self.numbers(tag, value)?[..] {
            [number] => Ok(number),
            _ => Err(tag.bad_value("expected a single number")),
        }
    }

    pub(super) fn count(&self, tag: &Tag) -> Fallible<u32> {
        match self.whole_number(tag)? {
            0 => Err(tag.bad_value("the length must be at least 1")),
            count => Ok(count),
        }
    }

    pub(super) fn whole_number(&self, tag: &Tag) -> Fallible<u32> {
        Ok(representable(tag, self.number(tag, tag.required()?)?, Scalar::U32)? as u32)
    }

    fn named(&self, tag: &Tag, name: &str) -> Fallible<&Vec<f64>> {
        self.0.get(name).ok_or_else(|| {
            let reason = format!("`{name}` is neither a number nor a constant of this shader");
            match nearest(name, self.0.keys().map(String::as_str)) {
                Some(meant) => tag.error(reason, format!("did you mean `{meant}`?")),
                None => tag.bad_value(reason),
            }
        })
    }
}

/// `number` as `scalar` holds it, or why it cannot.
pub(super) fn representable(tag: &Tag, number: f64, scalar: Scalar) -> Fallible<f64> {
    let (lowest, highest) = scalar.limits();
    let name = scalar.name();
    if !scalar.is_float() && number.fract() != 0.0 {
        Err(tag.error(
            format!("`{name}` cannot hold the fraction {number}"),
            "use a whole number, or a float type",
        ))
    } else if !(lowest..=highest).contains(&number) {
        Err(tag.error(
            format!("`{name}` cannot hold {number:?}"),
            "use a number within the type's limits, or a wider type",
        ))
    } else {
        Ok(scalar.tidy(number))
    }
}

/// The values of `keys` in a map. Any other key, or one given twice, is an error.
pub(super) fn fields<'a, const N: usize>(
    tag: &Tag,
    entries: &'a [(String, TagValue)],
    keys: [&str; N],
) -> Fallible<[Option<&'a TagValue>; N]> {
    let mut values = [None; N];
    for (key, value) in entries {
        let Some(position) = keys.iter().position(|known| known == key) else {
            return Err(tag.error(
                format!("unknown key `{key}`"),
                format!("the keys are `{}`", keys.join("`, `")),
            ));
        };
        if values[position].replace(value).is_some() {
            return Err(tag.error(format!("`{key}` is given twice"), "remove one of them"));
        }
    }
    Ok(values)
}

/// A `true` or `false` that may be left out.
pub(super) fn flag(tag: &Tag, key: &str, value: Option<&TagValue>) -> Fallible<bool> {
    match value {
        None => Ok(false),
        Some(TagValue::Bool(on)) => Ok(*on),
        Some(_) => Err(tag.bad_value(format!("`{key}` must be `true` or `false`"))),
    }
}
