//! `@default`, and the value of a declaration without it.

use tweakgen_schema::{Choice, Widget, color::ColorSpace};

use super::{
    Subject, Tuning,
    numbers::representable,
    tags::{Numeric, Tags},
};
use crate::{
    annotation::{Annotation, Tag, TagKind, TagValue},
    diagnostic::Fallible,
    model::{DefaultPlace, Meaning, Syntax, Type},
    outline::Declaration,
};

pub(super) fn choose(
    tuning: &mut Tuning,
    tags: &mut Tags<'_>,
    subject: &Numeric<'_>,
    declared: Subject<'_>,
) {
    let is_color = matches!(tuning.widget, Some(Widget::Color | Widget::Gradient));
    let initial = match (declared, &subject.declaration.element_defaults[..]) {
        (Subject::Constant(_, initial), _) => initial,
        (_, []) => None,
        (_, numbers) => Some(numbers),
    };
    let given = if let Some(initial) = initial {
        tags.read(TagKind::Default, |tag| -> Fallible<()> {
            Err(tag.error("the value of this declaration is its default already", "remove the tag"))
        });
        for kind in [TagKind::Range, TagKind::Options] {
            tags.read(kind, |tag| check_allowed(tag, initial, tuning, subject));
        }
        Some(initial.to_vec())
    } else {
        tags.read(TagKind::Default, |tag| {
            let reader =
                Reader { tag, subject, color_space: is_color.then_some(tuning.color_space) };
            let numbers = match &tuning.meaning {
                Meaning::Plain => reader.numbers(tag.required()?, subject.ty)?,
                Meaning::Toggle => vec![reader.toggle()?],
                Meaning::Options(choices) => vec![reader.option(choices)?],
            };
            let numbers =
                numbers.into_iter().map(|number| representable(tag, number, subject.scalar()));
            let numbers = numbers.collect::<Fallible<Vec<_>>>()?;
            check_allowed(tag, &numbers, tuning, subject).map(|()| numbers)
        })
    };
    tuning.default = given.unwrap_or_else(|| match (&tuning.meaning, subject.ty.leaf()) {
        (Meaning::Options(choices), _) => {
            vec![choices.iter().find(|choice| choice.value == 0.0).unwrap_or(&choices[0]).value]
        }
        (_, &Type::Matrix { columns, rows, .. }) => {
            diagonal(1.0, columns, rows).map(|n| tuning.range.clamp(0, n)).collect()
        }
        (_, leaf) => (0..leaf.number_count())
            .map(|axis| tuning.range.clamp(axis, f64::from(is_color)))
            .collect(),
    });
    let is_bytes = tuning.default.iter().all(|channel| channel.fract() == 0.0)
        && tuning.default.iter().any(|&channel| channel >= 64.0);
    if let Some(tag) =
        tags.annotation.tag(TagKind::Default).filter(|_| is_color && is_bytes && !tuning.hdr)
    {
        let warning = crate::Diagnostic::warning(
            &tag.site,
            "the numbers of a colour go from 0 to 1, so this one is very bright",
        );
        tags.diagnostics.push(
            warning
                .help("write `rgb(255, 128, 0)`, or add `@color: { hdr: true }` if that is meant"),
        );
    }
    tuning.hdr |= is_color && tuning.default.iter().any(|&channel| channel > 1.0);
}

/// Where the default is written, given the tags that are in force.
pub(super) fn place(declaration: &Declaration, in_force: &Annotation) -> DefaultPlace {
    let tag = in_force.tag(TagKind::Default).and_then(|tag| tag.value_site.clone());
    let tag = tag.map(|site| DefaultPlace::Written(site, Syntax::Tag));
    tag.or_else(|| declaration.initializer.clone()).unwrap_or_else(|| {
        let mut sure = in_force.tags.iter().rev().filter(|tag| !tag.doubtful);
        DefaultPlace::Missing { last_tag: sure.find_map(|tag| tag.value_site.clone()) }
    })
}

fn diagonal(number: f64, columns: u32, rows: u32) -> impl Iterator<Item = f64> {
    (0..columns * rows).map(move |index| if index / rows == index % rows { number } else { 0.0 })
}

/// Checks that `numbers` lie in the range, or are among the options.
fn check_allowed(
    tag: &Tag,
    numbers: &[f64],
    tuning: &Tuning,
    subject: &Numeric<'_>,
) -> Fallible<()> {
    for (index, &number) in numbers.iter().enumerate() {
        let nearest = tuning.range.clamp(index % subject.ty.leaf().number_count(), number);
        if nearest != number {
            let reason =
                format!("the default {number} is outside the range, which ends at {nearest}");
            return Err(tag.error(reason, "change the default or widen the `@range`"));
        }
        if let Meaning::Options(choices) = &tuning.meaning
            && choices.iter().all(|choice| choice.value != number)
        {
            return Err(
                tag.error(format!("the default {number} is not one of the options"), list(choices))
            );
        }
    }
    Ok(())
}

