//! In naga a `continue` skips the condition of a `do` loop. As a `for` loop it does not.

use super::super::tokens::{Token, Tokens as _, fill, replace};

pub(in super::super) fn without_do_loops(tokens: &[Token]) -> Vec<Token> {
    replace(tokens, |index| {
        if !tokens[index].is("do") {
            return None;
        }
        let body_end = tokens.statement_end(index + 1);
        if !tokens.is_at(body_end, "while") || !tokens.is_at(body_end + 1, "(") {
            return None;
        }
        let close = tokens.closing(body_end + 1);
        let body = without_do_loops(tokens.get(index + 1..body_end)?);
        let template = "for (bool tg_first = true; tg_first ? true : $; tg_first = false) { $ }";
        let loop_ = fill(template, &[&tokens[body_end + 1..=close], &body], &tokens[index]);
        tokens.is_at(close + 1, ";").then_some((loop_, close + 2))
    })
}
