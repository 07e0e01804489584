//! Pieces of Rust source: names, text, types and values.

mod names;
mod scripts;
pub(crate) mod text;
mod values;

pub(crate) use names::{Case, Scope};
pub(crate) use scripts::{add_mistakable_letters, script_witnesses};
pub(crate) use values::{
    Spelling, float, has_long_array, is_boxed, number, scalar_type, serde_adapter,
};
