//! The versions of wgpu, egui and Bevy that tweakgen supports, and a package that has others.

mod library;
mod lock_file;
mod mismatch;

pub use library::{BEVY, EGUI, Library, WGPU, is_tweakgen, series};
pub(crate) use mismatch::check;
#[cfg(feature = "bevy")]
pub(crate) use mismatch::chosen;
