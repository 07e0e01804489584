//! The tokens that macros are made of, and their way back to text.

use std::rc::Rc;

use crate::lexer::{Kind, Lexer, Token};

#[derive(Clone)]
pub(super) struct Piece {
    pub text: Rc<str>,
    pub kind: Kind,
    pub gap: Gap,
    /// It named a macro inside that macro's own replacement, and so is never replaced.
    pub is_final: bool,
}

/// What stands before a piece.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    /// The edge of a replacement, across which two marks must not form one operator.
    Edge,
    Space,
}

impl Piece {
    /// `previous_end` is the end of the token before it.
    pub fn new(token: Token, text: &str, previous_end: usize) -> Self {
        let gap = if token.start > previous_end { Gap::Space } else { Gap::None };
        Self { text: token.text(text).into(), kind: token.kind, gap, is_final: false }
    }

    pub fn is(&self, mark: u8) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }
}

pub(super) fn pieces(text: &str) -> Vec<Piece> {
    let (mut pieces, mut end) = (Vec::new(), 0);
    for token in Lexer::new(text).filter(|token| token.kind != Kind::Comment) {
        pieces.push(Piece::new(token, text, end));
        end = token.end;
    }
    pieces
}

/// Whether two characters side by side would be read as one token. `-N`, with `N` as `-1`, must not become `--1`.
pub(super) fn would_merge(left: Option<u8>, right: Option<u8>) -> bool {
    match (left, right) {
        (Some(left @ (b'+' | b'-' | b'&' | b'|' | b'/')), Some(right)) if left == right => true,
        (Some(b'/'), Some(b'*')) => true,
        _ => false,
    }
}

pub(super) fn spelling(pieces: &[Piece]) -> String {
    let mut text = String::new();
    let is_word = |it: Option<u8>| it.is_some_and(|it| it.is_ascii_alphanumeric() || it == b'_');
    for piece in pieces {
        let is_apart = match piece.gap {
            Gap::None => false,
            Gap::Space => !text.is_empty(),
            Gap::Edge => {
                let (left, right) = (text.bytes().next_back(), piece.text.bytes().next());
                would_merge(left, right) || (is_word(left) && is_word(right))
            }
        };
        if is_apart {
            text.push(' ');
        }
        text.push_str(&piece.text);
    }
    text
}
