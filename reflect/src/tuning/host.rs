//! What the host contributes: `@auto` values and `@key` shortcuts.

use tweakgen_schema::Auto;

use super::tags::Numeric;
use crate::{
    annotation::{Tag, TagValue},
    diagnostic::Fallible,
    model::Type,
};

/// Each source with its name in the tag, the type that it needs, and the names that imply it.
const SOURCES: &[(Auto, &str, &str, &[&str])] = &[
    (Auto::Time, "time", "one float", &["time", "u_time", "uTime", "iTime", "iGlobalTime"]),
    (Auto::Delta, "delta", "one float", &["u_delta", "iTimeDelta"]),
    (Auto::Frame, "frame", "one number", &["u_frame", "iFrame"]),
    (
        Auto::Resolution,
        "resolution",
        "a 2- or 3-vector",
        &["resolution", "u_resolution", "uResolution", "iResolution"],
    ),
    (Auto::Mouse, "mouse", "a 2- or 4-vector", &["mouse", "u_mouse", "uMouse", "iMouse"]),
];

fn fits(source: Auto, ty: &Type) -> bool {
    match (source, ty) {
        (Auto::Time | Auto::Delta, Type::Scalar(scalar)) => scalar.is_float(),
        (Auto::Frame, Type::Scalar(_))
        | (Auto::Resolution, Type::Vector(_, 2 | 3))
        | (Auto::Mouse, Type::Vector(_, 2 | 4)) => true,
        _ => false,
    }
}

pub(super) fn auto(tag: &Tag, subject: &Numeric<'_>) -> Fallible<Auto> {
    let name = tag.required()?.as_text();
    match SOURCES.iter().find(|(_, known, ..)| Some(*known) == name) {
        Some(&(source, ..)) if fits(source, subject.ty) => Ok(source),
        Some((_, _, needed, _)) => Err(subject.misfit(tag, needed)),
        None => Err(tag.bad_value("the host has no such value")),
    }
}

/// The value that a uniform of this name and type usually gets from its host.
pub fn usual_auto(name: &str, ty: &Type) -> Option<Auto> {
    SOURCES
        .iter()
        .find(|(source, .., names)| names.contains(&name) && fits(*source, ty))
        .map(|&(source, ..)| source)
}

#[cfg(feature = "glsl")]
pub(crate) fn is_usual_resolution(name: &str) -> bool {
    usual_auto(name, &Type::Vector(tweakgen_schema::Scalar::F32, 2)) == Some(Auto::Resolution)
}

pub(super) fn key(tag: &Tag) -> Fallible<char> {
    let name = match tag.required()? {
        TagValue::Number(digit) => digit.to_string(),
        other => other.as_text().unwrap_or_default().to_owned(),
    };
    let key = name.parse().ok().filter(char::is_ascii_alphanumeric);
    key.map(|key| key.to_ascii_lowercase())
        .ok_or_else(|| tag.bad_value("expected one letter or digit"))
}
