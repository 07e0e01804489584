//! Small rewrites of a stage's tokens, each for one thing that naga refuses or gets wrong.

mod arrays;
mod blocks;
mod do_loops;
mod fall_through;
mod functions;
mod legacy;
mod prototypes;
mod repeated_effects;
mod returns;
mod samplers;
mod short_circuit;
mod splats;
mod struct_samplers;
mod unsupported;
mod unused_structs;

pub(super) use arrays::with_lengths_reversed;
pub(super) use blocks::{Access, block_accesses};
pub(super) use do_loops::without_do_loops;
pub(super) use fall_through::without_fall_through;
pub(super) use functions::with_missing_functions;
pub(super) use prototypes::in_calling_order;
pub(super) use repeated_effects::refuse_repeated_effects;
pub(super) use returns::{with_float_returns, with_last_return};
pub(super) use samplers::split_samplers;
pub(super) use short_circuit::short_circuits;
pub(super) use splats::with_whole_splats;
pub(super) use unsupported::refuse_unsupported;
pub(super) use unused_structs::without_unused_structs;

use super::{names, tokens::Token};

/// The passes that run before a dialect adds what its host supplies.
pub(super) fn tidy(tokens: &[Token]) -> Vec<Token> {
    let tokens = legacy::without_hints(tokens);
    let tokens = legacy::with_modern_names(&tokens);
    let tokens = legacy::with_color_outputs(tokens);
    let tokens = struct_samplers::without_samplers_in_structs(&tokens);
    arrays::with_lengths(&tokens)
}

/// The passes after which a global's name means that global wherever it stands.
pub(super) fn rename(tokens: Vec<Token>) -> Vec<Token> {
    names::without_shadowing(names::without_reserved_words(tokens))
}
