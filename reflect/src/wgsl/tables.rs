//! Bounds the copying of constant arrays and structs, in WGSL and in GLSL.
//!
//! naga copies such a constant where it is named, so a constant that holds another twice doubles the
//! work. Sizes are estimated from tokens, and err on the large side.

use std::collections::{HashMap, HashSet};

use crate::{
    Diagnostic,
    diagnostic::Fallible,
    lexer::{Kind, Token},
    limits, literal,
    source::MappedText,
};

pub(super) fn check(source: &MappedText, tokens: &[Token]) -> Fallible<()> {
    let mut sizes = Sizes::of_globals(&source.text, tokens);
    let (mut copied, mut depth) = (0_usize, 0);
    for (at, token) in tokens.iter().enumerate() {
        // A table that is written out may be slow to use often, but its cost is bounded already.
        let size = sizes.of_token(tokens, at);
        if size > limits::CONSTANT_TOKENS {
            copied = copied.saturating_add(size);
        }
        if copied > limits::COPIED_NUMBERS {
            let message = format!(
                "counted at each use, constant arrays and structs have more than {} numbers",
                limits::COPIED_NUMBERS
            );
            let error = Diagnostic::error(&source.locate(token.range()), message);
            return Err(error.help("move large tables into buffers").into());
        }
        depth += depth_change(*token);
        if depth == 0 {
            sizes.locals.clear();
        } else if let Some((name, value)) = constant(&source.text, &tokens[at..]) {
            let size = sizes.of_value(value);
            sizes.locals.insert(name, size);
        }
    }
    Ok(())
}

fn depth_change(token: Token) -> i32 {
    match token.kind {
        Kind::Mark(b'(' | b'[' | b'{') => 1,
        Kind::Mark(b')' | b']' | b'}') => -1,
        _ => 0,
    }
}

/// The name and the initialiser of the constant that `tokens` start with.
fn constant<'a>(text: &'a str, tokens: &'a [Token]) -> Option<(&'a str, &'a [Token])> {
    let is_const = |token: &Token| token.end - token.start == 5 && token.text(text) == "const";
    let (_, rest) = tokens.split_first().filter(|(first, _)| is_const(first))?;
    let statement = rest.split(|token| token.is(b';') || is_const(token)).next()?;
    let (head, value) = statement.split_at(statement.iter().position(|token| token.is(b'='))?);
    // `t: array<f32, 2>`, `float t[2]` or `float[2] t`.
    let mut depth = 0;
    let name = head.iter().take_while(|token| !token.is(b':')).filter(|token| {
        depth += depth_change(**token);
        depth == 0 && token.kind == Kind::Word
    });
    Some((name.last()?.text(text), value))
}

/// How many numbers each constant array or struct has. Other constants have the size 0.
#[derive(Default)]
struct Sizes<'a> {
    text: &'a str,
    /// The words that construct an array or a struct.
    constructors: HashSet<&'a str>,
    /// The initialisers of the globals that have no size yet. WGSL declares them in any order.
    pending: HashMap<&'a str, &'a [Token]>,
    globals: HashMap<&'a str, usize>,
    locals: HashMap<&'a str, usize>,
}

impl<'a> Sizes<'a> {
    fn of_globals(text: &'a str, tokens: &'a [Token]) -> Self {
        let mut sizes = Self { text, constructors: ["array"].into(), ..Self::default() };
        let (mut names, mut depth) = (Vec::new(), 0);
        for (at, token) in tokens.iter().enumerate() {
            depth += depth_change(*token);
            if token.kind == Kind::Word && matches!(token.text(text), "struct" | "alias") {
                sizes.constructors.extend(tokens.get(at + 1).map(|name| name.text(text)));
            } else if depth == 0
                && let Some((name, value)) = constant(text, &tokens[at..])
            {
                names.push(name);
                sizes.pending.insert(name, value);
            }
        }
        for name in names {
            sizes.of_name(name);
        }
        sizes
    }

    fn of_name(&mut self, name: &'a str) -> usize {
        if let Some(value) = self.pending.remove(name) {
            let size = self.of_value(value);
            if size > 0 {
                self.globals.insert(name, size);
            }
        }
        self.locals.get(name).or_else(|| self.globals.get(name)).copied().unwrap_or(0)
    }

    fn of_token(&mut self, tokens: &[Token], at: usize) -> usize {
        let token = tokens[at];
        match (token.kind, &tokens[at + 1..]) {
            (Kind::Word, _) if at == 0 || !tokens[at - 1].is(b'.') => {
                self.of_name(token.text(self.text))
            }
            // The length in `array<f32, 8>()`.
            (Kind::Number, [a, b, c, ..]) if a.is(b'>') && b.is(b'(') && c.is(b')') => {
                literal::number(token.text(self.text)).map_or(0, |length| length as usize)
            }
            _ => 0,
        }
    }

    /// Without a constructor, a value is no larger than the largest constant in it.
    fn of_value(&mut self, tokens: &[Token]) -> usize {
        let has_constructor = tokens.windows(2).any(|pair| {
            self.constructors.contains(pair[0].text(self.text))
                || pair[0].is(b'{')
                || (pair[0].is(b']') && pair[1].is(b'('))
        });
        let parts = (0..tokens.len()).map(|at| self.of_token(tokens, at));
        if !has_constructor {
            return parts.max().unwrap_or(0);
        }
        parts.fold(tokens.split(|token| token.is(b',')).count(), usize::saturating_add)
    }
}
