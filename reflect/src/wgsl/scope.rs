//! Tells local names from global ones.

use std::{collections::HashSet, ops::Range};

use super::item::{WgslItem, WgslItemKind};
use crate::lexer::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// A word that means a declaration of some module, or something built in.
    Global,
    Local,
    Member,
    /// An attribute that only an entry point may have.
    Stage,
    /// The `#` of a define that has no value.
    Define,
}

/// What the words of one declaration refer to, by WGSL's rules of scope.
pub(super) fn uses(
    text: &str,
    tokens: &[Token],
    item: Option<&WgslItem>,
) -> Vec<(Range<usize>, Use)> {
    let members: HashSet<_> =
        item.iter().flat_map(|item| &item.members).map(|member| member.name.start).collect();
    let function = item.filter(|item| item.kind == WgslItemKind::Function);
    let spelling = |at: usize| tokens.get(at).map_or("", |token| token.text(text));
    let mut uses = Vec::new();
    // Each with the depth of its block. A name is in scope only after its declaration has ended.
    let (mut locals, mut declared) = (Vec::<(&str, usize)>::new(), Vec::new());
    let (mut blocks, mut parentheses, mut expects_name) = (0_usize, 0_usize, false);
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        let word = spelling(at);
        let in_signature = function.is_some_and(|item| token.start < item.head.end);
        match word {
            "@" => {
                let name = spelling(at + 1);
                let mut last = (at + 1).min(tokens.len() - 1);
                let is_stage = in_signature && !matches!(name, "must_use" | "diagnostic");
                let takes_keywords = matches!(name, "builtin" | "interpolate" | "diagnostic");
                let mut end = last;
                if spelling(at + 2) == "(" {
                    let mut depth = 0;
                    let close = tokens[at + 2..].iter().position(|token| {
                        depth += i32::from(token.is(b'(')) - i32::from(token.is(b')'));
                        depth == 0
                    });
                    end = close.map_or(tokens.len() - 1, |close| at + 2 + close);
                }
                if is_stage {
                    uses.push((token.start..tokens[end].end, Use::Stage));
                }
                if takes_keywords {
                    uses.extend(tokens[last..end].iter().map(|it| (it.range(), Use::Member)));
                    last = end;
                }
                at = last;
            }
            "#" => uses.push((token.range(), Use::Define)),
            "(" => parentheses += 1,
            ")" => parentheses = parentheses.saturating_sub(1),
            ";" => locals.append(&mut declared),
            "{" => {
                blocks += 1;
                locals.append(&mut declared);
            }
            "}" => {
                blocks = blocks.saturating_sub(1);
                locals.retain(|&(_, depth)| depth <= blocks);
            }
            "let" | "var" | "const" if function.is_some() => {
                expects_name = true;
                while spelling(at + 1) == "<" || (word == "var" && spelling(at + 1) == "function") {
                    at += 1;
                }
            }
            _ if token.kind != Kind::Word || (at > 0 && spelling(at - 1) == ".") => {}
            _ if members.contains(&token.start) => uses.push((token.range(), Use::Member)),
            _ if expects_name || (in_signature && spelling(at + 1) == ":") => {
                expects_name = false;
                // Parameters and the variable of a `for` belong to the block that follows.
                declared.push((word, blocks + usize::from(parentheses > 0)));
                uses.push((token.range(), Use::Local));
            }
            _ if locals.iter().any(|&(name, _)| name == word) => {
                uses.push((token.range(), Use::Local))
            }
            _ => uses.push((token.range(), Use::Global)),
        }
        at += 1;
    }
    uses
}
