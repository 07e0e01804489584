//! `#[cfg]`, as far as a build script can know it.

use std::collections::BTreeSet;

use syn::{Meta, Token, punctuated::Punctuated};

use crate::panics::in_compiler;

/// Ordered so that the least of several is their conjunction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    Off,
    /// Only rustc knows, as with `test`: one run of a build script serves both builds.
    Unknown,
    On,
}

/// What the text of an attribute says of its item. `set` has entries such as `unix` and `feature=fog`.
pub(super) fn of_attribute(attribute: &str, set: &BTreeSet<String>) -> Truth {
    let inside = attribute
        .trim_start_matches(['#', '!', ' '])
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    match inside
        .map(str::trim)
        .and_then(|inside| inside.strip_prefix("cfg"))
        .map(str::trim)
        .filter(|rest| rest.starts_with('('))
    {
        None => Truth::On,
        Some("(true)") => Truth::On,
        Some("(false)") => Truth::Off,
        Some(predicate) if predicate.matches('(').count() > crate::limits::NESTING => {
            Truth::Unknown
        }
        Some(predicate) => in_compiler("syn", || syn::parse_str(&format!("all{predicate}")))
            .map_or(Truth::Unknown, |predicate| holds(&predicate, set)),
    }
}

fn holds(predicate: &Meta, set: &BTreeSet<String>) -> Truth {
    let name = predicate.path().get_ident().map(ToString::to_string).unwrap_or_default();
    let is_known = matches!(name.as_str(), "feature" | "unix" | "windows" | "debug_assertions")
        || name.starts_with("target_");
    let entry = match predicate {
        Meta::List(list) => {
            let Ok(parts) = in_compiler("syn", || {
                list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
            }) else {
                return Truth::Unknown;
            };
            let parts = parts.iter().map(|part| holds(part, set));
            return match name.as_str() {
                "all" => parts.min().unwrap_or(Truth::On),
                "any" => parts.max().unwrap_or(Truth::Off),
                "not" => parts
                    .map(|truth| [Truth::On, Truth::Unknown, Truth::Off][truth as usize])
                    .next()
                    .unwrap_or(Truth::Unknown),
                _ => Truth::Unknown,
            };
        }
        Meta::NameValue(syn::MetaNameValue {
            value: syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(value), .. }),
            ..
        }) => format!("{name}={}", value.value()),
        _ => name,
    };
    match (is_known, set.contains(&entry)) {
        (_, true) => Truth::On,
        (true, false) => Truth::Off,
        (false, false) => Truth::Unknown,
    }
}
