//! Comments without their markers.

use std::ops::Range;

/// The lines of a run of comments as one text, so that a value may span them.
#[derive(Default)]
pub(super) struct CommentText {
    /// Every line ends in `\n`.
    pub text: String,
    lines: Vec<Line>,
}

struct Line {
    start: usize,
    source_start: usize,
    is_doc: bool,
}

pub(super) fn is_doc(comment: &str) -> bool {
    matches!(comment.as_bytes(), [b'/', b'/', b'/', rest @ ..] if !rest.starts_with(b"/"))
        || matches!(comment.as_bytes(), [b'/', b'*', b'*', next, ..] if !b"*/".contains(next))
}

impl CommentText {
    pub fn new(source: &str, comments: &[Range<usize>]) -> Self {
        let mut joined = Self::default();
        for range in comments {
            let comment = &source[range.clone()];
            let (body, gutter) = match comment.strip_prefix("/*") {
                Some(block) => {
                    (block.strip_suffix("*/").unwrap_or(block).trim_end_matches('*'), '*')
                }
                None => (&comment[2..], '/'),
            };
            let mut line_start = range.start + 2;
            for line in body.split('\n') {
                let content = line.trim_start().trim_start_matches([gutter, '!', '<']);
                let source_start = line_start + line.len() - content.len();
                joined.lines.push(Line {
                    start: joined.text.len(),
                    source_start,
                    is_doc: is_doc(comment),
                });
                // A no-break space, as pasted from a web page, has the two bytes of two spaces.
                joined.text.push_str(&content.replace('\u{a0}', "  "));
                joined.text.push('\n');
                line_start += line.len() + 1;
            }
        }
        joined
    }

    /// Whether the line at `offset` is of a doc comment.
    pub fn is_doc_at(&self, offset: usize) -> bool {
        self.line_at(offset).is_doc
    }

    fn line_at(&self, offset: usize) -> &Line {
        &self.lines[self.lines.partition_point(|line| line.start <= offset) - 1]
    }

    /// Where an offset lies in the source.
    pub fn source_offset(&self, offset: usize) -> usize {
        self.source_range(offset..offset).start
    }

    /// Where a range within one line lies in the source.
    pub fn source_range(&self, range: Range<usize>) -> Range<usize> {
        let line = self.line_at(range.start);
        let start = line.source_start + range.start - line.start;
        start..start + range.len()
    }

    /// The prose of the doc comments, without the sorted ranges in `tags`. Wrapped lines are joined.
    pub fn prose(&self, tags: &[Range<usize>]) -> String {
        let mut blanked = self.text.clone();
        for tag in tags {
            let blanks: String = self.text[tag.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
                .collect();
            blanked.replace_range(tag.clone(), &blanks);
        }
        let mut prose = String::new();
        let mut separator = "";
        for ((line, text), original) in
            self.lines.iter().zip(blanked.split('\n')).zip(self.text.split('\n'))
        {
            let has_tag = text != original;
            let words: Vec<_> =
                text.split_whitespace().filter(|word| !has_tag || *word != ",").collect();
            match words.first() {
                _ if !line.is_doc => {}
                None if !has_tag && !prose.is_empty() => separator = "\n\n",
                None => {}
                Some(first) => {
                    let starts_item = ["-", "*"].contains(first) && separator == " ";
                    prose.push_str(if starts_item { "\n" } else { separator });
                    prose.push_str(&words.join(" "));
                    separator = " ";
                }
            }
        }
        prose
    }
}

/// Whether a line is a declaration that was commented out, as in `// old: f32, // @range(0, 1)`.
pub(super) fn is_disabled_code(line: &str) -> bool {
    let code =
        line.split("//").next().and_then(|code| code.split("/*").next()).unwrap_or_default().trim();
    let words: Vec<_> = code
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect();
    let is_own_tag =
        |name: &str| super::TagKind::ALL.iter().any(|kind| name.starts_with(kind.name()));
    let is_type = |word: &str| {
        [
            "f16", "f32", "f64", "i32", "u32", "usize", "bool", "String", "vec", "Vec", "mat",
            "Mat", "array<", "[",
        ]
        .iter()
        .any(|it| word.starts_with(it))
    };
    let is_member = code.split_once(':').is_some_and(|(name, ty)| {
        let is_struct = ty
            .trim()
            .strip_suffix(',')
            .is_some_and(|ty| ty.starts_with(char::is_uppercase) && !ty.contains(' '));
        let is_name = name.rsplit([')', ' ']).count()
            <= 1 + name.matches('@').count() * 2 + name.matches("pub").count();
        is_name
            && (is_struct
                || (is_type(ty.trim_start()) && (code.ends_with(',') || !ty.trim().contains(' '))))
    });
    let is_variable = code.ends_with(';')
        && words
            .iter()
            .any(|word| ["var", "const", "override", "uniform", "static"].contains(word));
    (is_member || is_variable) && !code.split('@').skip(1).any(is_own_tag)
}
