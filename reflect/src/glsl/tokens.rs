//! GLSL as a list of tokens that remember where they came from, which every pass reads and writes.

use std::{ops::Range, rc::Rc};

use crate::lexer::{Kind, Lexer};

const OPERATORS: [&str; 21] = [
    "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "+=", "-=",
    "*=", "/=", "%=", "&=", "|=", "^=",
];

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub text: Rc<str>,
    /// In the preprocessed text. Empty for what no user wrote.
    pub origin: Range<usize>,
}

impl Token {
    /// A word that no user wrote.
    pub fn word(text: &str) -> Self {
        Self { kind: Kind::Word, text: text.into(), origin: 0..0 }
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    pub fn renamed(&self, text: &str) -> Self {
        Self { text: text.into(), ..self.clone() }
    }

    /// Whether it is `=`, `+=` or the like.
    pub fn assigns(&self) -> bool {
        self.text.ends_with('=') && !self.is_any(&["==", "!=", "<=", ">="])
    }

    /// Whether it is `+=` or the like, which reads what it assigns.
    pub fn updates(&self) -> bool {
        self.assigns() && !self.is("=")
    }

    /// Whether it is `++` or `--`.
    pub fn steps(&self) -> bool {
        self.is_any(&["++", "--"])
    }

    /// Whether it is any operator that changes a variable.
    pub fn writes(&self) -> bool {
        self.assigns() || self.steps()
    }
}

/// The tokens of `text`, and the ranges of its comments.
pub(super) fn lex(text: &str) -> (Vec<Token>, Vec<Range<usize>>) {
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    let mut lexer = Lexer::glsl(text);
    while let Some(mut token) = lexer.next() {
        let rest = &text[token.start..];
        match token.kind {
            Kind::Comment => {
                comments.push(token.range());
                continue;
            }
            Kind::Mark(b'\\') if rest.starts_with("\\\n") => continue,
            Kind::Mark(b'(' | b')' | b',' | b';' | b'.') => {}
            Kind::Mark(_) => {
                token.end += OPERATORS
                    .iter()
                    .find(|operator| rest.starts_with(**operator))
                    .map_or(0, |operator| operator.len() - 1)
            }
            // The sign of an exponent.
            Kind::Number
                if token.text(text).ends_with(['e', 'E'])
                    && !rest.starts_with("0x")
                    && text[token.end..].starts_with(['+', '-']) =>
            {
                lexer.position += 1;
                token.end = lexer.next().map_or(token.end, |digits| digits.end);
            }
            _ => {}
        }
        lexer.position = token.end;
        tokens.push(Token {
            kind: token.kind,
            text: token.text(text).into(),
            origin: token.range(),
        });
    }
    (tokens, comments)
}

/// Tokens of our own, whose errors are reported at `origin`.
pub(super) fn supplied(text: &str, origin: &Range<usize>) -> Vec<Token> {
    lex(text).0.into_iter().map(|token| Token { origin: origin.clone(), ..token }).collect()
}

/// Tokens of our own, which stand for nothing that the user wrote.
pub(super) fn unwritten(text: &str) -> Vec<Token> {
    supplied(text, &(0..0))
}

/// `template` with each `$` replaced by the next of `parts`, which keep their origins.
pub(super) fn fill(template: &str, parts: &[&[Token]], at: &Token) -> Vec<Token> {
    let mut parts = parts.iter();
    let expand = |token: Token| {
        if token.is("$") {
            parts.next().map_or(Vec::new(), |part| part.to_vec())
        } else {
            vec![token]
        }
    };
    supplied(template, &at.origin).into_iter().flat_map(expand).collect()
}

/// Positions past the end are simply not what is asked for.
pub(super) trait Tokens {
    fn is_at(&self, index: usize, text: &str) -> bool;
    /// Whether the token at `index` is a word that does not follow a `.`.
    fn is_name_at(&self, index: usize) -> bool;
    /// The position of the bracket that closes the one at `open`; the last position if none does.
    fn closing(&self, open: usize) -> usize;
    /// The first position from `start` on, outside inner brackets, of one of `ends` or of a bracket
    /// that closes an outer one; the length if there is none.
    fn end_from(&self, start: usize, ends: &[&str]) -> usize;
    /// The parts between `separator`s that are outside brackets.
    fn parts(&self, separator: &str) -> Vec<&[Token]>;
    /// The position after the square brackets that start at `start`, if any do.
    fn past_brackets(&self, start: usize) -> usize;
    /// The position after the statement that starts at `start`.
    fn statement_end(&self, start: usize) -> usize;
    /// From the start of the first origin to the end of the last. There must be a token.
    fn origin(&self) -> Range<usize>;
    fn has(&self, text: &str) -> bool;
    fn spelling(&self) -> String;
}

impl Tokens for [Token] {
    fn is_at(&self, index: usize, text: &str) -> bool {
        self.get(index).is_some_and(|token| token.is(text))
    }

