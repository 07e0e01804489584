//! The edit state: sections with their history, presets and saved state. It has no user interface,
//! and its time comes from the caller.

mod command;
mod edit_state;
mod export;
mod history;
mod matching;
mod messages;
mod morph;
mod rules;
mod snapshot;
mod stored;
#[cfg(test)]
mod tests;
mod write_back;

pub use command::Command;
pub use edit_state::EditState;
pub use export::{Format, Scope};
pub use rules::Values;
pub use snapshot::Snapshot;
pub use write_back::WriteBack;
