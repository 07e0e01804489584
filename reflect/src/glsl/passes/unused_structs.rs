//! naga refuses any struct with a two-row matrix. One that only blocks hold need not reach it.

use std::collections::HashSet;

use super::super::tokens::{Token, Tokens as _};

pub(in super::super) fn without_unused_structs(tokens: &[Token]) -> Vec<Token> {
    let (mut items, mut start) = (Vec::new(), 0);
    while start < tokens.len() {
        let (_, end) = tokens.item_ends(start);
        let end = end + usize::from(tokens.is_at(end + 1, ";"));
        items.push(&tokens[start..=end]);
        start = end + 1;
    }
    let (mut used, mut kept) = (HashSet::new(), Vec::new());
    for item in items.into_iter().rev() {
        if !item[0].is("struct") || item.get(1).is_none_or(|name| used.contains(&name.text)) {
            used.extend(item.iter().filter(|token| token.is_word()).map(|token| &token.text));
            kept.push(item);
        }
    }
    kept.into_iter().rev().flatten().cloned().collect()
}
