//! Maps text that a linker has rewritten back to the tokens that it was made from.

use crate::{
    Span,
    lexer::{Kind, Lexer, Token},
    source::MappedText,
};

/// How far a word is looked for, past a module path or a condition that the linker dropped.
const REACH: usize = 48;

/// Appends `text`, a rewriting of what is at `origin`. `source_name` undoes the linker's renaming.
pub(super) fn append(
    output: &mut MappedText,
    text: &str,
    origin: &Span,
    source_name: fn(&str) -> &str,
) {
    let source = origin.text();
    let tokens: Vec<_> = Lexer::new(source).filter(|token| token.kind != Kind::Comment).collect();
    let place = |token: &Token| {
        origin.file.span(origin.range.start + token.start..origin.range.start + token.end)
    };
    let is_module = |token: &Token| source[token.end..].starts_with("::");
    let (mut next, mut written) = (0, 0);
    for token in Lexer::new(text) {
        let rest = &tokens[next..];
        let found = match token.kind {
            Kind::Word => {
                let name = source_name(token.text(text));
                let near = || rest.iter().take(REACH);
                // An item that is imported under another name is the next word.
                near()
                    .position(|it| it.text(source) == name && !is_module(it))
                    .or_else(|| near().position(|it| it.kind == Kind::Word && !is_module(it)))
            }
            kind => rest.iter().take(2).position(|it| it.kind == kind),
        };
        let at = rest.get(found.unwrap_or(0)).or(tokens.last()).map_or(origin.clone(), place);
        next += found.map_or(0, |skipped| skipped + 1);
        output.substitute(&text[written..token.end], at);
        written = token.end;
    }
    // Only blanks are left, which no message points at.
    output.text.push_str(&text[written..]);
}
