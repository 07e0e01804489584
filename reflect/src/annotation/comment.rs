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
                let content = line.trim_start().trim_start_matches([gutter, '!']);
                let source_start = line_start + line.len() - content.len();
                joined.lines.push(Line {
                    start: joined.text.len(),
                    source_start,
                    is_doc: is_doc(comment),
                });
                joined.text.push_str(if is_disabled_code(content) { "" } else { content });
                joined.text.push('\n');
                line_start += line.len() + 1;
            }
        }
        joined
    }

    /// Where a range within one line lies in the source.
    pub fn source_range(&self, range: Range<usize>) -> Range<usize> {
        let line = &self.lines[self.lines.partition_point(|line| line.start <= range.start) - 1];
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

/// Whether a line is a declaration that was commented out together with its own comment, as in
/// `// old: f32, // @range(0, 1)`. Its tags are not meant for the next declaration.
fn is_disabled_code(line: &str) -> bool {
    let Some((code, _)) = line.split_once("//").or_else(|| line.split_once("/*")) else {
        return false;
    };
    let code = code.trim();
    let is_own_tag =
        |name: &str| super::TagKind::ALL.iter().any(|kind| name.starts_with(kind.name()));
    let declares = code.ends_with(';') || (code.ends_with(',') && code.contains(':'));
    declares && !code.strip_prefix('@').is_some_and(is_own_tag)
}
