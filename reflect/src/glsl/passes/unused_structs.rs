//! naga refuses any struct with a two-row matrix. One that only blocks hold need not reach it.

use std::collections::HashSet;

use super::super::{tokens::Token, top_level::top_level};

pub(in super::super) fn without_unused_structs(tokens: &[Token]) -> Vec<Token> {
    let items: Vec<_> = top_level(tokens).map(|item| item.tokens).collect();
    let (mut used, mut kept) = (HashSet::new(), Vec::new());
    for item in items.into_iter().rev() {
        if !item[0].is("struct") || item.get(1).is_none_or(|name| used.contains(&name.text)) {
            used.extend(item.iter().filter(|token| token.is_word()).map(|token| &token.text));
            kept.push(item);
        }
    }
    kept.into_iter().rev().flatten().cloned().collect()
}
