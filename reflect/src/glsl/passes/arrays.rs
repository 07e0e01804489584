//! Arrays that take their length from their initialiser.

use super::super::tokens::{Token, Tokens as _, replace, supplied};

pub(super) fn with_lengths(tokens: &[Token]) -> Vec<Token> {
    replace(tokens, |index| {
        (tokens[index].is("[") && tokens.is_at(index + 1, "]")).then_some(())?;
        // `float[](1, 2)`, `float a[] = …` or `float[] a = …`
        let value = match tokens.is_at(index + 2, "(") {
            true => index + 2,
            false => {
                Some(tokens.end_from(index, &["=", ";", ",", "{"]))
                    .filter(|&equals| tokens.is_at(equals, "="))?
                    + 1
            }
        };
        let open = Some(tokens.end_from(value, &["(", "{", ";", ","]))
            .filter(|&open| tokens.is_at(open, "(") || tokens.is_at(open, "{"))?;
        let is_list = open == value || tokens[open - 1].is("]");
        let count =
            tokens.get(open + 1..tokens.closing(open)).filter(|_| is_list)?.parts(",").len();
        Some((supplied(&format!("[{count}]"), &tokens[index].origin), index + 2))
    })
}
