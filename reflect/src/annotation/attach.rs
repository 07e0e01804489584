//! Decides which declaration a comment belongs to.

use std::ops::Range;

use super::{Annotation, Tag, TagKind, scan::scan};
use crate::{Diagnostic, source::MappedText};

/// Something that comments can belong to.
pub(crate) struct Anchor {
    /// From its first attribute to its `,` or `;`, or to the `{` of its body.
    pub head: Range<usize>,
    /// The end of its body's `}`.
    pub body_end: Option<usize>,
    /// Whether tags mean anything on it. A function only has a doc comment.
    pub takes_tags: bool,
}

pub(crate) struct Attached {
    /// An annotation for each anchor.
    pub annotations: Vec<Annotation>,
    pub file_tags: Vec<Tag>,
}

/// Reads all `comments` of `source` and hands them to `anchors`. Both are in source order.
pub(crate) fn attach(
    source: &MappedText,
    comments: &[Range<usize>],
    anchors: &[Anchor],
    diagnostics: &mut Vec<Diagnostic>,
) -> Attached {
    let mut attached =
        Attached { annotations: vec![Annotation::default(); anchors.len()], file_tags: Vec::new() };
    let mut ends: Vec<(usize, usize)> = (anchors.iter().enumerate())
        .flat_map(|(index, anchor)| {
            [Some(anchor.head.end), anchor.body_end]
                .into_iter()
                .flatten()
                .map(move |end| (end, index))
        })
        .collect();
    ends.sort_unstable();

    let mut rest = comments;
    while !rest.is_empty() && diagnostics.len() <= crate::limits::DIAGNOSTICS {
        let (run, after) = rest.split_at(run_length(&source.text, rest));
        rest = after;
        let owner = owner(&source.text, run, rest, anchors, &ends);
        let Annotation { doc, tags } = scan(source, run, None, diagnostics);
        for tag in tags {
            match owner.filter(|&owner| anchors[owner].takes_tags) {
                _ if tag.kind.concerns_the_file() => attached.file_tags.push(tag),
                Some(owner) => add_tag(&mut attached.annotations[owner], tag, diagnostics),
                None if tag.doubtful => {}
                None if owner.is_some() && tag.kind.concerns_vertices() => {
                    diagnostics.push(*tag.outside_vertex_input())
                }
                None => diagnostics.push(tag.unattached()),
            }
        }
        if let Some(owner) = owner.filter(|_| !doc.is_empty()) {
            let prose = &mut attached.annotations[owner].doc;
            prose.extend([if prose.is_empty() { "" } else { " " }, &doc]);
        }
    }
    attached
}

/// The tags of one kind among `comments`, wherever they stand, and the errors in their values.
pub(crate) fn file_tags(
    source: &MappedText,
    mut comments: &[Range<usize>],
    kind: TagKind,
) -> (Vec<Tag>, Vec<Diagnostic>) {
    let (mut tags, mut errors) = (Vec::new(), Vec::new());
    while !comments.is_empty() {
        let run;
        (run, comments) = comments.split_at(run_length(&source.text, comments));
        let mut diagnostics = Vec::new();
        let found = scan(source, run, Some(kind), &mut diagnostics).tags;
        tags.extend(found.into_iter().filter(|tag| tag.kind == kind && !tag.doubtful));
        errors.extend(diagnostics.into_iter().filter(|diagnostic| {
            let name = diagnostic.site.as_ref().and_then(|site| site.text().strip_prefix('@'));
            diagnostic.is_error() && name == Some(kind.name())
        }));
    }
    (tags, errors)
}

fn add_tag(annotation: &mut Annotation, tag: Tag, diagnostics: &mut Vec<Diagnostic>) {
    match annotation.tags.iter_mut().find(|first| first.kind == tag.kind) {
        None => annotation.tags.push(tag),
        Some(first) if first.doubtful => *first = tag,
        Some(first) if tag.doubtful || first.value == tag.value => {}
        Some(first) => {
            let error = tag.error("it is given twice, with different values", "remove one of them");
            diagnostics.push(error.label(&first.site, "first given here"));
        }
    }
}

/// Whether code stands before `at` on its line.
fn follows_code(text: &str, at: usize) -> bool {
    !matches!(text[..at].trim_end_matches([' ', '\t']).as_bytes(), [] | [.., b'\n'])
}

/// The columns of white space that start the line of `at`.
fn indentation(text: &str, at: usize) -> usize {
    let line = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..];
    line.bytes()
        .map_while(|byte| [(b' ', 1), (b'\t', 4)].iter().find(|(blank, _)| *blank == byte))
        .map(|(_, width)| width)
        .sum()
}

/// The line ends in `gap`, unless there is code in it.
fn line_breaks(gap: &str) -> Option<usize> {
    gap.trim_start().is_empty().then(|| gap.matches('\n').count())
}

/// How many of `comments` form one run: the comments with neither code nor an empty line between them.
/// A run at the end of a line of code ends with that line, unless the next lines stand under it or a
/// tag's value is still open.
fn run_length(text: &str, comments: &[Range<usize>]) -> usize {
    let is_trailing = follows_code(text, comments[0].start);
    // The members after a `{` are indented too, and their comments are their own.
    let is_under = |at: usize| {
        let first = comments[0].start;
        !text[..first].trim_end().ends_with('{')
            && indentation(text, at) > indentation(text, first) + 4
    };
    let (mut has_tag, mut open_brackets) = (false, 0);
    let continues = |pair: &&[Range<usize>]| {
        for byte in text[pair[0].clone()].bytes().filter(|_| is_trailing) {
            has_tag |= byte == b'@';
            open_brackets += i32::from(has_tag && b"{[(".contains(&byte))
                - i32::from(has_tag && b"}])".contains(&byte));
        }
        match line_breaks(&text[pair[0].end..pair[1].start]) {
            Some(0) => true,
            Some(1) => !is_trailing || open_brackets > 0 || is_under(pair[1].start),
            _ => false,
        }
    };
    1 + comments.windows(2).take_while(continues).count()
}

fn owner(
    text: &str,
    run: &[Range<usize>],
    later: &[Range<usize>],
    anchors: &[Anchor],
    ends: &[(usize, usize)],
) -> Option<usize> {
    let (start, end) = (run[0].start, run[run.len() - 1].end);
    let next = anchors.partition_point(|anchor| anchor.head.start < start);
    if let Some(around) = next.checked_sub(1).filter(|&around| anchors[around].head.end > start) {
        return Some(around);
    }
    let is_next_thing =
        |anchor: &&Anchor| later.first().is_none_or(|comment| comment.start > anchor.head.start);
    let distance = anchors
        .get(next)
        .filter(is_next_thing)
        .and_then(|anchor| line_breaks(&text[end..anchor.head.start]));
    match (distance, follows_code(text, start)) {
        (Some(0), _) | (Some(1), false) => Some(next),
        (_, false) => None,
        (_, true) => {
            let &(previous_end, previous) =
                ends[..ends.partition_point(|&(end, _)| end <= start)].last()?;
            (!text[previous_end..start].contains('\n')).then_some(previous)
        }
    }
}
