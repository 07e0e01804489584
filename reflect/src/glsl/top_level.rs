//! Cuts tokens into the functions and declarations that stand outside all brackets.

use std::ops::Range;

use super::{
    qualifiers::qualifier_count,
    tokens::{Token, Tokens as _},
};

/// A function or a declaration.
pub(super) struct TopLevel<'a> {
    /// The positions of `tokens`.
    pub range: Range<usize>,
    /// With its `;`, or the `}` of a function's body.
    pub tokens: &'a [Token],
    /// What is before its body, its initialiser or its `;`.
    pub head: &'a [Token],
    /// With its body or as a prototype.
    pub is_function: bool,
    /// Whether it has its end. If not, it runs to a stray bracket or to the last token.
    pub is_whole: bool,
}

pub(super) fn top_level(tokens: &[Token]) -> impl Iterator<Item = TopLevel<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = Some(&tokens[start..]).filter(|rest| !rest.is_empty())?;
        let head = &rest[..rest.end_from(0, &[";", "{", "="])];
        let is_function = head[qualifier_count(head)..].last().is_some_and(|last| last.is(")"));
        let has_body = is_function && rest.is_at(head.len(), "{");
        let end = if has_body { rest.closing(head.len()) } else { rest.end_from(0, &[";"]) };
        let is_whole = rest.is_at(end, ";") || (is_function && rest.is_at(end, "}"));
        let range = start..tokens.len().min(start + end + 1);
        start = range.end;
        Some(TopLevel { tokens: &tokens[range.clone()], range, head, is_function, is_whole })
    })
}
