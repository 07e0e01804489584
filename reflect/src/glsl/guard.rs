//! Refuses GLSL that would keep naga or the `glsl` crate busy for long.

use std::collections::HashMap;

use super::{
    tokens::{Token, Tokens as _},
    top_level::top_level,
};
use crate::{Diagnostic, diagnostic::Fallible, lexer::Kind, limits, source::MappedText};

pub(super) fn check(tokens: &[Token], source: &MappedText) -> Fallible<()> {
    let refuse = |token: &Token, message: String| {
        Err(Diagnostic::error(&source.locate(token.origin.clone()), message).into())
    };
    if let Some(token) = first_excess_operator(tokens) {
        let limit = limits::GLOBAL_OPERATORS;
        return refuse(token, format!("more than {limit} operators and calls outside functions"));
    }
    if let Some(name) = first_oversized_struct(tokens) {
        let limit = limits::MEMBERS;
        return refuse(
            name,
            format!("with the structs inside it, this has more than {limit} members"),
        );
    }
    Ok(())
}

fn first_excess_operator(tokens: &[Token]) -> Option<&Token> {
    let globals = top_level(tokens).filter(|item| !item.is_function);
    let is_operator = |token: &&Token| {
        matches!(token.kind, Kind::Mark(_)) && !token.is_any(&[",", ";", "=", ")", "]", "{", "}"])
    };
    globals.flat_map(|item| item.tokens).filter(is_operator).nth(limits::GLOBAL_OPERATORS)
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