fn list(choices: &[Choice]) -> String {
    format!(
        "the options are `{}`",
        choices.iter().map(|choice| &*choice.label).collect::<Vec<_>>().join("`, `")
    )
}

struct Reader<'a> {
    tag: &'a Tag,
    subject: &'a Numeric<'a>,
    /// Set if the declaration is a colour.
    color_space: Option<ColorSpace>,
}

impl Reader<'_> {
    fn toggle(&self) -> Fallible<f64> {
        match self.tag.required()? {
            TagValue::Bool(on) => Ok(f64::from(*on)),
            value => match self.subject.constants.number(self.tag, value) {
                Ok(number @ (0.0 | 1.0)) => Ok(number),
                _ => Err(self.tag.error("a toggle is `true` or `false`", "write `@default: true`")),
            },
        }
    }

    fn option(&self, choices: &[Choice]) -> Fallible<f64> {
        let value = self.tag.required()?;
        match choices.iter().find(|choice| Some(&*choice.label) == value.as_text()) {
            Some(choice) => Ok(choice.value),
            None => (self.subject.constants.number(self.tag, value)).map_err(|_| {
                self.tag.error("the default is not one of the options", list(choices))
            }),
        }
    }

    /// The numbers of one leaf of `ty`, which then fill it, or those of all its leaves.
    fn numbers(&self, value: &TagValue, ty: &Type) -> Fallible<Vec<f64>> {
        let Type::Array { element, count, .. } = ty else { return self.leaf(value, ty) };
        let as_one_element = self.numbers(value, element);
        match value {
            TagValue::List(parts)
                if as_one_element.is_err() && Some(parts.len() as u32) == *count =>
            {
                if ty.number_count() > crate::limits::UNIFORM_BYTES as usize {
                    return Err(self.tag.error(
                        "the array is too large for a default for each element",
                        "give one for all",
                    ));
                }
                let mut all = Vec::new();
                for part in parts {
                    all.extend(
                        self.numbers(part, element)?.iter().cycle().take(element.number_count()),
                    );
                }
                Ok(all)
            }
            TagValue::List(parts)
                if as_one_element.is_err() && parts.len() != element.number_count() =>
            {
                Err(self.wrong_count(parts.len()))
            }
            _ => as_one_element,
        }
    }

    fn leaf(&self, value: &TagValue, ty: &Type) -> Fallible<Vec<f64>> {
        let constants = self.subject.constants;
        let mut numbers = match (value, ty) {
            (TagValue::Text(text), _) => self.color(text)?,
            (TagValue::Bool(_), _) => {
                return Err(self.tag.error(
                    "only a toggle is `true` or `false`",
                    "add `@toggle`, or give a number",
                ));
            }
            (TagValue::List(parts), &Type::Matrix { scalar, columns, rows, .. })
                if parts.len() == columns as usize =>
            {
                let columns =
                    parts.iter().map(|column| self.leaf(column, &Type::Vector(scalar, rows)));
                columns.collect::<Fallible<Vec<_>>>()?.concat()
            }
            _ => constants.numbers(self.tag, value)?,
        };
        let wanted = ty.number_count();
        match (numbers.len(), ty) {
            (given, _) if given == wanted => {}
            (1, &Type::Matrix { columns, rows, .. }) => {
                numbers = diagonal(numbers[0], columns, rows).collect()
            }
            (1, _) => numbers.resize(wanted, numbers[0]),
            (3, _) if self.color_space.is_some() => numbers.push(1.0),
            (given, _) => return Err(self.wrong_count(given)),
        }
        Ok(numbers)
    }

    fn color(&self, text: &str) -> Fallible<Vec<f64>> {
        let Some(space) = self.color_space else {
            return Err(self.tag.error(
                "only a colour takes a string",
                "give numbers, or add `@color` to a 3- or 4-vector",
            ));
        };
        space.parse(text).ok_or_else(|| {
            self.tag.error(
                format!("`{text}` is not a colour"),
                "write `#rgb`, `#rrggbb`, `#rrggbbaa`, `rgb(…)` or `hsl(…)`",
            )
        })
    }

    fn wrong_count(&self, given: usize) -> Box<crate::Diagnostic> {
        let reason = format!("{given} values do not fit `{}`", self.subject.spelling);
        self.tag.error(reason, "give one value for all, or one for each component or element")
    }
}
