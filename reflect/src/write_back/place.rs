//! Puts a new default where the old one stands, or where a person would add one.

use super::{Tuned, bytes::Replacement, literals, matching::NewDefault, spell};
use crate::{
    Diagnostic, Span,
    diagnostic::Fallible,
    lexer::{Kind, Lexer},
    model::{DefaultPlace, Syntax},
};

/// The edits of `file_text` that write a new default. An inline shader's file is its Rust file.
pub(super) fn replacements(
    wanted: &mut NewDefault<'_>,
    file_text: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Fallible<Vec<Replacement>> {
    let (of, source) = (wanted.of, wanted.of.source);
    let by_hand = |reason: &str, value: &Tuned| {
        Diagnostic::error(
            &source.site,
            format!("the default of `{}` cannot be rewritten: {reason}", of.name()),
        )
        .help(format!("write {value} there by hand"))
    };
    let (old, syntax) = match &source.place {
        DefaultPlace::Written(site, syntax) => (site.text(), syntax),
        DefaultPlace::Missing { .. } => ("", &Syntax::Tag),
        DefaultPlace::Hosted => return Err(by_hand("the file gives it none", &wanted.value).into()),
    };
    if let (DefaultPlace::Written(site, _), Tuned::Numbers(numbers)) =
        (&source.place, &wanted.value)
        && *syntax != Syntax::Tag
        && let Some(replacements) = literals::replace(site, source, numbers)
    {
        return Ok(replacements);
    }
    let text = spell::whole(of, syntax, old, &mut wanted.value);
    let text = text.ok_or_else(|| by_hand("its constructor is not known", &wanted.value))?;
    // Rounding may have led back to the present colour.
    if wanted.is_met_by(source) {
        return Ok(Vec::new());
    }
    let site = match &source.place {
        DefaultPlace::Written(site, _) => site,
        DefaultPlace::Hosted => unreachable!("it was refused above"),
        DefaultPlace::Missing { last_tag } => {
            return Ok(vec![new_tag(&source.site, last_tag.as_ref(), &text)]);
        }
    };
    if *syntax != Syntax::Tag && matches!(wanted.value, Tuned::Numbers(_)) {
        if Lexer::new(old).any(|token| token.kind == Kind::Comment) {
            return Err(by_hand("a comment inside it would be lost", &wanted.value).into());
        }
        if old.contains(['*', '/', '+']) {
            diagnostics.push(Diagnostic::warning(
                site,
                format!("`{text}` takes the place of this formula"),
            ));
        }
    }
    let mut range = site.range.clone();
    // In a Rust string, a value in escaped quotes starts and ends one byte further out.
    if old.starts_with('"') && file_text[..range.start].ends_with('\\') {
        range = range.start - 1..range.end + 1;
    }
    let is_call = *syntax == Syntax::Tag && old.starts_with('(');
    Ok(vec![Replacement { range, text: if is_call { format!("({text})") } else { text } }])
}

fn new_tag(name: &Span, last_tag: Option<&Span>, value: &str) -> Replacement {
    let text = &name.file.text;
    let insert = |at: usize, text: String| Replacement { range: at..at, text };
    let rest_of_line = |at: usize| text[at..].lines().next().unwrap_or_default().trim_end();
    let ends_its_line = |tag: &&Span| matches!(rest_of_line(tag.range.end).trim_start(), "" | "*/");
    if let Some(tag) = last_tag.filter(ends_its_line) {
        return insert(tag.range.end, format!(" @default: {value}"));
    }
    let line = rest_of_line(name.range.end);
    let end = name.range.end + line.len();
    match Lexer::new(line).last() {
        Some(last) if is_last_on_its_line(line, &text[end..]) => {
            let marker = if last.text(line).starts_with("//") { "" } else { " //" };
            insert(end, format!("{marker} @default: {value}"))
        }
        _ => insert(name.range.start, format!("/* @default: {value} */ ")),
    }
}

/// Whether a declaration ends on the `line` that follows its name, and only comments come after it.
fn is_last_on_its_line(line: &str, below: &str) -> bool {
    let (mut depth, mut has_ended) = (0, false);
    for token in Lexer::new(line) {
        match token.kind {
            Kind::Comment
                if token.text(line).starts_with("//") || token.text(line).ends_with("*/") => {}
            Kind::Comment | Kind::Mark(b'}') => return false,
            _ if has_ended => return false,
            Kind::Mark(b'(' | b'[' | b'<') => depth += 1,
            Kind::Mark(b')' | b']' | b'>') => depth -= 1,
            Kind::Mark(b',' | b';') => has_ended = depth == 0,
            _ => {}
        }
    }
    has_ended || Lexer::new(below).find(|it| it.kind != Kind::Comment).is_some_and(|it| it.is(b'}'))
}
