//! Names as words.

use heck::ToSnakeCase as _;

use crate::{has_bytes, only_bytes};

/// The lower-case words of a name, without a `u_` or `u` prefix, with spaces between them.
pub(crate) fn words(name: &str) -> String {
    let is_snake = only_bytes!(name, b'a'..=b'z' | b'0'..=b'9' | b'_')
        && !name.starts_with('_')
        && !has_bytes!(name, [b'_'] | [b'_', b'_', ..]);
    let snake = if is_snake { name.to_owned() } else { name.to_snake_case() };
    snake.strip_prefix("u_").unwrap_or(&snake).replace('_', " ")
}

/// The label of a declaration without `@label`.
pub(crate) fn from_name(name: &str) -> String {
    let words = words(name);
    let mut letters = words.chars();
    match letters.next() {
        // A lone letter is a symbol: `Θ` is not `θ`.
        Some(first) if first.is_ascii() || !letters.as_str().is_empty() => {
            first.to_uppercase().chain(letters).collect()
        }
        _ => name.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_become_sentences() {
        let labels = [
            ("rim_color", "Rim color"),
            ("u_fogDepth", "Fog depth"),
            ("uGain", "Gain"),
            ("u", "U"),
            ("_far__plane_", "Far plane"),
            ("uv2_scale", "Uv2 scale"),
            ("θ", "θ"),
            ("MAX_STEPS", "Max steps"),
        ];
        for (name, label) in labels {
            assert_eq!(super::from_name(name), label);
        }
    }
}
