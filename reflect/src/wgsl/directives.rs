//! WGSL wants its directives first, and an imported file may have some of its own.

use std::collections::HashSet;

use crate::{
    lexer::{Kind, Lexer},
    source::MappedText,
};

const DIRECTIVES: [&str; 3] = ["enable", "requires", "diagnostic"];

/// `code` with its directives at the start, each once. `None` if none stands anywhere else.
pub(super) fn hoist(code: &MappedText) -> Option<MappedText> {
    let text = code.text.as_str();
    if !DIRECTIVES.iter().any(|keyword| text.contains(keyword)) {
        return None;
    }
    let (mut directives, mut has_declarations, mut has_late_directive) = (Vec::new(), false, false);
    let mut tokens = Lexer::new(text).filter(|token| token.kind != Kind::Comment);
    let (mut depth, mut starts_item) = (0_usize, true);
    while let Some(token) = tokens.next() {
        if starts_item && DIRECTIVES.contains(&token.text(text)) {
            directives.push(token.start..tokens.find(|token| token.is(b';'))?.end);
            has_late_directive |= has_declarations;
            continue;
        }
        depth = (depth + usize::from(token.is(b'{'))).saturating_sub(token.is(b'}').into());
        starts_item = depth == 0 && (token.is(b';') || token.is(b'}'));
        has_declarations = true;
    }
    if !has_late_directive {
        return None;
    }
    let (mut output, mut seen) = (code.emptied(), HashSet::new());
    for directive in directives.iter().filter(|&range| seen.insert(&text[range.clone()])) {
        output.append(code, directive.clone());
        output.text.push('\n');
    }
    output.append_without(code, directives);
    Some(output)
}
