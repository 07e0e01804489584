//! From preprocessed text to a syntax tree with places. The parser needs no names or types.

mod cursor;
mod declarations;
mod expressions;
mod operator;
mod statements;
#[cfg(test)]
mod tests;
mod token;
mod tree;

pub(super) use cursor::{Parser, SyntaxError};
pub(super) use operator::{BinaryOp, UnaryOp};
pub(super) use token::{TextRange, Token, has_word, lex, lex_supplied};
pub(super) use tree::*;
