//! Tells tags from prose.

use std::ops::Range;

use super::{
    Annotation, Tag, TagKind, TagValue,
    comment::{self, CommentText},
    tag::Takes,
    value,
};
use crate::{Diagnostic, limits, nearest, source::MappedText};

/// Reads a run of comments. Faults in tags go to `diagnostics`.
pub(super) fn scan(
    source: &MappedText,
    comments: &[Range<usize>],
    diagnostics: &mut Vec<Diagnostic>,
) -> Annotation {
    let is_of_interest = |comment: &str| comment.contains('@') || comment::is_doc(comment);
    if !comments.iter().any(|range| is_of_interest(&source.text[range.clone()])) {
        return Annotation::default();
    }
    let site = source.locate(comments[0].clone());
    let comments = CommentText::new(&source.text, comments);
    let mut scanner =
        Scanner { source, comments: &comments, diagnostics, tags: Vec::new(), extents: Vec::new() };
    scanner.run();
    let doc = comments.prose(&scanner.extents);
    let mut tags = scanner.extents.iter().map(|tag| &comments.text[tag.clone()]);
    if site.file.has_guessed_encoding && (looks_garbled(&doc) || tags.any(looks_garbled)) {
        let warning =
            Diagnostic::warning(&site, "this text is in a legacy code page, and will look garbled");
        scanner.diagnostics.push(warning.help("save the file as UTF-8"));
    }
    Annotation { doc, tags: scanner.tags }
}

/// Western text has accents here and there; another script, read as Western, has them in runs.
fn looks_garbled(text: &str) -> bool {
    text.split(|c: char| c.is_ascii()).any(|run| run.chars().count() >= 3)
}

struct Scanner<'a> {
    source: &'a MappedText,
    comments: &'a CommentText,
    diagnostics: &'a mut Vec<Diagnostic>,
    tags: Vec<Tag>,
    /// What the tags and their values cover.
    extents: Vec<Range<usize>>,
}

impl Scanner<'_> {
    fn run(&mut self) {
        let text = self.comments.text.as_str();
        let mut at = 0;
        let mut after_prose = false;
        let mut in_word = false;
        while self.diagnostics.len() <= limits::DIAGNOSTICS
            && let Some(c) = text[at..].chars().next()
        {
            let end = match c {
                '`' => Some(at + code_length(&text[at..])),
                '@' if !in_word => self.candidate(at, after_prose),
                _ => None,
            };
            after_prose = match c {
                '\n' => false,
                '@' if end.is_some() => false,
                _ => after_prose || c.is_alphanumeric() || c == '`',
            };
            in_word = end.is_none() && (c.is_ascii_alphanumeric() || "_.-/\\\"'@".contains(c));
            at = end.unwrap_or(at + c.len_utf8());
        }
    }

    /// Looks at the `@` at `start`. If it begins a tag, returns where that ends.
    fn candidate(&mut self, start: usize, after_prose: bool) -> Option<usize> {
        let text = self.comments.text.as_str();
        let word = &text[start + 1..];
        let name = &word[..word
            .find(|c: char| c != '-' && !unicode_ident::is_xid_continue(c))
            .unwrap_or(word.len())];
        let name_end = start + 1 + name.len();
        let unspaced = text[name_end..].trim_start_matches([' ', '\t']);
        let has_colon = unspaced.starts_with(':');
        let rest = unspaced.strip_prefix(':').unwrap_or(unspaced).trim_start_matches([' ', '\t']);
        let follows = Follows::of(rest, has_colon);
        let site = || self.source.locate(self.comments.source_range(start..name_end));

        let Some(&kind) = TagKind::ALL.iter().find(|kind| kind.name() == name) else {
            let in_sentence =
                after_prose && matches!(follows, Follows::Words | Follows::Punctuation);
            let meant = nearest(name, TagKind::ALL.iter().map(|kind| kind.name()));
            if let Some(meant) = meant.filter(|_| !in_sentence) {
                let warning = Diagnostic::warning(&site(), format!("unknown tag `@{name}`"));
                self.diagnostics.push(warning.help(format!("did you mean `@{meant}`?")));
            }
            return None;
        };
        let mut tag = Tag { kind, value: None, site: site(), doubtful: false };
        let continues_sentence = follows == Follows::Words && self.line_before_runs_on(start);
        let takes_value = match (kind.takes(), follows) {
            (
                Takes::Nothing | Takes::Optional,
                Follows::Word | Follows::Words | Follows::Punctuation,
            ) if after_prose && !names_color_space(rest) => return None,
            (Takes::Nothing, _) => {
                has_colon && value::parse(rest).is_ok_and(|(value, _)| value.as_text().is_none())
            }
            (Takes::Optional, _) => {
                has_colon || rest.starts_with(['{', '(', '"', '\'']) || names_color_space(rest)
            }
            (_, Follows::Value) => true,
            (Takes::Word, Follows::Word) => {
                tag.doubtful = after_prose;
                true
            }
            _ if after_prose => return None,
            (Takes::Value | Takes::Word, _) if continues_sentence => return None,
            _ => true,
        };
        let end = match takes_value.then(|| read_value(kind, rest)) {
            None => name_end,
            Some(Ok((value, after))) => {
                tag.value = Some(value);
                text.len() - after.len()
            }
            Some(Err(_)) if tag.doubtful => return None,
            Some(Err(reason)) => {
                self.diagnostics.push(*tag.bad_value(reason));
                return Some(name_end);
            }
        };
        self.extents.extend((!tag.doubtful).then_some(start..end));
        self.tags.push(tag);
        Some(end)
    }

    /// Whether `at` starts a line whose predecessor stops in the middle of a sentence.
    fn line_before_runs_on(&self, at: usize) -> bool {
        let Some(before) =
            self.comments.text[..at].trim_end_matches([' ', '\t']).strip_suffix('\n')
        else {
            return false;
        };
        let ends_in_tag = self.extents.last().is_some_and(|tag| tag.end >= before.trim_end().len());
        before.ends_with(char::is_alphabetic) && !ends_in_tag
    }
}

