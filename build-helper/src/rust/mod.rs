//! Pieces of Rust source: names, text, types and values.

mod names;
mod scripts;
pub(crate) mod text;
mod values;
mod wrap;

pub(crate) use names::{Case, Scope};
pub(crate) use scripts::{add_mistakable_letters, script_witnesses};
pub(crate) use values::{
    Spelling, float, has_long_array, is_boxed, number, scalar_type, serde_adapter,
};
pub(crate) use wrap::wrapped;

/// Users do not call all that is generated, and cannot change its style.
pub(crate) const ALLOW_LINTS: &str = "#[allow(
    unused, unused_qualifications, unreachable_pub, unnameable_types, private_interfaces,
    missing_debug_implementations, missing_copy_implementations, nonstandard_style,
    clippy::all, clippy::pedantic, rustdoc::all,
)]";
