//! Gives the arguments of a vertex entry point the names and the tags of GLSL's attributes.

use super::{interface::Varying, program::Program, qualifiers::Storage};
use crate::{
    Diagnostic,
    model::Stage,
    outline::{Declaration, Outline},
};

/// `varyings` are those of the program's first stage.
pub(super) fn name(
    module: &mut naga::Module,
    outline: &mut Outline,
    program: &Program,
    varyings: &[Varying],
) {
    let mut members = Vec::new();
    let vertex = module.entry_points.iter_mut().filter(|entry| entry.name == Stage::Vertex.name());
    for argument in vertex.flat_map(|entry| &mut entry.function.arguments) {
        let Some(naga::Binding::Location { location, .. }) = argument.binding else { continue };
        let attribute =
            varyings.iter().find(|varying| varying.is_input && varying.location == Some(location));
        argument.name = attribute.map(Varying::flat_name);
        if let Some((attribute, name)) = attribute.zip(argument.name.clone()) {
            let mut declaration = program.stages[0].declaration(&attribute.name);
            declaration.annotation.tags.retain(|tag| tag.kind.concerns_vertices());
            members.push(Declaration { name, ..declaration });
        }
    }
    // Entry points are listed in the outline's order, so every stage needs its place there.
    for name in program.stages.iter().map(|stage| stage.kind.name()) {
        let entry = Declaration::bare(name, program.file.span(0..0));
        outline.insert(
            name.to_owned(),
            Declaration { members: std::mem::take(&mut members), ..entry },
        );
    }
}

/// Errors for vertex tags on globals that are no attributes. Those of uniforms are checked with them.
pub(super) fn misplaced_tags(program: &Program) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for stage in &program.stages {
        for variable in
            stage.module.globals.iter().filter(|it| it.block().is_none()).map(|it| &it.variable)
        {
            let storage = variable.qualifiers.storage;
            if storage == Storage::Uniform || (storage, stage.kind) == (Storage::In, Stage::Vertex)
            {
                continue;
            }
            let tags = stage.declaration(&variable.name).annotation.tags;
            let misplaced = tags.iter().filter(|tag| tag.kind.concerns_vertices() && !tag.doubtful);
            errors.extend(misplaced.map(|tag| *tag.outside_vertex_input()));
        }
    }
    errors
}
