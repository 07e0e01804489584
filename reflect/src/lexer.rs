//! Tokens of the C-like shader languages, comments included.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Number,
    Comment,
    /// Any other one character. Zero if it is not ASCII.
    Mark(u8),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn text(self, source: &str) -> &str {
        &source[self.start..self.end]
    }

    pub fn is(self, mark: u8) -> bool {
        matches!(self.kind, Kind::Mark(own) if own == mark)
    }
}

/// Yields the tokens of a text. It never fails: the compiler judges what they form.
#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    pub position: usize,
    /// Block comments nest in WGSL. In GLSL they do not, and a backslash continues a line comment.
    is_glsl: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, is_glsl: false }
    }

    pub fn glsl(text: &'a str) -> Self {
        Self { is_glsl: true, ..Self::new(text) }
    }

    fn word_end(&self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        while at < bytes.len() {
            match bytes[at] {
                b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => at += 1,
                0x80.. => match self.text[at..].chars().next() {
                    Some(c) if unicode_ident::is_xid_continue(c) => at += c.len_utf8(),
                    _ => break,
                },
                _ => break,
            }
        }
        at
    }

    fn block_comment_end(&self, mut at: usize) -> usize {
        let mut depth = 0;
        loop {
            match &self.text.as_bytes()[at..] {
                [b'/', b'*', ..] if depth == 0 || !self.is_glsl => {
                    (depth, at) = (depth + 1, at + 2)
                }
                [b'*', b'/', ..] if depth == 1 => return at + 2,
                [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
                [] => return at,
                _ => at += 1,
            }
        }
    }

    fn line_comment_end(&self, start: usize) -> usize {
        let mut rest = &self.text.as_bytes()[start..];
        loop {
            match rest {
                [b'\\', b'\n', after @ ..] if self.is_glsl => rest = after,
                // WGSL also ends a line at U+000B, U+000C, U+0085, U+2028 and U+2029.
                [] | [b'\n'..=0x0c, ..] | [0xc2, 0x85, ..] | [0xe2, 0x80, 0xa8 | 0xa9, ..] => {
                    return self.text.len() - rest.len();
                }
                [_, after @ ..] => rest = after,
            }
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let bytes = self.text.as_bytes();
        let mut start = self.position;
        let (kind, end) = loop {
            break match &bytes[start..] {
                [] => return None,
                [b' ' | b'\t'..=b'\r', ..] => {
                    start += 1;
                    continue;
                }
                [b'/', b'/', ..] => (Kind::Comment, self.line_comment_end(start)),
                [b'/', b'*', ..] => (Kind::Comment, self.block_comment_end(start)),
                [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                    let whole = self.word_end(start);
                    (
                        Kind::Number,
                        if bytes.get(whole) == Some(&b'.') {
                            self.word_end(whole + 1)
                        } else {
                            whole
                        },
                    )
                }
                [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Kind::Word, self.word_end(start)),
                [mark @ ..0x80, ..] => (Kind::Mark(*mark), start + 1),
                _ => match self.text[start..].chars().next()? {
                    c if unicode_ident::is_xid_start(c) => (Kind::Word, self.word_end(start)),
                    c if c.is_whitespace() => {
                        start += c.len_utf8();
                        continue;
                    }
                    c => (Kind::Mark(0), start + c.len_utf8()),
                },
            };
        };
        self.position = end;
        Some(Token { kind, start, end })
    }
}
