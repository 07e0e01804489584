//! What GLSL declares by itself, and what stands for each of those things in WGSL.

mod functions;
mod missing;
mod patterns;
mod textures;
mod variables;

pub(super) use functions::{BuiltInFunction, FUNCTIONS, Translation};
pub(super) use missing::why_missing;
pub(super) use textures::{Role, TextureFunction, TextureKind};
pub(super) use variables::{BuiltInVariable, PRELUDE, VARIABLES, limit};
