//! Reads annotated shaders into a checked model, with diagnostics.
//!
//! [`read`] is the one engine behind `build.rs`, the command line and hot reload. It reads files and
//! changes nothing. A shader passes through these stages:
//!
//! | Stage | Module |
//! |---|---|
//! | Decode the file, and warn where that is a guess | `source`, `garbled` |
//! | Take each combination of `@variants` through the stages below | `variants` |
//! | Resolve imports and defines; find declarations and their comments | `preprocess`, `wgsl` |
//! | The same for Rust, whose structs shaders may import or mirror | `rust` |
//! | The same for GLSL, which is translated to WGSL | `glsl` |
//! | Parse tags | `annotation` |
//! | Validate with naga; read types, bindings and entry points | `ir` |
//! | Check tags against types; list controls | `tuning` |
//! | Divide vertex inputs among buffers, once all shaders are read | `vertex` |
//!
//! `write_back` goes the other way, from tuned values to edits of the source.
//!
//! This crate is an inner part of tweakgen and changes without notice. Applications depend on
//! `tweakgen` and `tweakgen-build`.

#![cfg_attr(
    not(feature = "wgsl"),
    allow(dead_code, unused_imports, reason = "no language uses the shared stages")
)]

mod annotation;
pub mod bytes;
mod diagnostic;
mod engine;
mod garbled;
#[cfg(feature = "glsl")]
mod glsl;
mod ir;
mod language;
pub mod limits;
pub mod model;
mod module_path;
#[cfg(not(feature = "rust"))]
mod no_rust;
mod outline;
mod preprocess;
#[cfg(feature = "rust")]
mod rust;
mod source;
mod suggest;
mod tuning;
mod variants;
mod vertex;
#[cfg(feature = "wgsl")]
mod wgsl;
mod worker;
#[cfg(feature = "write-back")]
pub mod write_back;

pub use diagnostic::{Diagnostic, Severity};
pub use engine::{Options, Reflection, read};
#[cfg(feature = "wgsl")]
pub use language::feature_for_imports;
pub use language::is_shader;
pub use source::{
    CodePage, FileDependency, FileQuery, Origin, SourceFile, Span, Trace, digest, files_under,
    normalize_path,
};
pub use suggest::nearest;
pub use tuning::usual_auto;
