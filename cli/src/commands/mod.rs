//! One module a command, with its arguments.

pub mod check;
pub mod generate;
pub mod inspect;
