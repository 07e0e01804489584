//! Inputs and outputs: a location for each vector in them, the same in both stages.

use tweakgen_schema::Scalar;

use crate::{
    Diagnostic,
    diagnostic::Fallible,
    glsl::{
        program::Program,
        qualifiers::{Qualifiers, Storage},
        stage::GlslStage,
        typed::{GlobalId, GlobalKind},
        types::{Name, Numeric, Type},
    },
    model::Stage,
};

/// No device has more.
const MOST_LOCATIONS: usize = 64;

/// A scalar or a vector at one location.
#[derive(Clone)]
pub(crate) struct Varying {
    pub is_input: bool,
    pub global: GlobalId,
    /// The members and the indices that lead from the global to it.
    pub path: Vec<u32>,
    /// The same in GLSL, such as `model[2]`.
    spelling: String,
    /// What OpenGL matches it by.
    key: String,
    pub ty: Numeric,
    /// Its type at the location, which may be wider.
    pub carried: Numeric,
    pub location: Option<u32>,
    pub qualifiers: Qualifiers,
    pub name: Name,
}

impl Varying {
    /// Such as `model_2`.
    pub fn flat_name(&self) -> String {
        self.spelling.replace(['[', '.'], "_").replace(']', "")
    }
}

/// For each stage, all with a location.
pub(crate) fn assign_locations(
    program: &Program,
    warnings: &mut Vec<Diagnostic>,
) -> Fallible<Vec<Vec<Varying>>> {
    let mut all = program.stages.iter().map(declared).collect::<Fallible<Vec<_>>>()?;
    if let ([vertex, fragment], [written, read]) = (&program.stages[..], &mut all[..]) {
        link((vertex, written), (fragment, read))?;
    }
    for varyings in &mut all {
        for is_input in [true, false] {
            number(varyings.iter_mut().filter(|varying| varying.is_input == is_input));
        }
    }
    if let Some((stage, varyings)) = program.stages.first().zip(all.first())
        && stage.kind == Stage::Vertex
        && stage.dialect.is_opengl()
    {
        let flat =
            varyings.iter().filter(|it| !it.is_input && it.qualifiers.interpolation.is_flat());
        // A vertex stage that the host supplies has no place, and no triangles that differ.
        warnings
            .extend(flat.filter(|it| !it.name.range.is_empty()).map(|it| other_vertex(stage, it)));
    }
    Ok(all)
}

fn other_vertex(stage: &GlslStage, flat: &Varying) -> Diagnostic {
    let message = format!(
        "wgpu takes the `flat` value `{}` from a triangle's first vertex, and OpenGL from its last",
        flat.name.text
    );
    let help = "give all three vertices the same value, or turn each triangle's indices from `a, b, c` to `c, a, b`";
    Diagnostic::warning(&stage.site(flat.name.range), message).help(help)
}

fn link(
    (vertex, written): (&GlslStage, &mut Vec<Varying>),
    (fragment, read): (&GlslStage, &mut Vec<Varying>),
) -> Fallible<()> {
    // OpenGL links a stage that declares an input which it never reads.
    read.retain(|it| !it.is_input || fragment.module.globals[it.global.0].is_used);
    let mut outputs: Vec<_> = written.iter_mut().filter(|varying| !varying.is_input).collect();
    for input in read.iter().filter(|varying| varying.is_input) {
        for output in outputs.iter_mut().filter(|output| output.key == input.key) {
            output.location = output.location.or(input.location);
        }
    }
    // What nothing reads takes no location.
    outputs
        .sort_by_key(|output| !read.iter().any(|input| input.is_input && input.key == output.key));
    number(outputs.iter_mut().map(|output| &mut **output));
    for input in read.iter_mut().filter(|varying| varying.is_input) {
        let is_source = |output: &&mut &mut Varying| {
            input.location.map_or(output.key == input.key, |_| output.location == input.location)
        };
        let output = outputs.iter_mut().find(is_source).ok_or_else(|| {
            fragment
                .error(&input.name, format!("the vertex stage does not write `{}`", input.spelling))
        })?;
        if output.ty.scalar != input.ty.scalar || output.ty.rows < input.ty.rows {
            let (name, own, other) = (&input.spelling, input.ty, output.ty);
            let error = fragment.error(
                &input.name,
                format!("`{name}` is a `{own}` here, but a `{other}` in the vertex stage"),
            );
            return Err(error.label(&vertex.site(output.name.range), "written here").into());
        }
        (input.location, input.carried) = (output.location, output.ty);
        output.qualifiers.interpolation = input.qualifiers.interpolation;
    }
    written.retain(|output| {
        output.is_input
            || read.iter().any(|input| input.is_input && input.location == output.location)
    });
    Ok(())
}

