//! Generates typed Rust, wgpu layouts and panel descriptors from annotated shaders.
//!
//! The whole of a usual `build.rs` is:
//!
//! ```no_run
//! # #![allow(clippy::needless_doctest_main)]
//! fn main() {
//!     tweakgen_build::generate();
//! }
//! ```
//!
//! Options go into `[package.metadata.tweakgen]` in `Cargo.toml`, where `cargo tweakgen` sees them
//! too. Use a [`Builder`] for those that the build script has to compute.

#![allow(clippy::needless_doctest_main, reason = "the example is a build script")]

mod bevy;
mod builder;
mod config;
mod crate_roots;
mod define;
mod discover;
mod emit;
mod hashable;
mod incremental;
mod job;
mod manifest;
mod output;
mod plan;
mod rust;
mod sources;
mod versions;
mod watched;

pub use builder::Builder;
pub use config::{Math, Target};
pub use define::Define;

/// Turns each shader in `shaders/` into a module that `tweakgen::include_generated!()` brings in, and
/// each annotated struct in `src/` into what its `tweakgen::tweak!` does.
///
/// An error in a shader fails the build, and a warning appears among Cargo's. The script runs again
/// when a shader is added, edited or deleted.
pub fn generate() {
    Builder::new().generate();
}

/// What `cargo tweakgen`, the tests and the benchmarks stand on. It changes without notice.
#[doc(hidden)]
pub mod __cli {
    pub use crate::{
        config::Config,
        crate_roots::is_rust,
        incremental::{Report, build},
        job::Job,
        output::Output,
        plan::{Named, Needs, SteppedLayout},
        sources::Sources,
        versions::{BEVY, EGUI, Library, WGPU, is_tweakgen, series},
    };
}
