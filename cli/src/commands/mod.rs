//! One module a command, with its arguments.

pub mod apply;
pub mod check;
pub mod completions;
pub mod generate;
pub mod init;
pub mod inspect;
#[cfg(feature = "preview")]
pub mod preview;
#[cfg(feature = "preview")]
pub mod render;
