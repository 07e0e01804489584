//! naga makes one number of `vec3(true)`. A second constructor around it makes the vector.

use std::collections::HashSet;

use super::super::{
    tokens::{Token, Tokens as _},
    types::Type,
};

pub(in super::super) fn with_whole_splats(tokens: &[Token]) -> Vec<Token> {
    let (mut output, mut closes) = (Vec::with_capacity(tokens.len()), HashSet::new());
    for (index, token) in tokens.iter().enumerate() {
        let is_vector = || {
            matches!(Type::builtin(&token.text), Some(Type::Numbers { rows: 2.., columns: 1, .. }))
        };
        if tokens.is_at(index + 1, "(") && !token.text.starts_with('b') && is_vector() {
            let end = tokens.end_from(index + 2, &[","]);
            let may_be_bool = |part: &Token| part.is_word() || part.text.contains(['<', '>', '=']);
            if tokens.is_at(end, ")") && tokens[index + 2..end].iter().any(may_be_bool) {
                output.extend_from_slice(&tokens[index..index + 2]);
                closes.insert(end);
            }
        }
        output.extend(std::iter::repeat_n(token.clone(), 1 + usize::from(closes.contains(&index))));
    }
    output
}
