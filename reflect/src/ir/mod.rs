//! From a naga module and its outline to the model. Nothing here depends on the source language.

mod bindings;
mod constants;
mod entries;
mod entry_limits;
mod evaluate;
mod features;
mod formula;
mod handles;
mod plain_types;
mod reader;
mod types;
mod unit;
mod validate;
mod vertex_inputs;

#[cfg(feature = "glsl")]
pub(crate) use evaluate::MOST_NUMBERS;
pub(crate) use evaluate::{Evaluated, evaluate};
pub(crate) use features::feature_of_extension;
pub(crate) use unit::Unit;
#[cfg(feature = "glsl")]
pub(crate) use unit::{Declared, DeclaredStruct, DeclaredVariable};
#[cfg(feature = "wgsl")]
pub(crate) use validate::parse_wgsl;
pub(crate) use validate::{Validated, check_immediates, explain, validate};

use self::reader::{Reader, TopLevel};
use crate::{
    Diagnostic,
    model::Shader,
    tuning::{Checker, Constants},
};

/// Reads everything of a shader but its [`Shader::code`].
pub(crate) fn reflect(mut unit: Unit<'_>, diagnostics: &mut Vec<Diagnostic>) -> Shader {
    let evaluated = constants::all(&mut unit);
    let mut named = Constants(constants::by_source_name(&unit, &evaluated));
    named.0.extend(unit.numeric_macros.drain(..).map(|(name, number)| (name, vec![number])));
    let mut reader = Reader {
        checker: Checker { constants: &named, color_space: unit.color_space, diagnostics },
        unit: &unit,
        types: Vec::new(),
        structs: Vec::new(),
        tunings: Vec::new(),
        descriptors: Vec::new(),
        sources: Vec::new(),
        tunables: Vec::new(),
    };
    reader.read_types();
    for define in &unit.tagged_defines {
        reader.define(define);
    }
    let features = unit.validated.map(|validated| validated.features.clone()).unwrap_or_default();
    let mut shader = Shader { features, ..Shader::empty(unit.file) };

    let mut globals = bindings::Globals::default();
    for top in reader.in_source_order(evaluated) {
        match top {
            TopLevel::Variable(handle) => reader.variable(handle, &mut shader, &mut globals),
            TopLevel::Constant(name, evaluated) => {
                shader.constants.push(reader.constant(&name, evaluated))
            }
            TopLevel::Override(handle) => shader.overrides.extend(reader.pipeline_constant(handle)),
        }
    }
    if let Some(validated) = unit.validated {
        let warnings =
            handles::infer_filtering(unit.module, &validated.info, &globals, &mut shader.bindings);
        reader.checker.diagnostics.extend(warnings);
        reader.entry_points(&validated.info, &globals, &mut shader);
    }
    if unit.is_material {
        handles::assume_filtering(&globals, &mut shader.bindings);
    }
    reader.checker.diagnostics.extend(bindings::forbidden_neighbours(&shader.bindings));
    Shader {
        structs: reader.structs,
        descriptors: reader.descriptors,
        sources: reader.sources,
        tunables: reader.tunables,
        ..shader
    }
}
