//! A line that starts with `#`.

use std::{ops::Range, sync::Arc};

use crate::{
    Diagnostic, SourceFile, Span,
    lexer::{Lexer, Token},
};

const GLSL_NAMES: [&str; 14] = [
    "",
    "define",
    "undef",
    "if",
    "ifdef",
    "ifndef",
    "elif",
    "else",
    "endif",
    "error",
    "pragma",
    "version",
    "extension",
    "line",
];

pub(crate) struct Directive<'a> {
    pub name: &'a str,
    /// What follows the name, without comments.
    pub argument: String,
    pub site: Span,
    /// The whole line, with its indentation and its end.
    pub(super) line: Range<usize>,
}

impl<'a> Directive<'a> {
    /// The directive that `token` starts, if it does. The lexer then moves past it.
    pub fn at(token: Token, lexer: &mut Lexer<'_>, file: &'a Arc<SourceFile>) -> Option<Self> {
        let text = file.text.as_str();
        if !token.is(b'#') {
            return None;
        }
        let line_start = text[..token.start].trim_end_matches([' ', '\t']);
        let after_mark = text[token.end..].trim_start_matches([' ', '\t']);
        let name = after_mark.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()?;
        if name.is_empty() || !(line_start.is_empty() || line_start.ends_with('\n')) {
            return None;
        }
        let (argument, end) =
            rest_of_line(text, text.len() - after_mark.len() + name.len(), lexer, " ");
        Some(Self {
            name,
            argument,
            site: file.span(token.start..end),
            line: line_start.len()..lexer.position,
        })
    }

    /// The directive at a `#` that only comments precede on its line. In GLSL a comment or a
    /// continuation may stand anywhere in it, and it may be empty.
    pub(super) fn in_glsl(token: Token, lexer: &mut Lexer<'_>, file: &'a Arc<SourceFile>) -> Self {
        let text = file.text.as_str();
        let (mut argument, end) = rest_of_line(text, token.end, lexer, "");
        let rest = argument
            .trim_start()
            .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let name = argument[..argument.len() - rest.len()].trim_start();
        let unknown = || {
            text[token.end..end]
                .trim_start()
                .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .next()
                .unwrap_or_default()
        };
        let name = GLSL_NAMES.into_iter().find(|known| *known == name).unwrap_or_else(unknown);
        argument.drain(..argument.len() - rest.len());
        let line = text[..token.start].trim_end_matches([' ', '\t']).len()..lexer.position;
        Self { name, argument, site: file.span(token.start..end), line }
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(&self.site, message).into()
    }
}

/// The text from `at` to the end of its line without comments, and that end. The lexer moves past the line.
fn rest_of_line(
    text: &str,
    mut at: usize,
    lexer: &mut Lexer<'_>,
    continuation: &str,
) -> (String, usize) {
    let (mut line, mut copied, mut is_quoted) = (String::new(), at, false);
    loop {
        let (end, stand_in) = match &text.as_bytes()[at..] {
            [] | [b'\n', ..] => break,
            [b'\\', b'\n', ..] => (at + 2, continuation),
            [b'/', b'/' | b'*', ..] if !is_quoted => {
                lexer.position = at;
                (lexer.next().map_or(text.len(), |comment| comment.end), " ")
            }
            [byte, ..] => {
                (is_quoted, at) = (is_quoted ^ (*byte == b'"'), at + 1);
                continue;
            }
        };
        line.extend([&text[copied..at], stand_in]);
        (copied, at) = (end, end);
    }
    lexer.position = (at + 1).min(text.len());
    line.push_str(&text[copied..at]);
    line.truncate(line.trim_end().len());
    (line, at)
}
