//! Values as a person would write them, in each syntax.

use tweakgen_schema::{Control, Scalar};

use super::{Tuned, matching::Declared, value};
use crate::{
    FileOrigin,
    model::{Syntax, Type},
};

/// A colour this near to a hex string came from one.
const SAME_COLOR: f64 = 1e-6;

/// All of a value, in place of `old`. A colour is rounded to what is written.
/// `None` if the syntax has no sure way to say it.
pub(super) fn whole(
    of: &Declared<'_>,
    syntax: &Syntax,
    old: &str,
    value: &mut Tuned,
) -> Option<String> {
    let (ty, control) = (&of.source.ty, &of.source.control);
    let scalar = control.slot.scalar;
    // A double quote would end the Rust string around an inline shader.
    let is_inline = of.source.site.file.origin == FileOrigin::Excerpt;
    let quote = if is_inline || old.contains('\'') { '\'' } else { '"' };
    let numbers = match (value, syntax) {
        (Tuned::Text(text), Syntax::Tag) => return Some(quoted(text, '"')),
        (Tuned::Text(text), _) => return Some(format!("{text:?}")),
        (Tuned::Numbers(numbers), _) => numbers,
    };
    match syntax {
        Syntax::Tag => {
            let had_string =
                old.contains(['#', '"', '\'']) || old.contains("rgb") || old.contains("hsl");
            let leaves = numbers.chunks_mut(ty.leaf().number_count());
            let leaves: Vec<_> =
                leaves.map(|leaf| tag_leaf(control, ty.leaf(), leaf, had_string, quote)).collect();
            Some(if leaves.iter().all(|leaf| *leaf == leaves[0]) {
                leaves[0].clone()
            } else {
                nested(ty, &leaves)
            })
        }
        Syntax::Macro => Some(number(scalar, numbers[0], true)),
        Syntax::Wgsl => Some(wgsl(ty, numbers, of.is_abstract)),
        Syntax::Glsl => Some(glsl(ty, numbers)),
        Syntax::Header => {
            let scalar = if old.parse::<bool>().is_ok() { Scalar::Bool } else { Scalar::F64 };
            let parts: Vec<_> =
                numbers.iter().map(|&it| number(scalar, it, old.contains('.'))).collect();
            Some(bracketed(ty, &parts))
        }
        Syntax::Rust { ty: name } => {
            let parts: Vec<_> = numbers.iter().map(|&it| number(scalar, it, true)).collect();
            let is_plain_array = old.starts_with('[') && !old.contains(['(', ':']);
            match ty {
                _ if !control.choices.is_empty() && name.starts_with(char::is_uppercase) => {
                    let choice = control.choices.iter().find(|it| it.value == numbers[0])?;
                    Some(format!("{name}::{}", choice.label))
                }
                Type::Scalar(_) => parts.into_iter().next(),
                _ if is_plain_array || name.starts_with(&format!("[{}", scalar.name())) => {
                    let leaves = parts.chunks(ty.leaf().number_count());
                    Some(nested(
                        ty,
                        &leaves.map(|leaf| bracketed(ty.leaf(), leaf)).collect::<Vec<_>>(),
                    ))
                }
                Type::Vector(..) if name.contains("Vec") && !name.contains('<') => {
                    Some(format!("{name}::new({})", parts.join(", ")))
                }
                _ => None,
            }
        }
    }
}

/// The shortest decimal. With `needs_point`, a float never looks like an integer.
pub(super) fn number(scalar: Scalar, number: f64, needs_point: bool) -> String {
    match scalar {
        Scalar::Bool => (number != 0.0).to_string(),
        _ if !scalar.is_float() => format!("{number}"),
        _ if needs_point => format!("{number:?}"),
        _ => format!("{number:?}").trim_end_matches(".0").to_owned(),
    }
}

/// A string for a tag, which must leave its comment a comment.
fn quoted(text: &str, quote: char) -> String {
    let mut quoted = String::from(quote);
    for c in text.chars() {
        // rustc refuses the marks that turn text around, and WGSL ends a line at the separators.
        let is_hidden =
            c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let delimits_a_comment =
            matches!((quoted.chars().next_back(), c), (Some('*'), '/') | (Some('/'), '*'));
        match c {
            '\n' => quoted.push_str("\\n"),
            _ if c == '\\' || c == quote => quoted.extend(['\\', c]),
            _ if is_hidden || delimits_a_comment => {
                quoted.push_str(&format!("\\u{:04x}", u32::from(c)))
            }
            _ => quoted.push(c),
        }
    }
    quoted.push(quote);
    quoted
}

fn tag_leaf(
    control: &Control,
    ty: &Type,
    numbers: &mut [f64],
    had_string: bool,
    quote: char,
) -> String {
    if control.widget.is_boolean() {
        return (numbers[0] != 0.0).to_string();
    }
    if let Some(choice) = control.choices.iter().find(|choice| choice.value == numbers[0]) {
        let label = &*choice.label;
        let is_word = label.starts_with(char::is_alphabetic)
            && label.chars().all(|c| c.is_alphanumeric() || c == '_')
            && label.parse::<bool>().is_err();
        let is_bare = is_word || label.parse() == Ok(choice.value);
        return if is_bare { label.to_owned() } else { quoted(label, quote) };
    }
    if let Some((hex, rounded)) = hex(control, numbers)
        && (had_string || rounded.iter().zip(&*numbers).all(|(a, b)| (a - b).abs() < SAME_COLOR))
    {
        numbers.copy_from_slice(&rounded);
        return quoted(&hex, quote);
    }
    let parts: Vec<_> = numbers.iter().map(|&it| number(control.slot.scalar, it, false)).collect();
    bracketed(ty, &parts)
}

