//! Refuses text that would overflow the stack of a recursive compiler, or keep it busy for long.

use std::collections::HashMap;

use super::item::{WgslItem, WgslItemKind};
use crate::{
    Diagnostic,
    diagnostic::Fallible,
    lexer::{Kind, Lexer, Token},
    limits,
    source::MappedText,
};

/// What has piled up inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// Links of the expression so far, which nest as deep as they are many.
    operators: usize,
    /// The `else` branches of one `if`, which nest in the same way.
    branches: usize,
    /// The links and branches of the levels around this one.
    outer: usize,
}

pub(super) fn check_tokens(source: &MappedText, tokens: &[Token]) -> Fallible<()> {
    if let Some(token) = tokens.get(limits::TOKENS) {
        let error = Diagnostic::error(
            &source.locate(token.range()),
            format!("a shader may have at most {} tokens", limits::TOKENS),
        );
        return Err(error.help("move large tables into buffers").into());
    }
    let mut outer_levels = Vec::new();
    let mut level = Level::default();
    let mut after_else = false;
    for token in tokens {
        // The length comes first, since it costs less than the text.
        let is_else = token.end - token.start == 4 && token.text(&source.text) == "else";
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
            Kind::Word
                if !after_else
                    && token.end - token.start == 2
                    && token.text(&source.text) == "if" =>
            {
                level.branches = 0
            }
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
    super::tables::check(source, tokens)
}

pub(super) fn check_items(
    source: &MappedText,
    tokens: &[Token],
    items: &[WgslItem],
) -> Fallible<()> {
    let refuse = |item: &WgslItem, message: String| {
        Err(Diagnostic::error(&source.locate(item.name.clone()), message).into())
    };
    if let Some(item) = items.get(limits::DECLARATIONS) {
        return refuse(
            item,
            format!("a shader may have at most {} declarations", limits::DECLARATIONS),
        );
    }
    if let Some(item) =
        items.iter().filter(|item| item.kind == WgslItemKind::Function).nth(limits::FUNCTIONS)
    {
        return refuse(item, format!("a shader may have at most {} functions", limits::FUNCTIONS));
    }
    let mut in_constants = 0;
    for item in items.iter().filter(|item| item.kind != WgslItemKind::Struct) {
        let before = |offset: usize| tokens.partition_point(|token| token.start < offset);
        let count = before(item.range().end) - before(item.range().start);
        in_constants += if item.kind == WgslItemKind::Function { 0 } else { count };
        if in_constants > limits::CONSTANT_TOKENS {
            return refuse(
                item,
                format!(
                    "constants and variables may have at most {} tokens together",
                    limits::CONSTANT_TOKENS
                ),
            );
        } else if item.kind == WgslItemKind::Function && count > limits::FUNCTION_TOKENS {
            return refuse(
                item,
                format!("a function may have at most {} tokens", limits::FUNCTION_TOKENS),
            );
        }
    }
    let types = || {
        items.iter().filter(|item| matches!(item.kind, WgslItemKind::Struct | WgslItemKind::Alias))
    };
    let mut weigher = Weigher {
        text: &source.text,
        types: types().map(|item| (&source.text[item.name.clone()], (item, None))).collect(),
    };
    match types().find(|item| weigher.weigh(&source.text[item.name.clone()]) > limits::MEMBERS) {
        Some(item) => refuse(
            item,
            format!("with the structs inside it, this has more than {} members", limits::MEMBERS),
        ),
        None => Ok(()),
    }
}

/// Counts members through nested structs. naga visits each, and their number can double at every level.
struct Weigher<'a> {
    text: &'a str,
    /// Each struct and alias, with its count once that is known.
    types: HashMap<&'a str, (&'a WgslItem, Option<usize>)>,
}

impl Weigher<'_> {
    fn weigh(&mut self, name: &str) -> usize {
        let Some((item, weight)) = self.types.get_mut(name) else { return 0 };
        if let Some(known) = *weight {
            return known;
        }
        // A type that holds itself counts as empty here; naga reports it.
        *weight = Some(0);
        let item = *item;
        let parts = if item.kind == WgslItemKind::Alias {
            std::slice::from_ref(item)
        } else {
            &item.members
        };
        let mut total = item.members.len();
        for part in parts {
            let ty = &self.text[part.name.end..part.head.end];
            total = Lexer::new(ty)
                .fold(total, |total, token| total.saturating_add(self.weigh(token.text(ty))));
        }
        if let Some((_, weight)) = self.types.get_mut(name) {
            *weight = Some(total);
        }
        total
    }
}
