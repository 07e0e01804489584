//! What GLSL lets a function return, and WGSL does not: nothing at its end, or an integer for a float.

use super::super::tokens::{Token, Tokens as _, fill, replace};

/// `function` with a last `return`. What it returns there is undefined in GLSL, and zero here.
pub(in super::super) fn with_last_return(function: &[Token]) -> Vec<Token> {
    let [body @ .., close] = function else { return Vec::new() };
    let last_statement =
        body.iter().rev().skip(1).take_while(|token| !token.is_any(&[";", "{", "}"])).last();
    if function[0].is("void")
        || !close.is("}")
        || last_statement.is_some_and(|first| first.is("return"))
    {
        return function.to_vec();
    }
    fill("$ $ tg_none; return tg_none; }", &[body, &function[..function.past_brackets(1)]], close)
}

pub(in super::super) fn with_float_returns(function: &[Token]) -> Vec<Token> {
    let is_float = function[0].is("float") && !function.is_at(1, "[");
    replace(function, |index| {
        if !is_float || !function[index].is("return") {
            return None;
        }
        let end = function.end_from(index, &[";"]);
        // A product converts, and unlike `float(…)` it does not let a vector pass.
        Some((fill("return 1.0 * ($)", &[&function[index + 1..end]], &function[index]), end))
    })
}
