//! The versions of wgpu and egui that tweakgen supports, and a package that has others.

mod library;
mod lock_file;
mod mismatch;

pub use library::{EGUI, Library, WGPU, is_tweakgen, series};
pub(crate) use mismatch::check;
