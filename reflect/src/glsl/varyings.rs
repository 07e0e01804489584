//! Inputs and outputs: a location for each vector in them, the same in both stages.

use tweakgen_schema::Scalar;

use super::{
    declarations::GlslItem,
    program::Program,
    qualifiers::{Qualifiers, Storage},
    stage::GlslStage,
    tokens::Token,
    types::Type,
};
use crate::{diagnostic::Fallible, model::Stage};

/// No device has more.
const MOST_LOCATIONS: usize = 64;

/// A scalar or a vector at one location.
#[derive(Clone)]
pub(super) struct Varying {
    pub is_input: bool,
    /// The expression for it, such as `model[2]`.
    pub place: String,
    /// What OpenGL matches it by.
    key: String,
    pub ty: Type,
    /// Its type at the location, which may be wider.
    pub carried: Type,
    pub location: Option<u32>,
    pub qualifiers: Qualifiers,
    pub name: Token,
}

/// For each stage, all with a location.
pub(super) fn assign(program: &Program) -> Fallible<Vec<Vec<Varying>>> {
    let mut all = program.stages.iter().map(declared).collect::<Fallible<Vec<_>>>()?;
    if let ([vertex, fragment], [written, read]) = (&program.stages[..], &mut all[..]) {
        // OpenGL links a stage that declares an input which it never reads.
        read.retain(|varying| {
            !varying.is_input
                || fragment.uses(varying.place.split(['.', '[']).next().unwrap_or_default())
        });
        let mut outputs: Vec<_> = written.iter_mut().filter(|varying| !varying.is_input).collect();
        for input in read.iter().filter(|varying| varying.is_input) {
            for output in outputs.iter_mut().filter(|output| output.key == input.key) {
                output.location = output.location.or(input.location);
            }
        }
        // What nothing reads takes no location.
        outputs.sort_by_key(|output| {
            !read.iter().any(|input| input.is_input && input.key == output.key)
        });
        number(outputs.iter_mut().map(|output| &mut **output));
        for input in read.iter_mut().filter(|varying| varying.is_input) {
            let is_source = |output: &&mut &mut Varying| {
                input
                    .location
                    .map_or(output.key == input.key, |_| output.location == input.location)
            };
            let output = outputs.iter_mut().find(is_source).ok_or_else(|| {
                fragment.error(
                    &input.name,
                    format!("the vertex stage does not write `{}`", input.place),
                )
            })?;
            match (&output.ty, &input.ty) {
                (
                    Type::Numbers { scalar, rows, .. },
                    Type::Numbers { scalar: wanted, rows: fewest, .. },
                ) if scalar == wanted && rows >= fewest => {}
                _ => {
                    let message = format!(
                        "`{}` is a `{}` here, but a `{}` in the vertex stage",
                        input.place,
                        input.ty.name(),
                        output.ty.name()
                    );
                    return Err(fragment
                        .error(&input.name, message)
                        .label(&vertex.site(&output.name), "written here")
                        .into());
                }
            }
            (input.location, input.carried) = (output.location, output.ty.clone());
            output.qualifiers.interpolation.clone_from(&input.qualifiers.interpolation);
        }
        written.retain(|output| {
            output.is_input
                || read.iter().any(|input| input.is_input && input.location == output.location)
        });
    }
    for varyings in &mut all {
        for is_input in [true, false] {
            number(varyings.iter_mut().filter(|varying| varying.is_input == is_input));
        }
    }
    Ok(all)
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
    for item in &stage.items {
        let (name, ty, qualifiers, place, key) = match item {
            GlslItem::Variable(it) => (
                &it.name,
                it.ty.clone(),
                &it.qualifiers,
                it.name.text.to_string(),
                it.name.text.to_string(),
            ),
            GlslItem::Block(it) => {
                let place = it
                    .instance
                    .as_ref()
                    .map_or(String::new(), |instance| instance.name.text.to_string());
                let ty = it
                    .instance
                    .as_ref()
                    .map_or(Type::Struct(it.body.clone()), |instance| instance.ty.clone());
                (&it.body.name, ty, &it.qualifiers, place, it.body.name.text.to_string())
            }
            _ => continue,
        };
        if qualifiers.storage.is_varying() && !name.text.starts_with("gl_") {
            let is_input = qualifiers.storage == Storage::In;
            let whole = Varying {
                is_input,
                place,
                key,
                carried: ty.clone(),
                ty,
                location: None,
                qualifiers: qualifiers.clone(),
                name: name.clone(),
            };
            flatten(whole, &mut qualifiers.value("location"), &mut all, stage)?;
        }
    }
    Ok(all)
}

fn flatten(
    whole: Varying,
    location: &mut Option<u32>,
    all: &mut Vec<Varying>,
    stage: &GlslStage,
) -> Fallible<()> {
    let part = |suffix: String, ty: Type| {
        let place = if whole.place.is_empty() {
            suffix.trim_start_matches('.').to_owned()
        } else {
            whole.place.clone() + &suffix
        };
        Varying {
            place,
            key: whole.key.clone() + &suffix,
            carried: ty.clone(),
            ty,
            ..whole.clone()
        }
    };
    match whole.ty {
        _ if all.len() >= MOST_LOCATIONS => Err(stage.error(
            &whole.name,
            format!("a stage may have at most {MOST_LOCATIONS} inputs and outputs"),
        )),
        _ if whole.qualifiers.has("component") => {
            Err(stage.error(&whole.name, "wgpu has no `component` of a location"))
        }
        Type::Numbers { scalar, rows, columns: 1 } if scalar != Scalar::Bool => {
            // OpenGL fills a colour's missing channels; wgpu wants as many as the target has.
            let is_color =
                stage.dialect.is_opengl() && stage.kind == Stage::Fragment && !whole.is_input;
            let carried = Type::numbers(scalar, if is_color { 4 } else { rows }, 1);
            all.push(Varying { location: *location, carried, ..whole });
            *location = location.map(|location| location.saturating_add(1));
            Ok(())
        }
        Type::Numbers { scalar, rows, columns: columns @ 2.. } => {
            (0..columns).try_for_each(|index| {
                flatten(
                    part(format!("[{index}]"), Type::numbers(scalar, rows, 1)),
                    location,
                    all,
                    stage,
                )
            })
        }
        Type::Array(ref element, Some(count)) => (0..count).try_for_each(|index| {
            flatten(part(format!("[{index}]"), (**element).clone()), location, all, stage)
        }),
        Type::Struct(ref body) => body.members.iter().try_for_each(|member| {
            *location = member.qualifiers.value("location").or(*location);
            let mut part = part(format!(".{}", member.name.text), member.ty.clone());
            part.qualifiers.interpolation.extend(&member.qualifiers.interpolation);
            flatten(part, location, all, stage)
        }),
        _ => {
            Err(stage
                .error(&whole.name, format!("a `{}` cannot pass between stages", whole.ty.name())))
        }
    }
}
