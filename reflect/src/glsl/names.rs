//! Renames, which respect scope: in `vec4 a = texture(a, uv);` the second `a` is still the sampler.

use std::{collections::HashSet, rc::Rc};

use super::{
    qualifiers::QUALIFIERS,
    tokens::{Token, Tokens as _},
    top_level::{TopLevel, top_level},
    types::{self, Type},
};

/// Ends the name of a global or a member that had to change.
pub(super) const RENAMED: &str = "_tg";

/// Free in older GLSL, but not in the version that naga reads.
const RESERVED: [&str; 16] = [
    "sample",
    "buffer",
    "shared",
    "centroid",
    "smooth",
    "flat",
    "noperspective",
    "restrict",
    "readonly",
    "writeonly",
    "coherent",
    "volatile",
    "layout",
    "sampler",
    "switch",
    "uint",
];

/// A name that is declared.
struct Declared {
    position: usize,
    /// Where it comes into scope: after its initialiser.
    from: usize,
    /// Brackets around it; 0 for a global or a function.
    depth: usize,
}

/// Tells whether a token names a type, built in or declared in `tokens`.
pub(super) fn type_test(tokens: &[Token]) -> impl Fn(&Token) -> bool {
    let structs: HashSet<_> =
        tokens.windows(2).filter(|pair| pair[0].is("struct")).map(|pair| &pair[1].text).collect();
    move |token: &Token| {
        token.is_word()
            && (token.is("void")
                || Type::builtin(&token.text).is_some()
                || types::is_opaque(&token.text)
                || structs.contains(&token.text))
    }
}

pub(super) fn declared_positions(tokens: &[Token]) -> impl Iterator<Item = usize> {
    declarations(tokens).into_iter().map(|it| it.position)
}

/// Every type followed by a name, and the further names of that declaration.
fn declarations(tokens: &[Token]) -> Vec<Declared> {
    let is_type = type_test(tokens);
    let (mut all, mut open) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.is_any(&["(", "{", "["]) {
            open.push(index);
        } else if token.is_any(&[")", "}", "]"]) {
            open.pop();
        }
        if !tokens.get(index + 1).is_some_and(|next| next.is_word() || next.is("["))
            || !is_type(token)
        {
            continue;
        }
        let is_parameter = open
            .last()
            .is_some_and(|&at| tokens[at].is("(") && !(at > 0 && tokens[at - 1].is("for")));
        let mut position = tokens.past_brackets(index + 1);
        while tokens.get(position).is_some_and(Token::is_word) {
            let is_function = tokens.is_at(position + 1, "(");
            let from = if is_function { position } else { tokens.end_from(position, &[",", ";"]) };
            all.push(Declared { position, from, depth: open.len() });
            if is_function || is_parameter || !tokens.is_at(from, ",") {
                break;
            }
            position = from + 1;
        }
    }
    all
}

/// The globals and functions that `tokens` declare.
pub(super) fn declared_names(tokens: &[Token]) -> HashSet<Rc<str>> {
    declarations(tokens)
        .iter()
        .filter(|it| it.depth == 0)
        .map(|it| tokens[it.position].text.clone())
        .collect()
}

pub(super) fn without_reserved_words(mut tokens: Vec<Token>) -> Vec<Token> {
    let names = declarations(&tokens).into_iter().map(|it| tokens[it.position].text.clone());
    let reserved: HashSet<_> =
        names.filter(|name| RESERVED.contains(&&**name) || types::is_opaque(name)).collect();
    for index in 0..tokens.len() {
        // As a qualifier or a type it has a word after it.
        if reserved.contains(&tokens[index].text)
            && !tokens.get(index + 1).is_some_and(Token::is_word)
        {
            tokens[index] = tokens[index].renamed(&format!("{}{RENAMED}", tokens[index].text));
        }
    }
    tokens
}

/// Renames each local and parameter that has the name of a uniform, a buffer or a member of one.
pub(super) fn without_shadowing(mut tokens: Vec<Token>) -> Vec<Token> {
    let all = declarations(&tokens);
    let (mut interface, mut functions) = (HashSet::new(), Vec::new());
    for TopLevel { range, tokens: own, head, is_function, .. } in top_level(&tokens) {
        if is_function {
            functions.push(range);
        } else if own[0].is_any(&QUALIFIERS) && (head.has("uniform") || head.has("buffer")) {
            let inside = all[all.partition_point(|it| it.position < range.start)..].iter();
            let inside = inside.take_while(|it| it.position < range.end);
            let instance = own.iter().nth_back(1).filter(|last| last.is_word());
            let names = inside.map(|it| &tokens[it.position]).chain(instance);
            interface.extend(names.map(|name| name.text.clone()));
        }
    }
    // Inner declarations come later, and must be renamed first.
    for declared in all.iter().rev().filter(|it| it.depth > 0) {
        let name = tokens[declared.position].text.clone();
        let Some(function) = functions
            .iter()
            .find(|range| interface.contains(&name) && range.contains(&declared.position))
        else {
            continue;
        };
        let Some(end) = scope_end(&tokens[..function.end], declared) else { continue };
        let fresh = format!("{name}_{}", declared.position - function.start);
        for index in (declared.from..end).chain([declared.position]) {
            if tokens[index].text == name
                && tokens.is_name_at(index)
                && !tokens.is_at(index + 1, "(")
            {
                tokens[index] = tokens[index].renamed(&fresh);
            }
        }
    }
    tokens
}

/// `None` for a member of a local struct, which shadows nothing.
fn scope_end(tokens: &[Token], declared: &Declared) -> Option<usize> {
    let close = tokens.end_from(declared.position, &[]);
    if tokens.is_at(close, ")") {
        // A parameter, or the variable of a `for`.
        return Some(tokens.statement_end(close + 1));
    }
    let mut depth = 0;
    let open = tokens[..declared.position].iter().rposition(|token| {
        depth += i32::from(token.is("}")) - i32::from(token.is("{"));
        depth < 0
    })?;
    (!tokens[open.saturating_sub(2)..open].has("struct")).then_some(close)
}