/// The nearest hex string of a colour, and the numbers that it stands for.
fn hex(control: &Control, channels: &[f64]) -> Option<(String, Vec<f64>)> {
    if !value::is_color(control) || !channels.iter().all(|it| (0.0..=1.0).contains(it)) {
        return None;
    }
    let encoded = channels.iter().take(3).map(|&channel| control.color_space.encode(channel));
    let alpha = channels.get(3).copied().filter(|&alpha| alpha != 1.0);
    let digits = encoded.chain(alpha).map(|it| format!("{:02x}", (it * 255.0).round() as u8));
    let hex = format!("#{}", digits.collect::<String>());
    let mut rounded = control.color_space.parse(&hex)?;
    rounded.resize(channels.len(), 1.0);
    Some((hex, rounded.into_iter().map(|it| control.slot.scalar.tidy(it)).collect()))
}

fn list(parts: impl Iterator<Item = String>) -> String {
    format!("[{}]", parts.collect::<Vec<_>>().join(", "))
}

/// A scalar, a vector or a matrix, from its numbers.
fn bracketed(ty: &Type, parts: &[String]) -> String {
    match *ty {
        Type::Scalar(_) => parts.concat(),
        Type::Matrix { rows, .. } => {
            list(parts.chunks(rows as usize).map(|column| list(column.iter().cloned())))
        }
        _ => list(parts.iter().cloned()),
    }
}

/// All levels of an array, from its innermost elements.
fn nested(ty: &Type, leaves: &[String]) -> String {
    match ty {
        Type::Array { element, count, .. } => {
            let each = leaves.len() / count.unwrap_or(1).max(1) as usize;
            list(leaves.chunks(each.max(1)).map(|part| nested(element, part)))
        }
        _ => leaves.concat(),
    }
}

/// An abstract constant stays so, and any other keeps its type.
fn wgsl(ty: &Type, numbers: &[f64], is_abstract: bool) -> String {
    let (constructor, part, is_abstract) = match ty {
        &Type::Scalar(scalar) => {
            let digits = number(scalar, numbers[0], true);
            return match suffix(scalar) {
                _ if is_abstract || scalar == Scalar::Bool => digits,
                Some(suffix) => format!("{digits}{suffix}"),
                None => format!("{}({digits})", scalar.name()),
            };
        }
        &Type::Vector(scalar, rows) => {
            let name = match suffix(scalar) {
                _ if is_abstract => format!("vec{rows}"),
                Some(suffix) => format!("vec{rows}{suffix}"),
                None => ty.spelling(&[]),
            };
            (name, Type::Scalar(scalar), true)
        }
        &Type::Matrix { scalar, columns, rows, .. } => {
            (format!("mat{columns}x{rows}"), Type::Vector(scalar, rows), is_abstract)
        }
        Type::Array { element, .. } => ("array".to_owned(), Type::clone(element), is_abstract),
        Type::Struct(_) => return String::new(),
    };
    let parts =
        numbers.chunks(part.number_count()).map(|numbers| wgsl(&part, numbers, is_abstract));
    format!("{constructor}({})", parts.collect::<Vec<_>>().join(", "))
}

fn glsl(ty: &Type, numbers: &[f64]) -> String {
    let scalar = ty.scalar().unwrap_or(Scalar::F32);
    let (prefix, name) = match scalar {
        Scalar::I32 => ("i", "int"),
        Scalar::U32 => ("u", "uint"),
        Scalar::Bool => ("b", "bool"),
        Scalar::F64 => ("d", "double"),
        _ => ("", "float"),
    };
    let leaf = match *ty.leaf() {
        Type::Vector(_, rows) => format!("{prefix}vec{rows}"),
        Type::Matrix { columns, rows, .. } => format!("{prefix}mat{columns}x{rows}"),
        _ => name.to_owned(),
    };
    let (constructor, part) = match ty {
        Type::Scalar(Scalar::U32) => return format!("{}u", numbers[0]),
        Type::Scalar(_) => return number(scalar, numbers[0], true),
        Type::Array { element, .. } => {
            let levels = std::iter::successors(Some(&**element), |ty| match ty {
                Type::Array { element, .. } => Some(element),
                _ => None,
            });
            (leaf + &"[]".repeat(levels.count()), Type::clone(element))
        }
        _ => (leaf, Type::Scalar(scalar)),
    };
    let parts = numbers.chunks(part.number_count()).map(|numbers| glsl(&part, numbers));
    format!("{constructor}({})", parts.collect::<Vec<_>>().join(", "))
}

fn suffix(scalar: Scalar) -> Option<char> {
    match scalar {
        Scalar::F16 => Some('h'),
        Scalar::F32 => Some('f'),
        Scalar::I32 => Some('i'),
        Scalar::U32 => Some('u'),
        _ => None,
    }
}
