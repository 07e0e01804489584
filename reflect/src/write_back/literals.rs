//! Changes the literals of an initialiser one by one, so that its constructor, suffixes, comments
//! and lines stay. This serves every language whose numbers look like C's.

use std::ops::Range;

use super::{bytes::Replacement, spell, value};
use crate::{
    Span,
    lexer::{Kind, Lexer},
    model::ControlSource,
};

struct Literal {
    /// With its sign, without its suffix.
    range: Range<usize>,
    number: f64,
}

/// `None` unless the literals at `site` are the very numbers of the present default.
pub(super) fn replace(
    site: &Span,
    source: &ControlSource,
    wanted: &[f64],
) -> Option<Vec<Replacement>> {
    let (text, scalar) = (site.text(), source.control.slot.scalar);
    let literals = scan(text)?;
    let written = literals.iter().map(|literal| scalar.tidy(literal.number));
    if !written.eq(value::defaults(source)) {
        return None;
    }
    let changed = literals.iter().zip(wanted).filter(|(old, new)| scalar.tidy(old.number) != **new);
    let replacement = |(old, &new): (&Literal, &f64)| Replacement {
        range: site.range.start + old.range.start..site.range.start + old.range.end,
        text: spell::number(scalar, new, text[old.range.clone()].contains(['.', 'e', 'E'])),
    };
    Some(changed.map(replacement).collect())
}

fn scan(text: &str) -> Option<Vec<Literal>> {
    let (mut literals, mut sign, mut templates) = (Vec::new(), None, 0);
    for token in Lexer::new(text) {
        let (word, minus) = (token.text(text), sign.take());
        match token.kind {
            Kind::Mark(b'-') => sign = Some(token.start),
            Kind::Mark(b'<') => templates += 1,
            Kind::Mark(b'>') => templates -= 1,
            Kind::Mark(b'*' | b'/' | b'+' | b';') => return None,
            Kind::Word if word.parse::<bool>().is_ok() => {
                literals.push(Literal { range: token.range(), number: f64::from(word == "true") });
            }
            Kind::Number if templates == 0 => {
                let digits =
                    word.split(['f', 'F', 'h', 'i', 'l', 'u', 'U']).next()?.trim_end_matches('_');
                let number: f64 = digits.replace('_', "").parse().ok()?;
                literals.push(Literal {
                    range: minus.unwrap_or(token.start)..token.start + digits.len(),
                    number: if minus.is_some() { -number } else { number },
                });
            }
            _ => {}
        }
    }
    Some(literals)
}
