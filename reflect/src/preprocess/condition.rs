//! The integer expressions of `#if`.

use super::macros::Macros;
use crate::{
    lexer::{Kind, Lexer},
    limits, literal,
};

type Operator = (&'static str, u8, fn(i64, i64) -> i64);

/// Each with how tightly it binds. A longer spelling comes before its prefix.
const OPERATORS: &[Operator] = &[
    ("||", 1, |a, b| (a != 0 || b != 0).into()),
    ("&&", 2, |a, b| (a != 0 && b != 0).into()),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| (a == b).into()),
    ("!=", 6, |a, b| (a != b).into()),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| (a <= b).into()),
    (">=", 7, |a, b| (a >= b).into()),
    ("<", 7, |a, b| (a < b).into()),
    (">", 7, |a, b| (a > b).into()),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    // A guard such as `N != 0 && 8 / N > 1` still evaluates its right side here.
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

/// Whether `#if`, `#ifdef` or `#ifndef` holds for `argument`. An empty `test` is `#else`.
pub(super) fn holds(test: &str, argument: &str, macros: &mut Macros) -> Result<bool, String> {
    match test {
        "" => Ok(true),
        "ifdef" | "ifndef" => match Lexer::new(argument).collect::<Vec<_>>()[..] {
            [name] if name.kind == Kind::Word => {
                Ok(macros.is_defined(argument) == (test == "ifdef"))
            }
            _ => Err(format!("`#{test}` takes one name")),
        },
        "if" => {
            let expanded = macros.expand_condition(argument)?;
            let mut parser = Parser { rest: &expanded, macros };
            let value = parser.binary(0, 0)?;
            if parser.rest.is_empty() { Ok(value != 0) } else { Err(parser.unexpected()) }
        }
        _ => Err(format!("unexpected `{test}` after `#else`")),
    }
}

/// The line and the file that a `#line` gives.
pub(super) fn line_numbers(
    argument: &str,
    macros: &mut Macros,
) -> Result<(i64, Option<i64>), String> {
    let expanded = macros.expand(argument)?;
    let mut parser = Parser { rest: &expanded, macros };
    // The file may be a name in quotes.
    Ok((parser.binary(0, 0)?, parser.binary(0, 0).ok()))
}

struct Parser<'a> {
    rest: &'a str,
    macros: &'a Macros,
}

impl Parser<'_> {
    fn binary(&mut self, looser: u8, depth: usize) -> Result<i64, String> {
        let mut left = self.operand(depth)?;
        loop {
            self.rest = self.rest.trim_start();
            match OPERATORS.iter().find(|(spelling, ..)| self.rest.starts_with(spelling)) {
                Some(&(spelling, binding, apply)) if binding > looser => {
                    self.rest = &self.rest[spelling.len()..];
                    left = apply(left, self.binary(binding, depth)?);
                }
                _ => return Ok(left),
            }
        }
    }

    fn operand(&mut self, depth: usize) -> Result<i64, String> {
        if depth > limits::NESTING {
            return Err(format!(
                "the condition is nested more than {} levels deep",
                limits::NESTING
            ));
        }
        let token = Lexer::new(self.rest).next().ok_or("the condition ends too early")?;
        let text = token.text(self.rest);
        self.rest = &self.rest[token.end..];
        match token.kind {
            Kind::Mark(b'!') => Ok((self.operand(depth + 1)? == 0).into()),
            Kind::Mark(b'-') => Ok(self.operand(depth + 1)?.wrapping_neg()),
            Kind::Mark(b'+') => self.operand(depth + 1),
            Kind::Mark(b'~') => Ok(!self.operand(depth + 1)?),
            Kind::Mark(b'(') => {
                let value = self.binary(0, depth + 1)?;
                self.rest = self.rest.strip_prefix(')').ok_or_else(|| self.unexpected())?;
                Ok(value)
            }
            Kind::Word => Ok(self.macros.value_of_word(text)),
            _ => literal::whole_number(text.trim_end_matches(['u', 'U', 'i']))
                .ok_or_else(|| format!("a condition takes whole numbers, not `{text}`")),
        }
    }

    fn unexpected(&self) -> String {
        self.rest.chars().next().map_or("the condition has no closing `)`".to_owned(), |c| {
            format!("unexpected `{c}` in the condition")
        })
    }
}
