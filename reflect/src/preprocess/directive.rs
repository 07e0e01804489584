//! A line that starts with `#`.

use std::{ops::Range, sync::Arc};

use crate::{
    Diagnostic, SourceFile, Span,
    lexer::{Lexer, Token},
};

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
        let mut at = text.len() - after_mark.len() + name.len();
        let mut argument = String::new();
        let mut quoted = false;
        while let Some(c) = text[at..].chars().next().filter(|&c| c != '\n') {
            quoted ^= c == '"';
            lexer.position = at;
            let skipped = match &text.as_bytes()[at..] {
                [b'\\', b'\n', ..] => Some(at + 2),
                [b'/', b'/' | b'*', ..] if !quoted => lexer.next().map(|comment| comment.end),
                _ => None,
            };
            argument.push(if skipped.is_some() { ' ' } else { c });
            at = skipped.unwrap_or(at + c.len_utf8());
        }
        lexer.position = (at + 1).min(text.len());
        let site = file.span(token.start..at);
        Some(Self {
            name,
            argument: argument.trim_end().to_owned(),
            site,
            line: line_start.len()..lexer.position,
        })
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(&self.site, message).into()
    }
}
