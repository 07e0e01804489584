//! OpenGL's loose uniforms, gathered into one block.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    layout::Rules,
    resource::{Key, LOOSE, Resource, ResourceKind, UNNUMBERED, disagreement, is_tagged},
};
use crate::{
    annotation::{TagKind, TagValue},
    diagnostic::Fallible,
    glsl::{
        program::Program,
        qualifiers::{Qualifiers, Storage},
        typed::{Global, GlobalId, GlobalKind},
        types::{Name, Numeric, Struct, Type, Variable},
    },
    model::Stage,
    outline::Declaration,
    tuning,
};

pub(super) fn add_loose(
    loose: &mut Vec<(usize, Variable)>,
    program: &Program,
    index: usize,
    variable: &Variable,
) -> Fallible<()> {
    let stage = &program.stages[index];
    match loose.iter_mut().find(|(_, other)| other.name.text == variable.name.text) {
        Some((other_stage, other)) if !other.ty.matches(&variable.ty) => {
            return Err(disagreement(
                stage,
                &variable.name,
                &program.stages[*other_stage],
                &other.name,
            ));
        }
        Some(other) if is_tagged(stage, variable) => *other = (index, variable.clone()),
        Some(_) => {}
        None if !variable.ty.is_sized() => {
            return Err(stage.error(&variable.name, "a uniform array needs a length"));
        }
        None => loose.push((index, variable.clone())),
    }
    Ok(())
}

pub(super) fn loose_block(program: &Program, loose: Vec<(usize, Variable)>) -> Fallible<Resource> {
    let last = program.stages.len() - 1;
    for (stage, variable) in &loose {
        // Each alone first, so that an error is reported in its own file.
        Rules::STD140.of(&variable.ty, &variable.name, &program.stages[*stage])?;
    }
    let (stages, members): (Vec<_>, Vec<_>) = loose.into_iter().unzip();
    let body = Rc::new(Struct::new(Name::supplied("Uniforms"), members));
    let laid = Rules::STD140.of_struct(&body, &program.stages[last], true)?;
    Ok(Resource {
        stage: last,
        name: Name::supplied(LOOSE),
        slot: Some((0, UNNUMBERED)),
        kind: ResourceKind::Block { laid, stages, is_anonymous: true },
        key: Key::Loose,
        last_stage: last,
    })
}

/// Finds the fragment stage's uniform that the host fills with the resolution, or declares one.
/// `None` unless `gl_FragCoord.y` has to be flipped.
pub(super) fn resolution(program: &mut Program) -> Option<GlobalId> {
    let stage = program
        .stages
        .iter_mut()
        .find(|it| it.kind == Stage::Fragment && it.dialect.is_opengl())?;
    let coordinate = stage.module.built_in("gl_FragCoord")?;
    if !coordinate.is_used || coordinate.variable.qualifiers.has("origin_upper_left") {
        return None;
    }
    let is_resolution = |it: &Global| {
        it.storage() == Storage::Uniform
            && matches!(it.variable.ty, Type::Numeric(Numeric { rows: 2 | 3, columns: 1, .. }))
            && stage
                .value_declaration(&it.variable, &program.hints)
                .is_ok_and(|it| holds_resolution(&it))
    };
    let position = stage.module.globals.iter().position(is_resolution).unwrap_or_else(|| {
        let name = Name::supplied("target_resolution");
        program.hints.auto(&name.text, "resolution", &stage.site(name.range));
        let variable =
            Variable::bare(name, Type::vector(Scalar::F32, 2), Qualifiers::of(Storage::Uniform));
        stage.module.globals.push(Global::new(variable, GlobalKind::Variable));
        stage.module.globals.len() - 1
    });
    Some(GlobalId(position))
}

fn holds_resolution(Declaration { name, annotation, .. }: &Declaration) -> bool {
    match annotation.tag(TagKind::Auto) {
        Some(tag) => tag.value.as_ref().and_then(TagValue::as_text) == Some("resolution"),
        None => annotation.tags.is_empty() && tuning::is_usual_resolution(name),
    }
}
