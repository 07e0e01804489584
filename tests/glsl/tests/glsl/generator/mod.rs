//! Writes a well-typed program for each seed, with effects, conversions and control flow.
//!
//! Its results are exact on any device: floats hold small whole numbers, divisors are positive, and
//! indices are in range. Each invocation leaves a hash of all its variables.

mod expressions;
mod program;
mod statements;
mod types;

use program::Generator;
pub use program::INVOCATIONS;

pub fn program(seed: u64) -> String {
    Generator::new(seed).program()
}
