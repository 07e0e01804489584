//! Follows the shaders that Bevy loads again.
//!
//! Bevy compiles whatever is saved. A shader whose layout the program cannot follow is held back,
//! and any other gives the panel its new controls.

#[cfg(reads_shaders)]
mod checked;
#[cfg(reads_shaders)]
mod reading;
mod shaders;
#[cfg(not(reads_shaders))]
mod unchecked;

#[cfg(reads_shaders)]
pub(crate) use checked::{add_package, add_shader, follow_changes};
pub use shaders::shader_errors;
pub(crate) use shaders::{Outcome, Shaders};
#[cfg(not(reads_shaders))]
pub(crate) use unchecked::{add_package, add_shader, follow_changes};