/// What stands after a tag's name on its line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Follows {
    /// The line's end, or another tag.
    Nothing,
    /// A colon, a bracket, a quote or a number.
    Value,
    /// One word and then nothing.
    Word,
    Words,
    Punctuation,
}

impl Follows {
    fn of(rest: &str, has_colon: bool) -> Self {
        let ends = |text: &str| text.trim_start_matches([' ', '\t', ',']).starts_with(['\n', '@']);
        let (word, after_word) = rest.split_at(value::word_length(rest));
        let is_number =
            rest.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit());
        let is_named_bound = rest.starts_with('-') && value::word_length(&rest[1..]) > 0
            || after_word.starts_with("..");
        if has_colon
            || is_number
            || is_named_bound
            || rest.starts_with(['{', '[', '(', '"', '\'', '#'])
        {
            Self::Value
        } else if ends(rest) {
            Self::Nothing
        } else if word.is_empty() {
            Self::Punctuation
        } else if ends(after_word) {
            Self::Word
        } else {
            Self::Words
        }
    }
}

fn names_color_space(rest: &str) -> bool {
    ["srgb", "linear", "hdr"]
        .iter()
        .any(|space| rest[..value::word_length(rest)].eq_ignore_ascii_case(space))
}

fn read_value(kind: TagKind, rest: &str) -> Result<(TagValue, &str), String> {
    if kind.takes() == Takes::Nothing {
        return Err("it takes no value".to_owned());
    }
    // A value in brackets may start on the next line.
    let rest =
        Some(rest.trim_start()).filter(|next| next.starts_with(['{', '[', '('])).unwrap_or(rest);
    if rest.starts_with(['\n', '@']) {
        return Err("the value is missing".to_owned());
    }
    if kind.takes() == Takes::Text && !rest.starts_with(['{', '(', '"', '\'']) {
        let (words, after) = rest.split_at(rest.find(['\n', '@']).unwrap_or(rest.len()));
        return Ok((TagValue::Text(words.trim_end_matches([' ', '\t', ',']).to_owned()), after));
    }
    let (value, after) = value::parse(rest)?;
    // Taking the first of `1, 2, 3` or of `2 * PI` and calling the rest prose would be a wrong value.
    let next = after.trim_start_matches([' ', '\t', ',']);
    if matches!(value, TagValue::Number(_) | TagValue::Name(_) | TagValue::Negated(_)) {
        let operand = next.trim_start_matches(['+', '-', '.', ' ']);
        if next.starts_with(['*', '+'])
            || (next.starts_with('/') && !next.starts_with("//"))
            || after.starts_with('(')
        {
            return Err("a value cannot be computed here; name a constant instead".to_owned());
        } else if operand.starts_with(|c: char| c.is_ascii_digit()) {
            return Err("several numbers need brackets".to_owned());
        }
    }
    // `@default(0.4)` and `@label("Fog")` put parentheses around one value.
    Ok(match value {
        TagValue::List(mut one)
            if one.len() == 1 && rest.starts_with('(') && kind != TagKind::Options =>
        {
            (one.remove(0), after)
        }
        value => (value, after),
    })
}

/// The length of the code span or fenced block at the start of `text`, or of its unpaired backticks.
fn code_length(text: &str) -> usize {
    let body = text.trim_start_matches('`');
    let fence = &text[..text.len() - body.len()];
    let close = match fence.len() {
        1 | 2 => body.find(['`', '\n']).filter(|&at| body[at..].starts_with(fence)),
        _ => body.find("```"),
    };
    fence.len() + close.map_or(0, |at| body.len() - body[at..].trim_start_matches('`').len())
}
