//! The part of tweakgen that needs no renderer: the bytes of generated structs, their values,
//! history, presets and saved state.
//!
//! A wgpu application depends on `tweakgen`, which has these items too. Any other renderer sets
//! `target = "data"` under `[package.metadata.tweakgen]` and depends on this crate alone:
//!
//! ```ignore
//! mod shaders { tweakgen_core::include_generated!(); }
//!
//! let mut params = shaders::fog::Params::default();
//! let mut editor = tweakgen_core::Editor::new();
//! editor.apply_preset(&tweakgen_core::Preset::load("dusk.json")?);
//!
//! // In each frame:
//! if editor.sync(&mut params) {
//!     write_uniform_buffer(&params.to_bytes());
//! }
//! ```
//!
//! The features `glam`, `mint` and `serde` give generated code those types and derives.

#[doc(hidden)]
#[path = "generated.rs"]
pub mod __v1;
mod control;
mod data;
mod editor;
mod error;
mod event;
mod fields;
mod frame_info;
mod frame_time;
#[doc(hidden)]
pub mod frontend;
mod motion;
mod preset;
mod section;
mod seeded;
mod shader_error;
mod state;
mod storage;
mod target;
mod tweak;
mod value;

pub use data::ShaderData;
pub use editor::Editor;
pub use error::{Error, ErrorKind};
pub use event::Event;
pub use frame_info::FrameInfo;
pub use frame_time::FrameTime;
#[cfg(feature = "glam")]
pub use glam;
pub use half::f16;
#[cfg(feature = "mint")]
pub use mint;
pub use motion::{ease, spring};
pub use preset::Preset;
pub use seeded::SeededRng;
pub use state::Values;
pub use tweak::{Named, Tweak};
pub use value::Value;

/// Brings in the modules that `tweakgen_build::generate()` wrote, one for each shader.
///
/// Call it inside a module of your own: `mod shaders { tweakgen::include_generated!(); }`.
#[macro_export]
macro_rules! include_generated {
    () => {
        include!(concat!(env!("OUT_DIR"), "/tweakgen/mod.rs"));
    };
}
