//! naga needs each function before its callers, whatever prototypes there are.

use std::{collections::HashMap, rc::Rc};

use super::super::tokens::{Token, Tokens as _};

/// The definitions among `functions`, in their order but for those that a prototype announced.
pub(in super::super) fn in_calling_order<'a>(functions: &[&'a [Token]]) -> Vec<&'a [Token]> {
    let is_definition = |function: &[Token]| function.last().is_some_and(|last| last.is("}"));
    let mut definitions: Vec<_> =
        functions.iter().copied().filter(|it| is_definition(it)).collect();
    if definitions.len() == functions.len() {
        return definitions;
    }
    let name = |function: &[Token]| function[function.past_brackets(1)].text.clone();
    let mut waiting: HashMap<Rc<str>, usize> = HashMap::new();
    for definition in &definitions {
        *waiting.entry(name(definition)).or_default() += 1;
    }
    let mut ordered = Vec::new();
    while !definitions.is_empty() {
        let is_ready = |function: &&[Token]| {
            let mut calls = (0..function.len()).filter(|&at| function.is_at(at + 1, "("));
            let own = name(function);
            calls.all(|at| {
                function[at].text == own
                    || waiting.get(&function[at].text).is_none_or(|&count| count == 0)
            })
        };
        // With a cycle, naga reports the call.
        let next = definitions.remove(definitions.iter().position(is_ready).unwrap_or(0));
        waiting.entry(name(next)).and_modify(|count| *count -= 1);
        ordered.push(next);
    }
    ordered
}
