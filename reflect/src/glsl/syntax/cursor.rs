//! The parser's position among the tokens, its limits, and its way back after an error.

use std::collections::HashMap;

use glsl::syntax::TypeQualifierSpec;

use super::token::{TextRange, Token};
use crate::{lexer::Kind, limits};

pub(crate) struct SyntaxError {
    pub range: TextRange,
    pub message: String,
}

pub(super) type Parsed<T> = Result<T, Box<SyntaxError>>;

pub(crate) struct Parser<'a, 't> {
    tokens: &'t [Token<'a>],
    pub(super) position: usize,
    /// What follows the last token.
    end: Token<'a>,
    /// The height of the tree above the current token. Later stages recurse over it.
    pub(super) depth: usize,
    pub(super) keywords: HashMap<&'a str, Option<TypeQualifierSpec>>,
    pub(super) errors: Vec<SyntaxError>,
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(tokens: &'t [Token<'a>]) -> Self {
        let range = tokens.last().map(|last| last.range).unwrap_or_default();
        let end = Token { kind: Kind::Mark(0), text: "", range };
        Self { tokens, position: 0, end, depth: 0, keywords: HashMap::new(), errors: Vec::new() }
    }

    pub(super) fn check_nesting(&self) -> Parsed<()> {
        let mut depth = 0_usize;
        for token in self.tokens {
            match token.kind {
                Kind::Mark(b'(' | b'[' | b'{') => depth += 1,
                Kind::Mark(b')' | b']' | b'}') => depth = depth.saturating_sub(1),
                _ => continue,
            }
            if depth > limits::NESTING {
                let message =
                    format!("brackets are nested more than {} levels deep", limits::NESTING);
                return Err(Box::new(SyntaxError { range: token.range, message }));
            }
        }
        Ok(())
    }

    pub(super) fn ahead(&self, count: usize) -> &Token<'a> {
        let position = self.position + count;
        if position < self.tokens.len() { &self.tokens[position] } else { &self.end }
    }

    pub(super) fn peek(&self) -> &Token<'a> {
        self.ahead(0)
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn next(&mut self) -> Token<'a> {
        let token = *self.peek();
        self.position += usize::from(!self.is_at_end());
        token
    }

    /// From `start` to the end of the last token that was taken.
    pub(super) fn since(&self, start: TextRange) -> TextRange {
        start.to(self.tokens[self.position - 1].range)
    }

    pub(super) fn eat(&mut self, mark: u8) -> bool {
        let is_there = self.peek().is_mark(mark);
        self.position += usize::from(is_there);
        is_there
    }

    pub(super) fn eat_text(&mut self, text: &str) -> bool {
        let is_there = self.peek().is(text);
        self.position += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, mark: u8) -> Parsed<()> {
        if self.eat(mark) {
            return Ok(());
        }
        let mut error = self.expected(&format!("`{}`", char::from(mark)));
        // A missing `;` belongs on the line that lacks it.
        if mark == b';' && self.position > 0 {
            error.range = self.tokens[self.position - 1].range;
        }
        Err(error)
    }

    pub(super) fn name(&mut self) -> Parsed<Token<'a>> {
        if self.peek().is_word() { Ok(self.next()) } else { Err(self.expected("a name")) }
    }

    pub(super) fn expected(&self, what: &str) -> Box<SyntaxError> {
        let message = match self.peek().text {
            "" => format!("expected {what}, found the end of the file"),
            found => format!("expected {what}, found `{found}`"),
        };
        Box::new(SyntaxError { range: self.peek().range, message })
    }

    /// Counts one more level. The caller restores `depth` when its node is whole.
    pub(super) fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::CHAIN {
            return Ok(());
        }
        let message = format!("more than {} operators or `else` branches in a row", limits::CHAIN);
        Err(Box::new(SyntaxError { range: self.peek().range, message }))
    }

    /// How far ahead the token after the square brackets is that start `count` tokens ahead.
    pub(super) fn past_brackets(&self, mut count: usize) -> usize {
        let mut depth = 0;
        while (depth > 0 || self.ahead(count).is_mark(b'[')) && !self.ahead(count).is("") {
            depth += i32::from(self.ahead(count).is_mark(b'['));
            depth -= i32::from(self.ahead(count).is_mark(b']'));
            count += 1;
        }
        count
    }

    /// Runs `parse`. After an error, moves to the end of the statement or the declaration.
    pub(super) fn recovering<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Option<T> {
        let (start, depth) = (self.position, self.depth);
        let error = match parse(self) {
            Ok(parsed) => return Some(parsed),
            Err(error) => *error,
        };
        self.errors.push(error);
        let failed_at = std::mem::replace(&mut self.position, start);
        self.depth = depth;
        let (mut braces, mut parentheses) = (0, 0);
        let is_loop = self.peek().is("for");
        while !self.is_at_end() {
            if braces == 0 && self.peek().is_mark(b'}') && self.position > start {
                break;
            }
            let is_end = match self.next().kind {
                Kind::Mark(mark @ (b'(' | b')')) => {
                    parentheses += if mark == b'(' { 1 } else { -1 };
                    false
                }
                Kind::Mark(mark @ (b'{' | b'}')) => {
                    (braces, parentheses) = (braces + if mark == b'{' { 1 } else { -1 }, 0);
                    braces <= 0
                }
                Kind::Mark(b';') => braces == 0 && (parentheses <= 0 || !is_loop),
                _ => false,
            };
            if is_end && self.position > failed_at && !self.peek().is("else") {
                break;
            }
        }
        if self.errors.len() > limits::DIAGNOSTICS {
            self.position = self.tokens.len();
        }
        None
    }
}