    fn is_name_at(&self, index: usize) -> bool {
        self.get(index).is_some_and(Token::is_word) && (index == 0 || !self[index - 1].is("."))
    }

    fn closing(&self, open: usize) -> usize {
        self.end_from(open + 1, &[]).min(self.len() - 1)
    }

    fn end_from(&self, start: usize, ends: &[&str]) -> usize {
        let mut depth = 0;
        let is_end = |token: &Token| {
            let is_end = depth == 0 && token.is_any(ends);
            match token.kind {
                Kind::Mark(b'(' | b'[' | b'{') => depth += 1,
                Kind::Mark(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            is_end || depth < 0
        };
        self.iter().skip(start).position(is_end).map_or(self.len(), |offset| start + offset)
    }

    fn parts(&self, separator: &str) -> Vec<&[Token]> {
        let (mut parts, mut start) = (Vec::new(), 0);
        while start < self.len() {
            let end = self.end_from(start, &[separator]);
            parts.push(&self[start..end]);
            start = end + 1;
        }
        parts
    }

    fn past_brackets(&self, mut start: usize) -> usize {
        while self.is_at(start, "[") {
            start = self.closing(start) + 1;
        }
        start
    }

    fn statement_end(&self, start: usize) -> usize {
        let end = match self.get(start).map(|token| &*token.text) {
            Some("{") => self.closing(start) + 1,
            Some(keyword @ ("if" | "for" | "while" | "switch")) if self.is_at(start + 1, "(") => {
                let end = self.statement_end(self.closing(start + 1) + 1);
                if keyword == "if" && self.is_at(end, "else") {
                    self.statement_end(end + 1)
                } else {
                    end
                }
            }
            Some("do") => self.end_from(self.statement_end(start + 1), &[";"]) + 1,
            _ => self.end_from(start, &[";"]) + 1,
        };
        end.min(self.len())
    }

    fn origin(&self) -> Range<usize> {
        self[0].origin.start..self[self.len() - 1].origin.end
    }

    fn has(&self, text: &str) -> bool {
        self.iter().any(|token| token.is(text))
    }

    fn spelling(&self) -> String {
        self.iter().map(|token| &*token.text).collect::<Vec<_>>().join(" ")
    }
}

/// Runs a pass that looks at each position, and may replace the tokens from there up to an end.
pub(super) fn rewrite<E>(
    tokens: &[Token],
    mut at: impl FnMut(usize) -> Result<Option<(Vec<Token>, usize)>, E>,
) -> Result<Vec<Token>, E> {
    let (mut output, mut index) = (Vec::with_capacity(tokens.len()), 0);
    while index < tokens.len() {
        match at(index)? {
            Some((replacement, end)) => {
                output.extend(replacement);
                index = end.max(index + 1);
            }
            None => {
                output.push(tokens[index].clone());
                index += 1;
            }
        }
    }
    Ok(output)
}

/// [`rewrite`] for a pass that cannot fail.
pub(super) fn replace(
    tokens: &[Token],
    mut at: impl FnMut(usize) -> Option<(Vec<Token>, usize)>,
) -> Vec<Token> {
    let Ok(output) = rewrite::<std::convert::Infallible>(tokens, |index| Ok(at(index)));
    output
}
