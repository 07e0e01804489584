//! GLSL's tokens.

use std::ops::Range;

use crate::lexer::{Kind, Lexer};

/// A part of the preprocessed text. It is empty for code that a dialect supplies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TextRange {
    pub start: usize,
    pub end: usize,
}

impl TextRange {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub range: TextRange,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word)
    }

    /// For a mark that starts no longer operator.
    pub fn is_mark(&self, mark: u8) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }
}

pub(crate) fn has_word(tokens: &[Token<'_>], word: &str) -> bool {
    tokens.iter().any(|token| token.is(word))
}

/// The tokens in a part of `text`, and the ranges of the comments there.
pub(crate) fn lex(text: &str, part: Range<usize>) -> (Vec<Token<'_>>, Vec<Range<usize>>) {
    let text = &text[..part.end];
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    let mut lexer = Lexer::glsl(text);
    lexer.position = part.start;
    while let Some(token) = lexer.next() {
        let rest = &text.as_bytes()[token.start..];
        let end = match token.kind {
            Kind::Comment => {
                comments.push(token.range());
                continue;
            }
            Kind::Word => token.end,
            Kind::Mark(_) => token.end + operator_length(rest) - 1,
            Kind::Number => match (rest, &text.as_bytes()[token.end - 1..]) {
                ([b'0', b'x' | b'X', ..], _) => token.end,
                (_, [b'e' | b'E', b'+' | b'-', b'0'..=b'9', digits @ ..]) => {
                    token.end
                        + 2
                        + digits.iter().take_while(|it| it.is_ascii_alphanumeric()).count()
                }
                _ => token.end,
            },
        };
        lexer.position = end;
        let range = TextRange { start: token.start, end };
        tokens.push(Token { kind: token.kind, text: &text[token.start..end], range });
    }
    (tokens, comments)
}

/// The tokens of code that no user wrote.
pub(crate) fn lex_supplied(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, _) = lex(text, 0..text.len());
    for token in &mut tokens {
        token.range = TextRange::default();
    }
    tokens
}

fn operator_length(text: &[u8]) -> usize {
    match text {
        [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => 3,
        [first @ (b'+' | b'-' | b'<' | b'>' | b'&' | b'|' | b'^'), second, ..]
            if first == second =>
        {
            2
        }
        [
            b'+' | b'-' | b'*' | b'/' | b'%' | b'<' | b'>' | b'&' | b'|' | b'^' | b'=' | b'!',
            b'=',
            ..,
        ] => 2,
        _ => 1,
    }
}
