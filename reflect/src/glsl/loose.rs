//! OpenGL's loose uniforms, gathered into one block.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    declarations::GlslItem,
    layout::Rules,
    program::Program,
    qualifiers::{Qualifiers, Storage},
    resource::{LOOSE, LOOSE_BLOCK, Resource, ResourceKind, UNNUMBERED, disagreement, is_tagged},
    stage::GlslStage,
    tokens::Token,
    types::{Struct, Type, Variable},
};
use crate::{
    annotation::{TagKind, TagValue},
    diagnostic::Fallible,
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
        Some((other_stage, other)) if other.ty.name() != variable.ty.name() => {
            return Err(disagreement(
                stage,
                &variable.name,
                &program.stages[*other_stage],
                &other.name,
            ));
        }
        Some(other) if is_tagged(stage, variable) => *other = (index, variable.clone()),
        Some(_) => {}
        None if matches!(variable.ty, Type::Array(_, None)) => {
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
        let alone = Struct {
            name: variable.name.clone(),
            members: vec![variable.clone()],
            head: 0..0,
            end: 0,
        };
        Rules::Std140.of_struct(&Rc::new(alone), &program.stages[*stage], 0)?;
    }
    let (stages, members): (Vec<_>, Vec<_>) = loose.into_iter().unzip();
    let laid = Rules::Std140.of_struct(
        &Rc::new(Struct { name: Token::word("Uniforms"), members, head: 0..0, end: 0 }),
        &program.stages[last],
        0,
    )?;
    let qualifiers = Qualifiers::uniform();
    let kind = ResourceKind::Block { laid, stages, qualifiers, is_anonymous: true };
    Ok(Resource {
        stage: last,
        name: Token::word(LOOSE),
        slot: Some((0, UNNUMBERED)),
        kind,
        names: program.stages.iter().map(|stage| (stage.kind, LOOSE_BLOCK.into())).collect(),
    })
}

/// Finds the uniform that the host fills with the resolution, or declares one.
pub(super) fn resolution(program: &mut Program) -> Option<Rc<str>> {
    let is_flipped = |stage: &&mut GlslStage| {
        stage.dialect.is_opengl()
            && stage.uses("gl_FragCoord")
            && !stage.variables().any(|it| it.qualifiers.has("origin_upper_left"))
    };
    let stage = program.stages.iter_mut().find(is_flipped)?;
    let is_resolution = |it: &&Variable| {
        let fits = it.qualifiers.storage == Storage::Uniform
            && matches!(it.ty, Type::Numbers { rows: 2 | 3, columns: 1, .. });
        fits && stage.value_declaration(it, &program.hints).is_ok_and(|it| holds_resolution(&it))
    };
    let own = stage.variables().find(is_resolution).map(|it| it.name.text.clone());
    own.or_else(|| {
        let name = Token::word("target_resolution");
        program.hints.auto(&name.text, "resolution", &stage.site(&name));
        let qualifiers = Qualifiers::uniform();
        let ty = Type::numbers(Scalar::F32, 2, 1);
        stage.items.push(GlslItem::Variable(Variable {
            name: name.clone(),
            ty,
            qualifiers,
            declarator: Vec::new(),
            initialiser: None,
            extent: 0..0,
            statement: 0..0,
        }));
        Some(name.text)
    })
}

fn holds_resolution(Declaration { name, annotation, .. }: &Declaration) -> bool {
    match annotation.tag(TagKind::Auto) {
        Some(tag) => tag.value.as_ref().and_then(TagValue::as_text) == Some("resolution"),
        None => annotation.tags.is_empty() && tuning::is_usual_resolution(name),
    }
}
