//! A `#define` with tags, which is a control.

use std::ops::Range;

use super::Directive;
use crate::{
    Diagnostic,
    annotation::{self, Anchor},
    context::Context,
    lexer::{Kind, Lexer},
    literal::{self, spell},
    model::{DefaultPlace, Syntax},
    outline::{Declaration, TaggedDefine},
    source::MappedText,
};

/// What the preprocessor does in place of a tagged `#define` as it is written.
pub(super) struct Taken {
    /// Where its comments start. They must not reach the declaration below.
    pub start: usize,
    /// What follows `#define`, with the value that the options give it.
    pub definition: String,
}

/// Records `directive` if it has tags. The text from `from` up to it has not been copied yet.
pub(super) fn take(
    directive: &Directive<'_>,
    from: usize,
    context: &mut Context<'_>,
) -> Option<Taken> {
    let file = &directive.site.file;
    let start = comments_above(&file.text, from..directive.line.start);
    let text = &file.text[start..directive.line.end];
    if !text.contains('@') {
        return None;
    }
    let (comments, code): (Vec<_>, Vec<_>) =
        Lexer::new(text).partition(|it| it.kind == Kind::Comment);
    let [mark, _, name, ..] = code[..] else { return None };
    let mut source = MappedText::new(file);
    source.copy(file.span(start..directive.line.end));
    let anchor = Anchor { head: mark.start..code.last()?.end, body_end: None, takes_tags: true };
    let comments: Vec<_> = comments.iter().map(|comment| comment.range()).collect();
    let attached = annotation::attach(&source, &comments, &[anchor], &mut context.diagnostics);
    let annotation = attached.annotations.into_iter().next()?;
    if annotation.tags.iter().all(|tag| tag.doubtful) {
        return None;
    }
    for tag in attached.file_tags {
        let error =
            tag.error("it stands among the comments of a `#define`", "put an empty line after it");
        context.diagnostics.push(*error);
    }

    let (site, name) = (source.locate(name.range()), name.text(text));
    let body = directive.argument.trim_start().strip_prefix(name)?;
    let mut definition = directive.argument.clone();
    // Write-back would drop the suffix of a hexadecimal literal.
    let is_plain = body.starts_with([' ', '\t']) && !literal::is_hex(body);
    match literal::parse(body).filter(|_| is_plain) {
        Some((scalar, number, suffix)) => {
            if let Some(&[value]) = context.values.get(name).map(Vec::as_slice) {
                definition = format!("{name} {}{suffix}", spell(scalar, value));
            }
            let body = source.locate(code.get(3)?.start..code.last()?.end);
            let initializer = Some(DefaultPlace::Written(body, Syntax::Macro));
            let declaration =
                Declaration { annotation, initializer, ..Declaration::bare(name, site) };
            context.tagged_defines.retain(|earlier| earlier.declaration.name != name);
            context.tagged_defines.push(TaggedDefine { declaration, scalar, number });
        }
        None => context.diagnostics.push(
            Diagnostic::error(&site, format!("`{name}` has tags, so it must stand for one number"))
                .help(format!("write `#define {name} 1`, and test a switch with `#if {name}`")),
        ),
    }
    Some(Taken { start, definition })
}

/// The start of the comments that end `range`, each on a line of its own, with no empty line after.
fn comments_above(text: &str, range: Range<usize>) -> usize {
    let text = &text[..range.end];
    let mut lexer = Lexer::new(text);
    lexer.position = range.start;
    let mut start = range.end;
    for token in lexer.collect::<Vec<_>>().into_iter().rev() {
        let before = text[..token.start].trim_end_matches([' ', '\t']);
        let is_alone = before.is_empty() || before.ends_with('\n');
        let is_adjacent = text[token.end..start].matches('\n').count() <= 1;
        if token.kind != Kind::Comment || !is_alone || !is_adjacent {
            break;
        }
        start = before.len().max(range.start);
    }
    start
}
