//! One module a command, with its arguments.

pub mod check;
pub mod generate;
pub mod inspect;
#[cfg(feature = "preview")]
pub mod preview;
#[cfg(feature = "preview")]
pub mod render;
