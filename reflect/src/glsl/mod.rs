//! GLSL, from Vulkan's to Shadertoy's.
//!
//! | Step | Module |
//! |---|---|
//! | Detect the dialect; preprocess; add what its host supplies | `dialect`, `program`, `full_screen` |
//! | Check limits, tidy the tokens, and read the declarations | `guard`, `passes`, `top_level`, `declarations`, `qualifiers` |
//! | Lay out blocks; number bindings and varyings, for all stages together | `layout`, `loose`, `resources`, `varyings` |
//! | Rewrite each stage to what naga accepts | `lower`, `stored`, `passes` |
//! | Compile to WGSL, and join the stages | `compile`, `fix_up`, `late_loads`, `join` |
//! | Reflect that WGSL under the source's names | `naming`, `attributes`, `reflect` |

mod attributes;
mod comments;
mod compile;
mod declarations;
mod dialect;
mod evaluate;
mod fix_up;
mod full_screen;
mod guard;
mod implied;
mod join;
mod late_loads;
mod layout;
mod loose;
mod lower;
mod names;
mod naming;
mod passes;
mod program;
mod qualifiers;
mod reflect;
mod resource;
mod resources;
mod stage;
mod stored;
mod tokens;
mod top_level;
mod types;
mod varyings;

use std::sync::Arc;

use crate::{SourceFile, context::Context, model::Shader};

pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let vertex = context.vertex_stage.clone();
    let mut program = program::Program::read(file, vertex.as_ref(), context)?;
    let resources = context.keep(resources::Resources::gather(&mut program))?;
    let varyings = context.keep(varyings::assign(&program))?;
    let mut compiled = Vec::new();
    for (stage, varyings) in program.stages.iter().zip(&varyings) {
        let lowered = lower::lower(stage, &resources, varyings, &mut context.diagnostics);
        let result = lowered
            .map_err(|error| vec![*error])
            .and_then(|tokens| compile::compile(stage, tokens));
        compiled.extend(result.map_err(|errors| context.diagnostics.extend(errors)).ok());
    }
    if compiled.len() != program.stages.len() {
        return None;
    }
    reflect::reflect(&program, &resources, &varyings, &compiled, context)
}
