//! `@widget`, `@color`, `@toggle` and `@options`, and the widget of a declaration without them.

use tweakgen_schema::{Choice, Scalar, Widget, color::ColorSpace};

use super::{
    Tuning,
    numbers::{fields, flag, representable},
    tags::{Numeric, Tags},
};
use crate::{
    annotation::{Tag, TagKind, TagValue},
    diagnostic::Fallible,
    label,
    model::{Meaning, Type},
    nearest,
};

/// The types that a widget fits, in words and as a test.
type Fit = (&'static str, fn(&Type) -> bool);

const ONE_NUMBER: Fit =
    ("one number", |ty| matches!(ty.leaf(), Type::Scalar(scalar) if *scalar != Scalar::Bool));
const NO_ARRAY: Fit = ("an integer or a float", |ty| matches!(ty, Type::Scalar(_)));
const PAIR: Fit = ("a 2-vector", |ty| matches!(ty.leaf(), Type::Vector(_, 2)));
const COLOR: Fit = ("a 3- or 4-vector of floats", |ty| matches!(floats(ty), 3 | 4));

/// What `@widget` may name.
const NAMED: &[(Widget, Fit)] = &[
    (Widget::Number, ONE_NUMBER),
    (Widget::Slider, ONE_NUMBER),
    (Widget::Vector, ("a vector", |ty| matches!(ty.leaf(), Type::Vector(..)))),
    (Widget::Knob, ONE_NUMBER),
    (Widget::Pad, PAIR),
    (Widget::Angle, ("one float", |ty| floats(ty) == 1)),
    (Widget::Direction, ("a 3-vector of floats", |ty| floats(ty) == 3)),
    (Widget::Interval, PAIR),
    (Widget::Radio, NO_ARRAY),
    (Widget::Seed, ONE_NUMBER),
    (Widget::Easing, ("a 4-vector of floats", |ty| floats(ty) == 4)),
    (Widget::Spring, ("a 2- or 3-vector of floats", |ty| matches!(floats(ty), 2 | 3))),
    (Widget::Gradient, ("an array of at least two 3- or 4-vectors of floats", is_gradient)),
    (Widget::Button, NO_ARRAY),
    (Widget::Meter, ONE_NUMBER),
    (Widget::Graph, ONE_NUMBER),
];

/// The floats in a scalar or a vector, or in each element of an array of them; otherwise 0.
fn floats(ty: &Type) -> u32 {
    match ty.leaf() {
        Type::Scalar(scalar) if scalar.is_float() => 1,
        Type::Vector(scalar, rows) if scalar.is_float() => *rows,
        _ => 0,
    }
}

fn is_gradient(ty: &Type) -> bool {
    matches!(ty, Type::Array { element, count: Some(2..), .. } if **element == *ty.leaf())
        && COLOR.1(ty)
}

fn require(fit: Fit, tag: &Tag, subject: &Numeric<'_>) -> Fallible<()> {
    if fit.1(subject.ty) { Ok(()) } else { Err(subject.misfit(tag, fit.0)) }
}

pub(super) fn choose(tuning: &mut Tuning, tags: &mut Tags<'_>, subject: &Numeric<'_>) {
    let options = tags.read(TagKind::Options, |tag| options(tag, subject));
    let toggle = tags.read(TagKind::Toggle, |tag| require(NO_ARRAY, tag, subject)).is_some();
    let color = tags.read(TagKind::Color, |tag| color(tag, subject));
    let is_toggle = toggle || *subject.ty.leaf() == Type::Scalar(Scalar::Bool);
    // What the other tags make of it, and the one widget that may refine that.
    let implied = if options.is_some() {
        Some((Widget::Select, Widget::Radio, "`@options`"))
    } else if is_toggle {
        Some((Widget::Toggle, Widget::Button, "`@toggle`"))
    } else if color.is_some() {
        Some((Widget::Color, Widget::Gradient, "`@color`"))
    } else {
        None
    };
    let named = tags.read(TagKind::Widget, |tag| match (named(tag, subject)?, implied) {
        (widget, Some((_, refined, other))) if widget != refined => Err(tag.error(
            format!("`{}` cannot be combined with {other}", widget.name()),
            "remove one of them",
        )),
        (Widget::Radio, None) => {
            Err(tag.error("`radio` needs `@options`", "add `@options: [Soft, Hard]`"))
        }
        (Widget::Slider, _) if !tuning.range.is_closed() => {
            Err(tag.error("`slider` needs both bounds", "add `@range(0, 1)`"))
        }
        (widget, _) => Ok(widget),
    });
    let widget = named.or(implied.map(|(widget, ..)| widget)).unwrap_or(match subject.ty.leaf() {
        Type::Matrix { .. } => Widget::Matrix,
        Type::Vector(..)
            if COLOR.1(subject.ty)
                && !tags.annotation.has(TagKind::Range)
                && is_color_name(subject) =>
        {
            Widget::Color
        }
        Type::Vector(..) => Widget::Vector,
        _ if tuning.range.is_closed() => Widget::Slider,
        _ => Widget::Number,
    });

    tuning.widget = Some(widget);
    if let Some((space, hdr)) = color {
        (tuning.color_space, tuning.hdr) = (space.unwrap_or(tuning.color_space), hdr);
    }
    let other = match options {
        Some(options) => {
            tags.forbid_beside(TagKind::Toggle, "`@options`");
            tuning.meaning = Meaning::Options(options);
            "`@options`"
        }
        None if widget.is_boolean() => {
            let is_single = matches!(subject.ty, Type::Scalar(_));
            tuning.meaning = if is_single { Meaning::Toggle } else { Meaning::Plain };
            "a toggle or a button"
        }
        None => return,
    };
    tags.forbid_beside(TagKind::Range, other);
    tags.forbid_beside(TagKind::Auto, other);
    tuning.range = Default::default();
}

fn is_color_name(subject: &Numeric<'_>) -> bool {
    let is_color = |word: &str| {
        ["color", "colour", "tint"].contains(&word.trim_end_matches(|c: char| c.is_ascii_digit()))
    };
    label::words(&subject.declaration.name).split(' ').any(is_color)
}

fn named(tag: &Tag, subject: &Numeric<'_>) -> Fallible<Widget> {
    let name =
        tag.required()?.as_text().ok_or_else(|| tag.bad_value("expected the name of a widget"))?;
    let names = || NAMED.iter().map(|(widget, _)| widget.name());
    let Some(&(widget, fit)) =
        NAMED.iter().find(|(widget, _)| widget.name().eq_ignore_ascii_case(name))
    else {
        let help = match (name, nearest(name, names())) {
            ("color" | "toggle", _) => format!("write `@{name}` instead"),
            ("select", _) => "write `@options: [Soft, Hard]` instead".to_owned(),
            (_, Some(meant)) => format!("did you mean `{meant}`?"),
            _ => format!("the widgets are `{}`", names().collect::<Vec<_>>().join("`, `")),
        };
        return Err(tag.error(format!("unknown widget `{name}`"), help));
    };
    require(fit, tag, subject).map(|()| widget)
}

/// The space that the tag names, and whether it asks for HDR.
fn color(tag: &Tag, subject: &Numeric<'_>) -> Fallible<(Option<ColorSpace>, bool)> {
    require(COLOR, tag, subject)?;
    let space = |value: &TagValue| {
        let is_named = |space: &ColorSpace| {
            value.as_text().is_some_and(|name| space.name().eq_ignore_ascii_case(name))
        };
        [ColorSpace::Linear, ColorSpace::Srgb].into_iter().find(is_named).ok_or_else(|| match value
            .as_text()
        {
            Some(text) if ColorSpace::Srgb.parse(text).is_some() => tag.error(
                "it says how the colour is encoded, not which it is",
                format!("write `@color @default: \"{text}\"`"),
            ),
            _ => tag.bad_value("expected `srgb` or `linear`"),
        })
    };
    match &tag.value {
        None => Ok((None, false)),
        Some(TagValue::Map(entries)) => {
            let [named, hdr] = fields(tag, entries, ["space", "hdr"])?;
            Ok((named.map(space).transpose()?, flag(tag, "hdr", hdr)?))
        }
        Some(value) if value.as_text().is_some_and(|name| name.eq_ignore_ascii_case("hdr")) => {
            Ok((None, true))
        }
        Some(value) => Ok((Some(space(value)?), false)),
    }
}

fn options(tag: &Tag, subject: &Numeric<'_>) -> Fallible<Vec<Choice>> {
    require(NO_ARRAY, tag, subject)?;
    let pairs: Vec<(String, f64)> = match tag.required()? {
        // The shader compares with these constants, so their values are what it must receive.
        TagValue::List(names) if names.iter().all(|name| matches!(name, TagValue::Name(name) if subject.constants.0.contains_key(name))) => {
            let pair = |name: &TagValue| Ok((name.as_text().unwrap_or_default().to_owned(), subject.constants.number(tag, name)?));
            names.iter().map(pair).collect::<Fallible<_>>()?
        }
        TagValue::List(elements) => (elements.iter().enumerate())
            .map(|(index, element)| match element {
                TagValue::Text(label) | TagValue::Name(label) => Ok((label.clone(), index as f64)),
                TagValue::Number(number) => Ok((number.to_string(), *number)),
                _ => Err(tag.bad_value("expected a name for each option")),
            })
            .collect::<Fallible<_>>()?,
        TagValue::Map(entries) => (entries.iter())
            .map(|(label, value)| Ok((label.clone(), subject.constants.number(tag, value)?)))
            .collect::<Fallible<_>>()?,
        _ => return Err(tag.bad_value("expected a list or a map")),
    };
    if !(1..=crate::limits::OPTIONS).contains(&pairs.len()) {
        return Err(tag.bad_value(format!("expected 1 to {} options", crate::limits::OPTIONS)));
    }
    let mut choices: Vec<Choice> = Vec::new();
    for (label, value) in pairs {
        let value = representable(tag, value, subject.scalar())?;
        if let Some(twin) =
            choices.iter().find(|choice| choice.label == label || choice.value == value)
        {
            let reason = format!("`{}` and `{label}` cannot be told apart", twin.label);
            return Err(tag.error(reason, "give each option its own name and its own value"));
        }
        choices.push(Choice { label: label.into(), value });
    }
    Ok(choices)
}
