//! Where presets and saved state live.

mod files;
#[cfg_attr(all(target_family = "wasm", target_os = "unknown"), path = "local_storage.rs")]
mod folder;
mod library;
mod saved_state;
mod state_files;
mod store;

pub(crate) use folder::Folder;
pub(crate) use library::Library;
pub use library::is_same_preset_name;
pub(crate) use saved_state::{Edit, SavedState};
pub use state_files::StateFiles;
pub(crate) use store::Store;
