//! Tells tags from prose.

use std::ops::Range;

use super::{
    Annotation, Tag, TagKind, TagValue,
    comment::{self, CommentText},
    tag::Takes,
    value,
};
use crate::{Diagnostic, limits, nearest, source::MappedText};

/// After one of these words, a tag is being talked about.
const LEADS_TO_A_NAME: [&str; 14] = [
    "a", "an", "the", "no", "its", "this", "that", "own", "any", "see", "use", "with", "or", "and",
];

/// Reads a run of comments. Errors in tags go to `diagnostics`.
pub(super) fn scan(
    source: &MappedText,
    comments: &[Range<usize>],
    requested: Option<TagKind>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Annotation {
    let is_of_interest = |comment: &str| comment.contains('@') || comment::is_doc(comment);
    if !comments.iter().any(|range| is_of_interest(&source.text[range.clone()])) {
        return Annotation::default();
    }
    let comments = CommentText::new(&source.text, comments);
    let scanner = Scanner::run_over(source, &comments, requested, diagnostics);
    Annotation { doc: comments.prose(&scanner.extents), tags: scanner.tags }
}

/// The parts of a run of comments whose text counts: doc comments and tags.
pub(crate) fn ranges_read(source: &MappedText, comments: &[Range<usize>]) -> Vec<Range<usize>> {
    let (text, mut diagnostics) = (CommentText::new(&source.text, comments), Vec::new());
    let extents = Scanner::run_over(source, &text, None, &mut diagnostics).extents;
    // A tag that cannot be read has no extent, and a wrong decoding may be the reason.
    if diagnostics.iter().any(Diagnostic::is_error) {
        return comments.to_vec();
    }
    let docs = comments.iter().filter(|&it| comment::is_doc(&source.text[it.clone()]));
    let in_source = |tag: Range<usize>| {
        let [start, end] = [tag.start, tag.end].map(|it| text.source_offset(it));
        source.text.floor_char_boundary(start)..source.text.floor_char_boundary(end)
    };
    docs.cloned().chain(extents.into_iter().map(in_source)).collect()
}

struct Scanner<'a> {
    source: &'a MappedText,
    comments: &'a CommentText,
    /// A tag that is otherwise [prose](TagKind::is_on_request).
    requested: Option<TagKind>,
    diagnostics: &'a mut Vec<Diagnostic>,
    tags: Vec<Tag>,
    /// What the tags and their values cover.
    extents: Vec<Range<usize>>,
}

impl<'a> Scanner<'a> {
    fn run_over(
        source: &'a MappedText,
        comments: &'a CommentText,
        requested: Option<TagKind>,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let mut scanner = Self {
            source,
            comments,
            requested,
            diagnostics,
            tags: Vec::new(),
            extents: Vec::new(),
        };
        scanner.run();
        scanner
    }

