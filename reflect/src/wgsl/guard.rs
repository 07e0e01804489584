//! Refuses text whose depth would overflow the stack of a recursive compiler.

use crate::{
    Diagnostic, limits,
    preprocess::token::{Kind, Token},
    source::MappedText,
};

/// What has piled up inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// Links of the expression so far, which nest as deep as they are many.
    operators: usize,
    /// Likewise the `else` branches of one `if`.
    branches: usize,
    /// The links and branches of the levels around this one.
    outer: usize,
}

pub(super) fn check(source: &MappedText, tokens: &[Token]) -> Result<(), Box<Diagnostic>> {
    let mut outer_levels = Vec::new();
    let mut level = Level::default();
    let mut after_else = false;
    for token in tokens {
        let is_else = token.kind == Kind::Word && token.text(&source.text) == "else";
        match token.kind {
            Kind::Mark(open @ (b'(' | b'[' | b'{')) => {
                level.operators =
                    if open == b'{' { 0 } else { level.operators + usize::from(open == b'[') };
                outer_levels.push(level);
                level = Level {
                    outer: level.outer + level.operators + level.branches,
                    ..Level::default()
                };
            }
            Kind::Mark(b')' | b']' | b'}') => level = outer_levels.pop().unwrap_or_default(),
            Kind::Mark(b',' | b';') => level.operators = 0,
            Kind::Mark(b'@' | b':' | b'=') => {}
            Kind::Mark(_) => level.operators += 1,
            Kind::Word if is_else => level.branches += 1,
            Kind::Word if !after_else && token.text(&source.text) == "if" => level.branches = 0,
            _ => {}
        }
        after_else = is_else;
        let (message, help) = if outer_levels.len() > limits::NESTING {
            (
                format!("brackets are nested more than {} levels deep", limits::NESTING),
                "move the inner part to a function",
            )
        } else if level.outer + level.operators + level.branches > limits::CHAIN {
            (
                format!("more than {} operators or `else` branches in a row", limits::CHAIN),
                "split it with `let`, or use `switch`",
            )
        } else {
            continue;
        };
        return Err(Diagnostic::error(&source.locate(token.range()), message).help(help).into());
    }
    Ok(())
}
