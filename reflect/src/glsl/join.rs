//! The WGSL of several stages as one module.

use std::collections::HashSet;

use crate::preprocess::token::{Kind, Lexer, Token};

/// Each stage declares its own variable for a binding, which WGSL allows. The names of all but the
/// last get a prefix. `stages` has each text with the name of its entry point.
pub(super) fn join(stages: &[(&str, &str)]) -> String {
    // GLSL lets a derivative stand in any branch; browsers would refuse it.
    let mut directives = vec!["diagnostic(off, derivative_uniformity);"];
    let mut code = String::new();
    for (index, &(text, entry_point)) in stages.iter().enumerate() {
        let (own, rest): (Vec<_>, Vec<_>) =
            text.lines().partition(|line| line.starts_with("enable "));
        directives.extend(own);
        let text = rest.join("\n");
        code += "\n\n";
        code += &if index + 1 < stages.len() { prefixed(&text, entry_point) } else { text };
    }
    directives.sort_unstable();
    directives.dedup();
    format!("{}{}\n", directives.join("\n"), code.trim_end())
}

fn prefixed(text: &str, entry_point: &str) -> String {
    let tokens: Vec<Token> = Lexer::new(text).collect();
    let word = |index: usize| tokens.get(index).map_or("", |token| token.text(text));
    // naga starts each declaration at the start of a line, and indents all inside it.
    let is_top_level = |token: &Token| {
        !text[text[..token.start].rfind('\n').map_or(0, |end| end + 1)..].starts_with(' ')
    };
    let declared = tokens.iter().enumerate().filter_map(|(index, token)| match token.text(text) {
        "struct" | "fn" | "const" | "override" | "var" if is_top_level(token) => {
            let template = if word(index + 1) == "<" {
                (index..).take(8).position(|it| word(it) == ">").unwrap_or(0)
            } else {
                0
            };
            Some(word(index + template + 1))
        }
        _ => None,
    });
    let names: HashSet<_> = declared.filter(|name| *name != entry_point).collect();
    let (mut output, mut copied, mut in_struct) = (String::new(), 0, false);
    for (index, token) in tokens.iter().enumerate() {
        in_struct = (in_struct || word(index) == "struct") && word(index) != "}";
        let is_member = (index > 0 && [".", "@"].contains(&word(index - 1)))
            || (in_struct && word(index + 1) == ":");
        let is_keyword = index > 1 && ["builtin", "interpolate"].contains(&word(index - 2));
        if token.kind == Kind::Word && names.contains(word(index)) && !is_member && !is_keyword {
            output.extend([&text[copied..token.start], entry_point, "_"]);
            copied = token.start;
        }
    }
    output + &text[copied..]
}
