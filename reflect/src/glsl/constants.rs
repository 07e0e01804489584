//! The user's global constants, for the host. The WGSL has only some of them, under other names.

use std::collections::HashSet;

use heck::ToShoutySnakeCase as _;

use super::{
    program::Program,
    qualifiers::Storage,
    stage::GlslStage,
    syntax,
    typed::Expr,
    types::{self, Numeric},
};
use crate::{
    ir::{self, Evaluated},
    model::{DefaultPlace, Syntax, Type},
    outline::{Declaration, Outline},
};

/// Also gives each override of `module` its name in the source.
pub(super) fn read(
    program: &Program,
    module: &mut naga::Module,
    outline: &mut Outline,
) -> Vec<(String, Evaluated)> {
    for (_, constant) in module.constants.iter_mut() {
        constant.name = None;
    }
    let mut constants = Vec::new();
    for stage in &program.stages {
        for global in stage.module.globals.iter().filter(|it| it.storage() == Storage::Const) {
            let (variable, Some(value)) = (&global.variable, &global.initialiser) else { continue };
            let name = variable.name.text.to_string();
            if variable.name.range.is_empty() || outline.get(&name).is_some() {
                continue;
            }
            let initializer = Some(DefaultPlace::Written(stage.site(value.range), Syntax::Glsl));
            outline.insert(
                name.clone(),
                Declaration { initializer, ..stage.declaration(&variable.name) },
            );
            let id = variable.qualifiers.value("constant_id");
            let mut overrides = module.overrides.iter_mut();
            if let Some((_, it)) =
                overrides.find(|(_, it)| id.is_some() && it.id.map(u32::from) == id)
            {
                it.name = Some(name.clone());
            }
            let numbers = stage.module.value_of(value).filter(|all| {
                all.len() <= ir::MOST_NUMBERS && all.iter().all(|&it| f64::from(it).is_finite())
            });
            if let Some((numbers, ty)) = numbers.zip(model_type(&variable.ty)) {
                constants.push((
                    name,
                    Evaluated { ty, numbers: numbers.to_vec() },
                    is_plain(stage, value),
                ));
            }
        }
    }
    // The first release has only plain constants in Rust. No other may take such a constant's name there.
    let plain: HashSet<_> =
        constants.iter().filter(|it| it.2).map(|it| it.0.to_shouty_snake_case()).collect();
    constants
        .retain(|(name, _, is_plain)| *is_plain || !plain.contains(&name.to_shouty_snake_case()));
    constants.into_iter().map(|(name, value, _)| (name, value)).collect()
}

/// Whether an initialiser is of one integer, or has no call, matrix, list or `?:`.
fn is_plain(stage: &GlslStage, value: &Expr) -> bool {
    let (tokens, _) = syntax::lex(&stage.source.text, value.range.range());
    let is_call = |pair: &[syntax::Token<'_>]| {
        pair[0].is_word()
            && pair[1].is("(")
            && Numeric::parse(pair[0].text).is_none_or(Numeric::is_matrix)
    };
    value.ty.numeric().is_some_and(|it| it.is_scalar() && it.is_integer())
        || !(tokens.windows(2).any(is_call) || tokens.iter().any(|it| it.is_any(&["?", "{"])))
}

/// As WGSL would lay it out. `None` if it holds a struct.
fn model_type(ty: &types::Type) -> Option<Type> {
    Some(match *ty {
        types::Type::Numeric(Numeric { scalar, rows: 1, .. }) => Type::Scalar(scalar),
        types::Type::Numeric(Numeric { scalar, rows, columns: 1 }) => Type::Vector(scalar, rows),
        types::Type::Numeric(Numeric { scalar, rows, columns }) => {
            Type::Matrix { scalar, columns, rows, stride: rows.next_power_of_two() * scalar.size() }
        }
        types::Type::Array(ref element, count) => {
            let element = Box::new(model_type(element)?);
            let stride = match *element {
                Type::Vector(scalar, rows) => rows.next_power_of_two() * scalar.size(),
                _ => element.size(&[]),
            };
            Type::Array { element, count, stride }
        }
        _ => return None,
    })
}
