//! From a naga module and its outline to the model. Nothing here depends on the source language.

mod bindings;
mod constants;
mod entries;
mod entry_limits;
mod features;
mod formula;
mod handles;
mod types;
mod validate;
mod vertex_inputs;

use std::sync::Arc;

pub(crate) use constants::{Evaluated, evaluate};
pub(crate) use features::feature_of_extension;
use tweakgen_schema::{Descriptor, color::ColorSpace};
pub(crate) use validate::{Validated, check_immediates, explain, validate};

use crate::{
    Diagnostic, SourceFile,
    model::{Shader, Struct},
    outline::{Declaration, Outline},
    source::MappedText,
    tuning::{self, Checker, Constants, Root, StructTuning},
};

/// What a language's reader hands over.
pub(crate) struct Unit<'a> {
    pub file: &'a Arc<SourceFile>,
    /// The text that `module` was parsed from.
    pub source: &'a MappedText,
    pub module: &'a naga::Module,
    /// `None` for a module that is not valid. Its tags are still checked.
    pub validated: Option<&'a Validated>,
    pub outline: &'a Outline,
    /// Constants that naga does not keep, by their linked names.
    pub more_constants: Vec<(String, Evaluated)>,
    pub numeric_macros: Vec<(String, f64)>,
    pub tagged_defines: Vec<crate::preprocess::TaggedDefine>,
    pub color_space: ColorSpace,
    /// For a translated module, whose own types are not the source's.
    pub declared: Option<&'a Declared>,
}

/// The buffers' types as the source declares them.
#[derive(Default)]
pub(crate) struct Declared {
    /// Each after those that it holds.
    pub structs: Vec<DeclaredStruct>,
    /// By their names in the outline.
    pub variables: std::collections::HashMap<String, DeclaredVariable>,
}

pub(crate) struct DeclaredStruct {
    pub declaration: Declaration,
    pub size: u32,
    /// Each with its offset.
    pub members: Vec<(crate::model::Type, u32)>,
}

pub(crate) struct DeclaredVariable {
    pub ty: crate::model::Type,
    /// Its members are named without it, in the source and in the paths of controls.
    pub is_anonymous: bool,
}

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
    unit.tagged_defines.iter().for_each(|define| reader.define(define));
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
    reader.checker.diagnostics.extend(bindings::forbidden_neighbours(&shader.bindings));
    Shader {
        structs: reader.structs,
        descriptors: reader.descriptors,
        sources: reader.sources,
        tunables: reader.tunables,
        ..shader
    }
}

enum TopLevel {
    Variable(naga::Handle<naga::GlobalVariable>),
    Constant(String, Evaluated),
    Override(naga::Handle<naga::Override>),
}

struct Reader<'a> {
    unit: &'a Unit<'a>,
    checker: Checker<'a>,
    /// For each of naga's types, the host's view of it.
    types: Vec<Option<types::HostType>>,
    structs: Vec<Struct>,
    /// One for each of `structs` that the source declares.
    tunings: Vec<StructTuning>,
    descriptors: Vec<Descriptor>,
    sources: Vec<crate::model::ControlSource>,
    tunables: Vec<crate::model::Tunable>,
}

impl<'a> Reader<'a> {
    /// naga orders declarations by what needs what.
    fn in_source_order(&self, constants: Vec<(String, Evaluated)>) -> Vec<TopLevel> {
        let module = self.unit.module;
        let position = |name: Option<&String>| {
            name.and_then(|name| self.unit.outline.position(name)).unwrap_or(usize::MAX)
        };
        let variables = module
            .global_variables
            .iter()
            .map(|(handle, it)| (position(it.name.as_ref()), TopLevel::Variable(handle)));
        let overrides = module
            .overrides
            .iter()
            .map(|(handle, it)| (position(it.name.as_ref()), TopLevel::Override(handle)));
        let constants = constants
            .into_iter()
            .map(|(name, it)| (position(Some(&name)), TopLevel::Constant(name, it)));
        let mut all: Vec<_> = variables.chain(overrides).chain(constants).collect();
        all.sort_by_key(|(position, _)| *position);
        all.into_iter().map(|(_, top)| top).collect()
    }

    /// The declaration of what naga knows by `name` and places at `span`.
    fn declaration(
        &self,
        name: Option<&str>,
        span: naga::Span,
    ) -> std::borrow::Cow<'a, Declaration> {
        let name = name.unwrap_or_default();
        match self.unit.outline.get(name) {
            Some(declaration) => std::borrow::Cow::Borrowed(declaration),
            None => std::borrow::Cow::Owned(Declaration::bare(
                name,
                self.unit.source.locate(span.to_range().unwrap_or(0..0)),
            )),
        }
    }

    /// Lists the controls of a declaration, and returns their position among the descriptors.
    fn describe(
        &mut self,
        item: &crate::model::Item,
        ty: Option<&crate::model::Type>,
        tuning: &tuning::Tuning,
        shown_by_default: bool,
        is_anonymous: bool,
    ) -> usize {
        let root =
            Root { item, ty, tuning, shown_by_default, is_anonymous, shader: self.unit.file };
        let descriptor = tuning::describe(
            &root,
            &self.structs,
            &self.tunings,
            self.unit.outline,
            &mut self.sources,
        );
        self.descriptors.push(descriptor.unwrap_or_else(|error| {
            self.checker.diagnostics.push(*error);
            Descriptor::new("", "", &[])
        }));
        self.descriptors.len() - 1
    }
}