/// Gives the lowest free locations to those that have none.
fn number<'a>(varyings: impl Iterator<Item = &'a mut Varying>) {
    let (placed, without_location): (Vec<_>, Vec<_>) =
        varyings.partition(|varying| varying.location.is_some());
    let free =
        (0..).filter(|location| placed.iter().all(|varying| varying.location != Some(*location)));
    for (varying, location) in without_location.into_iter().zip(free) {
        varying.location = Some(location);
    }
}

fn declared(stage: &GlslStage) -> Fallible<Vec<Varying>> {
    let mut all = Vec::new();
    for (id, global) in stage.module.globals().filter(|(_, it)| it.storage().is_varying()) {
        let (variable, own_name) = (&global.variable, global.variable.name.text.to_string());
        let name = global.block().map_or(&variable.name, |body| &body.name);
        let (spelling, mut location) = match global.kind {
            GlobalKind::BuiltIn(it)
                if it.wgsl.is_empty() && global.is_used && it.stage == Some(stage.kind) =>
            {
                (own_name, Some(0))
            }
            GlobalKind::BuiltIn(_) => continue,
            GlobalKind::Block { is_anonymous: true } => {
                (String::new(), variable.qualifiers.value("location"))
            }
            _ => (own_name, variable.qualifiers.value("location")),
        };
        let unknown = Numeric::vector(Scalar::F32, 1);
        let whole = Varying {
            is_input: global.storage() == Storage::In,
            global: id,
            path: Vec::new(),
            spelling,
            key: name.text.to_string(),
            ty: unknown,
            carried: unknown,
            location: None,
            qualifiers: variable.qualifiers.clone(),
            name: name.clone(),
        };
        flatten(whole, &variable.ty, &mut location, &mut all, stage)?;
    }
    Ok(all)
}

fn flatten(
    whole: Varying,
    ty: &Type,
    location: &mut Option<u32>,
    all: &mut Vec<Varying>,
    stage: &GlslStage,
) -> Fallible<()> {
    let part = |step: u32, suffix: String| Varying {
        path: [&whole.path[..], &[step]].concat(),
        spelling: format!("{}{suffix}", whole.spelling).trim_start_matches('.').to_owned(),
        key: whole.key.clone() + &suffix,
        ..whole.clone()
    };
    match (ty, ty.element()) {
        _ if all.len() >= MOST_LOCATIONS => Err(stage.error(
            &whole.name,
            format!("a stage may have at most {MOST_LOCATIONS} inputs and outputs"),
        )),
        _ if whole.qualifiers.has("component") => {
            Err(stage.error(&whole.name, "wgpu has no `component` of a location"))
        }
        (&Type::Numeric(ty @ Numeric { columns: 1, .. }), _) => {
            if ty.scalar == Scalar::Bool {
                return Err(
                    stage.error(&whole.name, format!("a `{ty}` cannot pass between stages"))
                );
            }
            // OpenGL fills a colour's missing channels; wgpu wants as many as the target has.
            let is_color =
                stage.dialect.is_opengl() && stage.kind == Stage::Fragment && !whole.is_input;
            let carried = if is_color { Numeric { rows: 4, ..ty } } else { ty };
            all.push(Varying { location: *location, ty, carried, ..whole });
            *location = location.map(|location| location.saturating_add(1));
            Ok(())
        }
        (Type::Struct(body), _) => body.members.iter().zip(0..).try_for_each(|(member, index)| {
            *location = member.qualifiers.value("location").or(*location);
            let mut part = part(index, format!(".{}", member.name.text));
            part.qualifiers.interpolation =
                member.qualifiers.interpolation.or(part.qualifiers.interpolation);
            flatten(part, &member.ty, location, all, stage)
        }),
        (_, Some((element, Some(count)))) => (0..count).try_for_each(|index| {
            flatten(part(index, format!("[{index}]")), &element, location, all, stage)
        }),
        _ => Err(stage.error(&whole.name, format!("a `{ty}` cannot pass between stages"))),
    }
}
