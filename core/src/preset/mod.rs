//! Stored values: whose they are, their JSON and their share strings.

mod entries;
mod identity;
mod json;
mod paths;
mod share;

pub(crate) use entries::Entry;
pub use entries::Preset;
pub(crate) use identity::{Identity, file_stem, path_of};
pub(crate) use json::Spaced;
pub use paths::portable_path;
pub(crate) use paths::relative_path;
