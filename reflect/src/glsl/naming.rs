//! Gives the declarations of the WGSL the names, the types and the comments of the source.

use std::collections::HashMap;

use naga::{AddressSpace, TypeInner};

use super::{
    compile::Compiled,
    layout::{Form, Laid},
    program::Program,
    qualifiers::Storage,
    resource::{ResourceKind, SAMPLER_OFFSET, Slot},
    resources::Resources,
    stage::GlslStage,
    stored::PADDING,
    tokens::Tokens as _,
    types::{self, Struct},
};
use crate::{
    diagnostic::Fallible,
    ir::{self, Declared, DeclaredStruct, DeclaredVariable},
    model::{DefaultPlace, StructId, Syntax, Type},
    outline::{Declaration, Outline},
};

pub(super) struct Naming<'a> {
    program: &'a Program,
    pub outline: Outline,
    pub declared: Declared,
    /// One struct has two layouts if both kinds of block hold it.
    structs: HashMap<(*const Struct, Vec<u32>), StructId>,
    /// The key in the outline of what is at each slot.
    by_slot: HashMap<Slot, String>,
}

impl<'a> Naming<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            outline: Outline::default(),
            declared: Declared::default(),
            structs: HashMap::new(),
            by_slot: HashMap::new(),
        }
    }

    pub fn resources(&mut self, resources: &Resources) -> Fallible<()> {
        for resource in &resources.all {
            let stage = &self.program.stages[resource.stage];

            match &resource.kind {
                ResourceKind::Opaque(variable) => {
                    let declaration = stage.value_declaration(variable, &self.program.hints)?;
                    let name = format!("{}_sampler", declaration.name);
                    let sampler = Declaration::bare(&name, declaration.site.clone());
                    self.add(resource.slot, declaration);
                    if let Some((group, binding)) = resource.slot.filter(|_| resource.is_combined())
                    {
                        self.add(Some((group, binding + SAMPLER_OFFSET)), sampler);
                    }
                }
                ResourceKind::Block { laid, stages, is_anonymous, .. } => {
                    let ty = self.model_type(laid, stage, Some(stages))?;
                    let Form::Struct(body, _) = &laid.form else { continue };
                    // A block's tags are its variable's.
                    let annotation = stage.declaration(&body.name).annotation;
                    let declaration =
                        Declaration { annotation, ..stage.declaration(&resource.name) };
                    let key = self.add(resource.slot, declaration);
                    self.declared
                        .variables
                        .insert(key, DeclaredVariable { ty, is_anonymous: *is_anonymous });
                }
            }
        }
        Ok(())
    }

    /// Returns its key in the outline.
    fn add(&mut self, slot: Slot, declaration: Declaration) -> String {
        let key = format!("resource {}", self.by_slot.len());
        self.by_slot.insert(slot, key.clone());
        self.outline.insert(key.clone(), declaration);
        key
    }

    /// `stages` has the stage of each member, if this is the body of a block.
    fn model_type(
        &mut self,
        laid: &Laid,
        stage: &GlslStage,
        stages: Option<&[usize]>,
    ) -> Fallible<Type> {
        Ok(match (&laid.form, &laid.ty) {
            (Form::Array(element, stride), &types::Type::Array(_, count)) => Type::Array {
                element: Box::new(self.model_type(element, stage, None)?),
                count,
                stride: *stride,
            },
            (Form::Struct(body, members), _) => {
                let key = (
                    std::rc::Rc::as_ptr(body),
                    members
                        .iter()
                        .flat_map(|member| [member.offset, member.laid.size])
                        .chain([laid.size])
                        .collect(),
                );
                if let Some(&id) = self.structs.get(&key) {
                    return Ok(Type::Struct(id));
                }
                let mut declaration = stage.declaration(&body.name);
                declaration.annotation.tags.retain(|_| stages.is_none());
                let mut types = Vec::new();
                for (index, member) in members.iter().enumerate() {
                    let stage = stages.map_or(stage, |stages| &self.program.stages[stages[index]]);
                    let none = Default::default();
                    // A dialect's hints are for the members of blocks, not for those of structs.
                    let hints = if stages.is_some() { &self.program.hints } else { &none };
                    let mut own = stage.value_declaration(&member.variable, hints)?;
                    hints.fit(&mut own, &body.name.text);
                    declaration.members.push(own);
                    types.push((self.model_type(&member.laid, stage, None)?, member.offset));
                }
                self.structs.insert(key, StructId(self.declared.structs.len()));
                self.declared.structs.push(DeclaredStruct {
                    declaration,
                    size: laid.size,
                    members: types,
                });
                Type::Struct(StructId(self.declared.structs.len() - 1))
            }
            (_, &types::Type::Numbers { scalar, rows: 1, .. }) => Type::Scalar(scalar),
            (_, &types::Type::Numbers { scalar, rows, columns: 1 }) => Type::Vector(scalar, rows),
            (_, &types::Type::Numbers { scalar, rows, columns }) => {
                Type::Matrix { scalar, columns, rows, stride: laid.size / columns }
            }
            _ => unreachable!("nothing else is laid out"),
        })
    }

    /// Gives each variable of the WGSL the key of its slot, and checks that no offset has moved.
    pub fn globals(&mut self, module: &mut naga::Module, resources: &Resources) -> Fallible<()> {
        for (_, variable) in module.global_variables.iter_mut() {
            let slot = variable.binding.map(|slot| (slot.group, slot.binding));
            variable.name = self
                .by_slot
                .get(&slot)
                .filter(|_| slot.is_some() || variable.space == AddressSpace::Immediate)
                .cloned();
            let resource = resources
                .all
                .iter()
                .find(|resource| variable.name.is_some() && resource.slot == slot);
            if let Some((resource, ResourceKind::Block { laid, .. })) =
                resource.map(|resource| (resource, &resource.kind))
                && !has_offsets(&module.types, variable.ty, laid)
            {
                return Err(self.program.stages[resource.stage]
                    .error(&resource.name, "WGSL cannot express the layout of this block"));
            }
        }
        Ok(())
    }

    /// The user's constants, from the modules that still have their names.
    pub fn constants(
        &mut self,
        module: &mut naga::Module,
        compiled: &[Compiled],
    ) -> Vec<(String, ir::Evaluated)> {
        for (_, constant) in module.constants.iter_mut() {
            constant.name = None;
        }
        let mut constants: Vec<(String, ir::Evaluated)> = Vec::new();
        for (stage, compiled) in self.program.stages.iter().zip(compiled) {
            for variable in stage
                .variables()
                .filter(|it| it.qualifiers.storage == Storage::Const && !it.name.origin.is_empty())
            {
                let name = variable.name.text.to_string();
                if self.outline.get(&name).is_some() {
                    continue;
                }
                let written =
                    variable.initialiser.as_ref().map(|value| stage.source.locate(value.origin()));
                let initializer = written.map(|site| DefaultPlace::Written(site, Syntax::Glsl));
                self.outline.insert(
                    name.clone(),
                    Declaration { initializer, ..stage.declaration(&variable.name) },
                );
                let id = variable.qualifiers.value("constant_id");
                if let Some((_, it)) = module
                    .overrides
                    .iter_mut()
                    .find(|(_, it)| id.is_some() && it.id.map(u32::from) == id)
                {
                    it.name = Some(name.clone());
                }
                let own = compiled
                    .module
                    .constants
                    .iter()
                    .find(|(_, it)| it.name.as_ref() == Some(&name));
                constants.extend(
                    own.and_then(|(_, it)| ir::evaluate(&compiled.module, it.ty, it.init))
                        .map(|value| (name, value)),
                );
            }
        }
        constants
    }
}

/// Whether each stored member is where `laid` has one. A stage may have only some of them.
fn has_offsets(
    types: &naga::UniqueArena<naga::Type>,
    ty: naga::Handle<naga::Type>,
    laid: &Laid,
) -> bool {
    match (&types[ty].inner, &laid.form) {
        (TypeInner::Struct { members, .. }, Form::Struct(_, wanted)) => {
            let mut stored = members.iter().filter(|member| {
                !member.name.as_ref().is_some_and(|name| name.starts_with(PADDING))
            });
            stored.all(|member| {
                wanted.iter().any(|wanted| {
                    wanted.offset == member.offset && has_offsets(types, member.ty, &wanted.laid)
                })
            })
        }
        (TypeInner::Array { base, stride, .. }, Form::Array(element, wanted)) => {
            stride == wanted && has_offsets(types, *base, element)
        }
        (TypeInner::Array { stride, .. }, Form::Columns(wanted)) => stride == wanted,
        (inner, form) => {
            matches!(form, Form::Plain | Form::Bool)
                && !matches!(inner, TypeInner::Struct { .. } | TypeInner::Array { .. })
        }
    }
}
