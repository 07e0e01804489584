//! Reads annotated shaders into a checked model, with diagnostics.
//!
//! [`read`] is the one engine behind `build.rs`, the command line and hot reload. It reads files and
//! changes nothing. Imports point one way: a module uses only those of its own row and the rows above,
//! and never in a cycle.
//!
//! | Job | Modules |
//! |---|---|
//! | Helpers that know no file | `bytes`, `digest`, `label`, `lexer`, `limits`, `literal`, `suggest` |
//! | Decoded text, places in it, and errors at those places | `source`, `diagnostic`, `panics` |
//! | Parse tags | `annotation` |
//! | The result, and the declarations as they are written | `model`, `outline`, `rust_vertex` |
//! | Find, read and trace files; warn where decoding is a guess | `language`, `loader`, `module_path`, `garbled` |
//! | What every stage is given | `options`, `context` |
//! | Carry out includes and defines | `preprocess` |
//! | Check tags against types; list controls | `tuning` |
//! | Validate with naga; read types, bindings and entry points | `ir` |
//! | Resolve imports; find declarations and their comments; translate GLSL to WGSL | `wgsl`, `glsl` |
//! | Read a shader in its language, once for each combination of `@variants` | `reader`, `variants` |
//! | Read only the declarations of a material, and what Bevy needs to know of it | `bevy` |
//! | Read annotated Rust, whose structs shaders may import or mirror | `rust` |
//! | Divide vertex inputs among buffers, once all shaders are read | `vertex` |
//! | Run the stages over a set of files | `worker`, `engine` |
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
#[cfg(feature = "bevy")]
mod bevy;
pub mod bytes;
mod context;
mod diagnostic;
mod digest;
mod engine;
mod garbled;
#[cfg(feature = "glsl")]
mod glsl;
mod ir;
mod label;
mod language;
mod lexer;
pub mod limits;
mod literal;
mod loader;
pub mod model;
mod module_path;
#[cfg(not(feature = "rust"))]
mod no_rust;
mod options;
mod outline;
mod panics;
mod preprocess;
mod reader;
#[cfg(feature = "rust")]
mod rust;
mod rust_vertex;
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

#[cfg(feature = "bevy")]
pub use bevy::{asset_folder, options_for_bevy};
pub use diagnostic::{Diagnostic, Severity};
pub use digest::digest;
pub use engine::{Reflection, read};
pub use language::{glsl_files::vertex_stage_beside, is_shader};
pub use loader::{FileDependency, FileQuery, Trace, files_under, normalize_path};
#[cfg(not(feature = "rust"))]
pub(crate) use no_rust::Crates;
pub use options::Options;
#[cfg(feature = "wgsl")]
pub use reader::feature_for_imports;
#[cfg(feature = "rust")]
pub(crate) use rust::Crates;
pub use source::{CodePage, FileOrigin, SourceFile, Span};
pub use suggest::nearest;
pub use tuning::usual_auto;
