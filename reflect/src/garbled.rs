//! Warns of text that may have been decoded wrongly. One warning speaks for a whole file.

use std::{ops::Range, sync::Arc};

use crate::{
    Diagnostic, SourceFile, annotation,
    language::Language,
    lexer::{Kind, Lexer},
    source::{Decoding, MappedText},
};

/// The lower-case letters that Windows-1252 has at the same bytes as Windows-1250 and -1254.
const COMMON_LETTERS: &str = "áâäçéëíîóôöúüß";

/// A warning at the first doubtful character that is not in a plain comment.
pub(crate) fn warning(file: &Arc<SourceFile>) -> Option<Diagnostic> {
    match file.decoding {
        Decoding::Unicode => None,
        Decoding::Guessed { has_utf8 } => {
            if !has_utf8 && is_plainly_western(&file.text) {
                return None;
            }
            let site = file.span(first_that_matters(file, |c| !c.is_ascii())?);
            let message = "this file is not UTF-8, and its text may be garbled";
            Some(Diagnostic::warning(&site, message).help(
                "save it as UTF-8, or name its `encoding` under `[package.metadata.tweakgen]`, \
                 such as \"gbk\", \"shift_jis\", \"windows-1251\" or \"windows-1252\"",
            ))
        }
        Decoding::Named(_) => {
            let site = file.span(first_that_matters(file, |c| c == char::REPLACEMENT_CHARACTER)?);
            let message = "this text is neither UTF-8 nor in the package's `encoding`";
            Some(Diagnostic::warning(&site, message).help("save the file as UTF-8"))
        }
    }
}

/// Whether all that is not ASCII is an accent in a word such as "Größe". Other scripts, read as
/// Windows-1252, give symbols, words with little ASCII, and capitals inside words.
fn is_plainly_western(text: &str) -> bool {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
    words.filter(|word| !word.is_ascii()).all(|word| {
        let (plain, accented): (Vec<_>, Vec<_>) = word.chars().partition(char::is_ascii);
        plain.len() > accented.len()
            && word.chars().skip(1).all(char::is_lowercase)
            && accented.iter().flat_map(|c| c.to_lowercase()).all(|c| COMMON_LETTERS.contains(c))
    })
}

fn first_that_matters(
    file: &Arc<SourceFile>,
    is_doubtful: fn(char) -> bool,
) -> Option<Range<usize>> {
    let text = file.text.as_str();
    let find = |range: Range<usize>| {
        let (at, c) = text[range.clone()].char_indices().find(|&(_, c)| is_doubtful(c))?;
        Some(range.start + at..range.start + at + c.len_utf8())
    };
    let is_glsl = Language::of(&file.path) == Some(Language::Glsl);
    let mut tokens = if is_glsl { Lexer::glsl(text) } else { Lexer::new(text) }.peekable();
    let source = MappedText::of(file);
    while let Some(token) = tokens.next() {
        // Names become labels, and pragmas have labels in them.
        if token.kind != Kind::Comment {
            if let Some(found) = find(token.range()) {
                return Some(found);
            }
            continue;
        }
        let mut comments = vec![token.range()];
        while let Some(next) = tokens.next_if(|next| next.kind == Kind::Comment) {
            comments.push(next.range());
        }
        let whole = comments.iter().filter(|&it| is_read_whole(&text[it.clone()], is_doubtful));
        let read = annotation::ranges_read(&source, &comments).into_iter().chain(whole.cloned());
        if let Some(found) = read.filter_map(find).min_by_key(|range| range.start) {
            return Some(found);
        }
    }
    None
}

/// An ISF header, or a comment whose last `\` may be the second byte of a character: it would join
/// the next line to it.
fn is_read_whole(comment: &str, is_doubtful: fn(char) -> bool) -> bool {
    comment.strip_prefix("/*").is_some_and(|inside| inside.trim_start().starts_with('{'))
        || comment.strip_suffix('\\').is_some_and(|before| before.ends_with(is_doubtful))
}
