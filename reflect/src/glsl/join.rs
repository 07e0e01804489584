//! The WGSL of several stages as one module.

use std::collections::{HashMap, HashSet};

use crate::lexer::{Kind, Lexer, Token};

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
        code += "\n\n";
        code += &match stages.get(index + 1) {
            Some((later, _)) => prefixed(&rest, entry_point, later),
            None => rest.join("\n"),
        };
    }
    directives.sort_unstable();
    directives.dedup();
    format!("{}{}\n", directives.join("\n"), code.trim_end())
}

/// The name of the override that a line declares, and the rest of the line around it.
fn pipeline_constant(line: &str) -> Option<(&str, (&str, &str))> {
    let (id, rest) = line.strip_prefix("@id(")?.split_once(") override ")?;
    rest.split_once(':').map(|(name, rest)| (name, (id, rest)))
}

/// An override that the `later` stage has too is left to it, since a module has each `@id` once.
fn prefixed(lines: &[&str], entry_point: &str, later: &str) -> String {
    let twin = |line| {
        let (name, same) = pipeline_constant(line)?;
        Some((name, later.lines().filter_map(pipeline_constant).find(|it| it.1 == same)?.0))
    };
    let (mut twins, mut own) = (HashMap::new(), Vec::new());
    for &line in lines {
        match twin(line) {
            Some(names) => twins.extend([names]),
            None => own.push(line),
        }
    }
    let text = &own.join("\n");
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
        if token.kind != Kind::Word || is_member || is_keyword {
            continue;
        }
        if let Some(twin) = twins.get(word(index)) {
            output.extend([&text[copied..token.start], twin]);
            copied = token.end;
        } else if names.contains(word(index)) {
            output.extend([&text[copied..token.start], entry_point, "_"]);
            copied = token.start;
        }
    }
    output + &text[copied..]
}
