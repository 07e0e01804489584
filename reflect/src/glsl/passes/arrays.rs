//! Arrays that take their length from their initialiser, and arrays of arrays.

use std::collections::HashSet;

use super::super::tokens::{Token, Tokens as _, replace, supplied};

pub(super) fn with_lengths(tokens: &[Token]) -> Vec<Token> {
    replace(tokens, |index| {
        if !tokens[index].is("[") || !tokens.is_at(index + 1, "]") {
            return None;
        }
        // `float[](1, 2)`, `float a[] = …` or `float[] a = …`
        let value = if tokens.is_at(index + 2, "(") {
            index + 2
        } else {
            Some(tokens.end_from(index, &["=", ";", ",", "{"]))
                .filter(|&equals| tokens.is_at(equals, "="))?
                + 1
        };
        let open = Some(tokens.end_from(value, &["(", "{", ";", ","]))
            .filter(|&open| tokens.is_at(open, "(") || tokens.is_at(open, "{"))?;
        let is_list = open == value || tokens[open - 1].is("]");
        let count =
            tokens.get(open + 1..tokens.closing(open)).filter(|_| is_list)?.parts(",").len();
        Some((supplied(&format!("[{count}]"), &tokens[index].origin), index + 2))
    })
}

/// naga takes `float a[2][3]` for three arrays of two, so it gets the lengths in reverse.
pub(in super::super) fn with_lengths_reversed(tokens: &[Token]) -> Vec<Token> {
    let declared: HashSet<_> = crate::glsl::names::declared_positions(tokens).collect();
    let is_type = crate::glsl::names::type_test(tokens);
    replace(tokens, |index| {
        let follows_declaration = index > 0
            && tokens[index].is("[")
            && (declared.contains(&(index - 1)) || is_type(&tokens[index - 1]));
        if !follows_declaration {
            return None;
        }
        let end = tokens.past_brackets(index);
        let (mut start, mut reversed) = (index, Vec::new());
        while start < end {
            let close = tokens.closing(start);
            reversed.splice(0..0, tokens[start..=close].iter().cloned());
            start = close + 1;
        }
        Some((reversed, end))
    })
}
