//! The state that the readers of types, constants, bindings and entry points share.

use tweakgen_schema::Descriptor;

use super::{Evaluated, Unit};
use crate::{
    model::{Struct, Type},
    outline::Declaration,
    tuning::{self, Checker, Root, StructTuning},
};

pub(super) enum TopLevel {
    Variable(naga::Handle<naga::GlobalVariable>),
    Constant(String, Evaluated),
    Override(naga::Handle<naga::Override>),
}

pub(super) struct Reader<'a> {
    pub unit: &'a Unit<'a>,
    pub checker: Checker<'a>,
    /// For each of naga's types, the host's view of it.
    pub types: Vec<Option<ReflectedType>>,
    pub structs: Vec<Struct>,
    /// The checked tags of each of `structs` that the source declares.
    pub tunings: Vec<StructTuning>,
    pub descriptors: Vec<Descriptor>,
    pub sources: Vec<crate::model::ControlSource>,
    pub tunables: Vec<crate::model::Tunable>,
}

impl<'a> Reader<'a> {
    /// naga orders declarations by what needs what.
    pub fn in_source_order(&self, constants: Vec<(String, Evaluated)>) -> Vec<TopLevel> {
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
    pub fn declaration(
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
    pub fn describe(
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

#[derive(Clone)]
pub(super) struct ReflectedType {
    pub ty: Type,
    /// Levels of arrays and structs.
    pub depth: usize,
}
