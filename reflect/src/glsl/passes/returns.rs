//! Functions that may run off their end, which GLSL allows and WGSL does not.

use super::super::{
    declarations::bracket_count,
    tokens::{Token, fill},
};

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
    fill(
        "$ $ tg_none; return tg_none; }",
        &[body, &function[..1 + bracket_count(&function[1..])]],
        close,
    )
}
