//! Refuses GLSL whose structs would keep naga busy without end.

use std::collections::HashMap;

use super::tokens::{Token, Tokens as _};
use crate::{Diagnostic, diagnostic::Fallible, limits, source::MappedText};

pub(super) fn check(tokens: &[Token], source: &MappedText) -> Fallible<()> {
    let Some(name) = first_oversized_struct(tokens) else { return Ok(()) };
    let message =
        format!("with the structs inside it, this has more than {} members", limits::MEMBERS);
    Err(Diagnostic::error(&source.locate(name.origin.clone()), message).into())
}

/// naga visits each member of nested structs, whose number can double at every level.
fn first_oversized_struct(tokens: &[Token]) -> Option<&Token> {
    let mut counts = HashMap::new();
    for at in (0..tokens.len()).filter(|&at| tokens[at].is("struct") && tokens.is_at(at + 2, "{")) {
        let mut count = 0;
        for member in tokens.get(at + 3..tokens.closing(at + 2))?.parts(";") {
            let inner = member.iter().find_map(|token| counts.get(&token.text)).unwrap_or(&0);
            count += (1 + inner) * member.parts(",").len();
            if count > limits::MEMBERS {
                return Some(&tokens[at + 1]);
            }
        }
        counts.insert(&tokens[at + 1].text, count);
    }
    None
}
