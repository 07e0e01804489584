//! GLSL, from Vulkan's to Shadertoy's.
//!
//! | Step | Module |
//! |---|---|
//! | Detect the dialect; preprocess; add what its host supplies | `dialect`, `program`, `full_screen` |
//! | Parse to a tree | `syntax` |
//! | Resolve names and types, and work out constants | `check`, `builtins`, `fold`; the result is `typed` |
//! | Lay out blocks; number bindings and varyings, for all stages together | `interface` |
//! | Write one WGSL module | `write` |
//! | Reflect that WGSL under the source's names | `reflect`, `naming`, `constants`, `attributes`, `comments`, `implied` |

mod attributes;
mod builtins;
mod check;
mod comments;
mod constants;
mod dialect;
mod fold;
mod full_screen;
mod implied;
mod interface;
mod naming;
mod opaque;
mod program;
mod qualifiers;
mod reflect;
mod stage;
mod syntax;
mod typed;
mod types;
mod write;

use std::sync::Arc;

use crate::{SourceFile, context::Context, model::Shader};

pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let vertex = context.vertex_stage.clone();
    let mut program = program::Program::read(file, vertex.as_ref(), context)?;
    let resources = context.keep(interface::Resources::gather(&mut program))?;
    let varyings = interface::assign_locations(&program, &mut context.diagnostics);
    let varyings = context.keep(varyings)?;
    let written = write::write(&program, &resources, &varyings, &mut context.diagnostics)?;
    reflect::reflect(&program, &resources, &varyings, written, context)
}