    fn run(&mut self) {
        let text = self.comments.text.as_str();
        let mut at = 0;
        let mut after_prose = false;
        let mut in_word = false;
        while self.diagnostics.len() <= limits::DIAGNOSTICS
            && let Some(c) = text[at..].chars().next()
        {
            if (at == 0 || text[..at].ends_with('\n'))
                && let Some(end) = self.disabled_declaration(at)
            {
                at = end;
                continue;
            }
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

    /// If the line at `start` is a declaration that was commented out, returns its end. What stands
    /// above it is not meant for the next declaration.
    fn disabled_declaration(&mut self, start: usize) -> Option<usize> {
        let end = start + self.comments.text[start..].find('\n')? + 1;
        if self.comments.is_doc_at(start)
            || !comment::is_disabled_code(&self.comments.text[start..end])
        {
            return None;
        }
        let orphans = self.tags.extract_if(.., |tag| !tag.kind.concerns_the_file());
        self.diagnostics.extend(orphans.filter(|tag| !tag.doubtful).map(|tag| tag.unattached()));
        self.extents.splice(.., std::iter::once(0..end));
        Some(end)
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
        let has_colon = unspaced.starts_with([':', '=']);
        let rest =
            unspaced.strip_prefix([':', '=']).unwrap_or(unspaced).trim_start_matches([' ', '\t']);
        let follows = Follows::of(rest, has_colon);
        let site = || self.source.locate(self.comments.source_range(start..name_end));

        let requested = self.requested;
        let known =
            || TagKind::ALL.iter().filter(|&&it| !it.is_on_request() || Some(it) == requested);
        let Some(&kind) = known().find(|kind| kind.name() == name) else {
            let in_sentence =
                after_prose && matches!(follows, Follows::Words | Follows::Punctuation);
            let meant = nearest(name, known().map(|kind| kind.name()));
            if let Some(meant) = meant.filter(|_| !in_sentence) {
                let warning = Diagnostic::warning(&site(), format!("unknown tag `@{name}`"));
                self.diagnostics.push(warning.help(format!("did you mean `@{meant}`?")));
            }
            return None;
        };
        let mut tag = Tag { kind, value: None, site: site(), value_site: None, doubtful: false };
        let before = text[..start].trim_end_matches(' ');
        let is_named = after_prose
            && before
                .rsplit([' ', '\n'])
                .next()
                .is_some_and(|word| LEADS_TO_A_NAME.contains(&&*word.to_lowercase()));
        let is_set_off = before.ends_with('(') && rest.starts_with(')');
        let continues_sentence = follows == Follows::Words && self.line_before_runs_on(start);
        let is_spaced = !has_colon && text[name_end..].starts_with(' ');
        let takes_value = match (kind.takes(), follows) {
            (
                Takes::Nothing | Takes::Optional,
                Follows::Word | Follows::Words | Follows::Punctuation,
            ) if after_prose && !is_set_off && !names_color_space(rest) => return None,
            // Text after it is a remark, but a lone value is a mistake.
            (Takes::Nothing, _) => value::parse(rest).is_ok_and(|(value, after)| {
                let is_remark = |part: &TagValue| part.as_text().is_some();
                !value.elements().iter().any(is_remark)
                    && Follows::of(after, false) == Follows::Nothing
            }),
            (Takes::Optional, _) => {
                let is_colour = rest.starts_with(['{', '[', '#', '"', '\''])
                    || rest.starts_with("rgb(")
                    || rest.starts_with("hsl(");
                has_colon
                    || is_colour
                    || (rest.starts_with('(') && !is_spaced)
                    || names_color_space(rest)
            }
            (_, Follows::Value) => {
                tag.doubtful = is_spaced
                    && after_prose
                    && rest.starts_with('(')
                    && value::parse(rest).is_err();
                true
            }
            (Takes::Word | Takes::Path, Follows::Word) => {
                tag.doubtful = after_prose;
                true
            }
            (Takes::Text, Follows::Word) if !is_named => true,
            _ if after_prose => return None,
            (Takes::Value | Takes::Defines, _) if continues_sentence => return None,
            (Takes::Word | Takes::Path, _) => {
                tag.doubtful = continues_sentence;
                true
            }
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
        let last = self.comments.source_offset(text[..end].trim_end().len());
        let first = self.comments.source_offset(text.len() - rest.trim_start().len());
        tag.value_site = Some(self.source.locate(first.min(last)..last));
        if !tag.doubtful {
            self.extents.push(start..end);
        }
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
        let ends = |text: &str| {
            ["\n", "@", "//"]
                .iter()
                .any(|end| text.trim_start_matches([' ', '\t', ',']).starts_with(end))
        };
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

/// A slip counts too, so that it is reported.
fn names_color_space(rest: &str) -> bool {
    let word = &rest[..value::word_length(rest)];
    word.eq_ignore_ascii_case("hdr") || nearest(word, ["srgb", "linear"]).is_some()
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
        let (words, after) = rest.split_at(
            rest.split(['\n', '@'])
                .next()
                .and_then(|line| line.split("//").next())
                .map_or(0, str::len),
        );
        return Ok((TagValue::Text(words.trim_end_matches([' ', '\t', ',']).to_owned()), after));
    }
    let (value, after) = match kind.takes() {
        Takes::Path if value::word_length(rest) > 0 => return Ok(value::parse_path(rest)),
        Takes::Defines => value::parse_as_written(rest)?,
        _ => value::parse(rest)?,
    };
    if let Some(reason) = runs_on(kind, &value, after) {
        return Err(reason.to_owned());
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

/// Why what follows a value cannot be prose. Taking the first of `1, 2, 3` or of `2 * PI` would be a wrong value.
fn runs_on(kind: TagKind, value: &TagValue, after: &str) -> Option<&'static str> {
    let next = after.trim_start_matches([' ', '\t', ',']);
    let is_closed = matches!(value, TagValue::Text(_) | TagValue::List(_));
    let subtracts = next
        .strip_prefix('-')
        .is_some_and(|name| Follows::of(name.trim_start_matches(' '), false) == Follows::Word);
    let is_operator = next.starts_with(['*', '+', '^', '%'])
        || next.starts_with("<<")
        || (next.starts_with('/') && !next.starts_with("//"));
    if !is_closed && (is_operator || subtracts || after.starts_with('(')) {
        Some("a value cannot be computed here; name a constant instead")
    } else if !is_closed
        && next.trim_start_matches(['+', '-', '.', ' ']).starts_with(|c: char| c.is_ascii_digit())
    {
        Some("several numbers need brackets")
    } else if (kind == TagKind::Range && next.starts_with("step"))
        || (kind == TagKind::Color && names_color_space(next))
    {
        Some("all of its parts belong in one pair of braces")
    } else {
        None
    }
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
