//! naga evaluates both sides of `&&` and `||`. Where the right one has an effect, `?:` keeps the meaning.

use std::{collections::HashSet, rc::Rc};

use crate::glsl::{
    names::declared_names,
    tokens::{Token, Tokens as _, fill},
};

pub(in super::super) fn short_circuits(tokens: &[Token]) -> Vec<Token> {
    Pass { functions: declared_names(tokens) }.sequence(tokens)
}

struct Pass {
    functions: HashSet<Rc<str>>,
}

impl Pass {
    /// Statements or arguments: each run between what binds more loosely than `||` is one operand.
    fn sequence(&self, tokens: &[Token]) -> Vec<Token> {
        if !tokens.iter().any(|token| token.is_any(&["&&", "||"])) {
            return tokens.to_vec();
        }
        let (mut output, mut operand, mut index) = (Vec::new(), Vec::new(), 0);
        while let Some(token) = tokens.get(index) {
            let close = if token.is_any(&["(", "[", "{"]) { tokens.closing(index) } else { index };
            let ends_head = operand
                .last()
                .is_some_and(|last: &Token| last.is_any(&["if", "for", "while", "switch"]));
            let is_boundary = ends_head
                || token.assigns()
                || token.is_any(&[",", ";", "?", ":", "{", "return", "else", "do", "case"]);
            if is_boundary {
                output.extend(self.chain(&std::mem::take(&mut operand), "||"));
            }
            let target = if is_boundary { &mut output } else { &mut operand };
            target.push(token.clone());
            if close > index {
                target.extend(
                    self.sequence(&tokens[index + 1..close])
                        .into_iter()
                        .chain([tokens[close].clone()]),
                );
            }
            index = close + 1;
        }
        output.extend(self.chain(&operand, "||"));
        output
    }

    fn chain(&self, tokens: &[Token], operator: &str) -> Vec<Token> {
        if !tokens.iter().any(|token| token.is_any(&["&&", "||"]))
            || tokens[tokens.len() - 1].is(operator)
            || tokens.parts("^^").len() > 1
        {
            return tokens.to_vec();
        }
        let parts = tokens
            .parts(operator)
            .into_iter()
            .map(|part| if operator == "||" { self.chain(part, "&&") } else { part.to_vec() });
        let joined = parts.reduce(|left, right| {
            let template = match (self.has_effect(&right), operator) {
                (true, "||") => "(($) ? true : ($))",
                (true, _) => "(($) ? ($) : false)",
                (false, "||") => "$ || $",
                (false, _) => "$ && $",
            };
            fill(template, &[&left, &right], &tokens[0])
        });
        joined.unwrap_or_default()
    }

    fn has_effect(&self, tokens: &[Token]) -> bool {
        let is_call = |index: usize| {
            tokens.is_at(index + 1, "(") && self.functions.contains(&tokens[index].text)
        };
        (0..tokens.len()).any(|index| tokens[index].writes() || is_call(index))
    }
}
