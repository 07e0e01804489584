//! Declares each global at its first use.

use super::{
    code::Code,
    literals::has_literals,
    state::{Place, Stored, Writer},
};
use crate::glsl::{
    interface::{self, LOOSE, ResourceKind, Slot},
    qualifiers::Storage,
    typed::{Expr, Global, GlobalId},
    types::Type,
};

pub(super) fn binding(slot: Slot) -> String {
    slot.map_or(String::new(), |(group, binding)| format!("@group({group}) @binding({binding}) "))
}

impl Writer<'_> {
    /// For an array of blocks that is split, the name lacks the element's number.
    pub(super) fn global(&mut self, id: GlobalId) -> Place {
        if let Some(place) = self.globals.get(&id) {
            return place.clone();
        }
        let global = &self.module.globals[id.0];
        let place = match (global.storage(), &global.initialiser) {
            (Storage::Uniform | Storage::Buffer, _) if global.block().is_some() => self.block(id),
            (Storage::Uniform, _) => self.loose_uniform(global),
            (Storage::Shared, _) => self.shared(global),
            (_, Some(value))
                if global.variable.qualifiers.has("constant_id")
                    && self.module.value_of(value).is_none() =>
            {
                self.specialisation_constant(global, value)
            }
            _ => self.private(global),
        };
        self.globals.insert(id, place.clone());
        place
    }

    /// Whether the entry point must run its initialiser.
    pub(super) fn starts_at_run_time(&self, global: &Global) -> bool {
        let is_literal = |it: &Expr| {
            self.module.value_of(it).is_some_and(|numbers| has_literals(&it.ty, numbers))
        };
        !global.variable.qualifiers.has("constant_id")
            && global.initialiser.as_ref().is_some_and(|it| !is_literal(it))
    }

    fn private(&mut self, global: &Global) -> Place {
        let variable = &global.variable;
        let (ty, name) =
            (self.type_name(&variable.ty), self.output.names.global(&variable.name.text));
        let value = global.initialiser.as_ref().filter(|_| !self.starts_at_run_time(global));
        let value =
            value.and_then(|it| self.module.value_of(it)).map(|it| self.literal(&variable.ty, it));
        let is_const = global.storage() == Storage::Const && value.is_some();
        let keyword = if is_const { "const" } else { "var<private>" };
        let value = value.map(|it| format!(" = {it}")).unwrap_or_default();
        self.declare(&format!("{keyword} {name}: {ty}{value};"), variable.name.range);
        Place::Whole(
            if is_const { Code::constant(name) } else { Code::primary(name) },
            self.plain.clone(),
        )
    }

    /// A module has each id once, though two stages may each have a name for it.
    pub(super) fn specialisation_constant(&mut self, global: &Global, value: &Expr) -> Place {
        let variable = &global.variable;
        let id = variable.qualifiers.value("constant_id").unwrap_or(0);
        let (numeric, constant) =
            value.ty.numeric().zip(value.constant.as_ref()).expect("it was checked");
        let ty = self.numeric_type(numeric);
        let code = match self.output.overrides.get(&id) {
            Some((name, scalar)) if *scalar == numeric.scalar => Code::primary(name.clone()),
            Some((name, _)) => Code::call(&ty, &[Code::primary(name.clone())]),
            None => {
                let name = self.output.names.global(&variable.name.text);
                let value = self.number(numeric.scalar, constant.numbers[0]);
                self.declare(
                    &format!("@id({id}) override {name}: {ty} = {value};"),
                    variable.name.range,
                );
                self.output.overrides.insert(id, (name.clone(), numeric.scalar));
                Code::primary(name)
            }
        };
        Place::Whole(code, self.plain.clone())
    }

    fn shared(&mut self, global: &Global) -> Place {
        let variable = &global.variable;
        let atomics: Vec<_> = global.atomics.iter().map(Vec::as_slice).collect();
        let laid = (!atomics.is_empty()).then(|| interface::lay_out_shared(variable, self.stage));
        let (ty, stored) = match laid
            .and_then(|it| it.map_err(|error| self.output.diagnostics.push(*error)).ok())
        {
            Some(laid) => {
                let ty = self.stored_type(&laid, &atomics, false);
                (ty.name, ty.stored)
            }
            None => (self.type_name(&variable.ty), self.plain.clone()),
        };
        let name = self.output.names.global(&variable.name.text);
        self.declare(&format!("var<workgroup> {name}: {ty};"), variable.name.range);
        Place::Whole(Code::primary(name), stored)
    }

    /// Each stage has its own variable for a block, since each may declare only the members that it reads.
    fn block(&mut self, id: GlobalId) -> Place {
        let (global, bound) = (&self.module.globals[id.0], self.resources.of(self.stage.kind, id));
        let variable = &global.variable;
        let atomics: Vec<_> = global.atomics.iter().map(Vec::as_slice).collect();
        let ty =
            self.stored_type(bound.laid.as_ref().expect("a block is laid out"), &atomics, true);
        let suffixes: Vec<_> = bound.parts.iter().map(|(suffix, _)| suffix.clone()).collect();
        let name = self.output.names.family(&variable.name.text, &suffixes, true);
        let (type_name, stored) = match &variable.ty {
            Type::Array(_, length) if interface::is_binding_array(&variable.ty) => (
                self.binding_array(&ty.name, *length),
                Stored::Elements { element: ty.stored, is_padded: false }.into(),
            ),
            _ => (ty.name, ty.stored),
        };
        for (suffix, position) in &bound.parts {
            let slot = self.resources.all[*position].slot;
            let space = match global.storage() {
                _ if slot.is_none() => "immediate",
                Storage::Buffer if variable.qualifiers.is_read_only => "storage",
                Storage::Buffer => "storage, read_write",
                _ => "uniform",
            };
            self.declare(
                &format!("{}var<{space}> {name}{suffix}: {type_name};", binding(slot)),
                variable.name.range,
            );
            self.output.declared_resources.insert(*position);
        }
        Place::Whole(Code::primary(name), stored)
    }

    pub(super) fn binding_array(&mut self, element: &str, length: Option<u32>) -> String {
        self.output.extensions.insert("wgpu_binding_array");
        format!(
            "binding_array<{element}{}>",
            length.map(|it| format!(", {it}")).unwrap_or_default()
        )
    }

    fn loose_uniform(&mut self, global: &Global) -> Place {
        let resource = self.resources.loose().expect("a loose uniform has its block");
        let ResourceKind::Block { laid, .. } = &resource.kind else {
            unreachable!("it is a block")
        };
        let block = self.output.loose.clone().unwrap_or_else(|| {
            let (ty, name) = (self.stored_type(laid, &[], true), self.output.names.global(LOOSE));
            self.declare(
                &format!("{}var<uniform> {name}: {};", binding(resource.slot), ty.name),
                global.variable.name.range,
            );
            self.output.loose.insert(Place::Whole(Code::primary(name), ty.stored)).clone()
        });
        let member =
            laid.members().iter().find(|it| it.variable.name.text == global.variable.name.text);
        self.member(block, &laid.ty, member.map_or(0, |it| it.index))
    }
}
