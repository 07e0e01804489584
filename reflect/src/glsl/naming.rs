//! Gives the declarations of the WGSL the names, the types and the comments of the source.

use std::collections::HashMap;

use naga::{AddressSpace, TypeInner};

use super::{
    interface::{Form, Laid, Member, ResourceKind, Resources, SAMPLER_OFFSET, Slot},
    program::Program,
    stage::GlslStage,
    syntax::TextRange,
    types::{self, InitialValue, Numeric, Struct, Variable},
    write::{PADDED, PADDING},
};
use crate::{
    annotation::TagKind,
    diagnostic::Fallible,
    ir::{Declared, DeclaredStruct, DeclaredVariable},
    model::{StructId, Type},
    outline::{Declaration, Outline},
};

pub(super) struct Naming<'a> {
    program: &'a Program,
    pub outline: Outline,
    pub declared: Declared,
    /// One struct is several if it has several layouts, or several initialisers.
    structs: HashMap<(*const Struct, Vec<u64>), StructId>,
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
                    let mut sampler = Declaration::bare(&name, declaration.site.clone());
                    sampler
                        .annotation
                        .tags
                        .extend(declaration.annotation.tag(TagKind::Count).cloned());
                    self.add(resource.slot, declaration);
                    if let Some((group, binding)) = resource.slot.filter(|_| resource.is_combined())
                    {
                        self.add(Some((group, binding + SAMPLER_OFFSET)), sampler);
                    }
                }
                ResourceKind::Block { laid, stages, is_anonymous, .. } => {
                    let ty = self.model_type(laid, stage, Some(stages), &[])?;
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

    /// `stages` has the stage of each member, if this is the body of a block. `defaults` has the
    /// numbers that an initialiser gives the structs of this type: once for all, or for each in turn.
    fn model_type(
        &mut self,
        laid: &Laid,
        stage: &GlslStage,
        stages: Option<&[usize]>,
        defaults: &[f64],
    ) -> Fallible<Type> {
        Ok(match (&laid.form, &laid.ty) {
            (Form::Array(element, stride), &types::Type::Array(_, count)) => Type::Array {
                element: Box::new(self.model_type(element, stage, None, defaults)?),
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
                        .map(u64::from)
                        .chain(defaults.iter().map(|it| it.to_bits()))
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
                    let variable = with_share_of(defaults, body, member);
                    let mut own = stage.value_declaration(&variable, hints)?;
                    hints.fit(&mut own, &body.name.text);
                    declaration.members.push(own);
                    types.push((
                        self.model_type(&member.laid, stage, None, struct_defaults(&variable))?,
                        member.offset,
                    ));
                }
                self.structs.insert(key, StructId(self.declared.structs.len()));
                self.declared.structs.push(DeclaredStruct {
                    declaration,
                    size: laid.size,
                    members: types,
                });
                Type::Struct(StructId(self.declared.structs.len() - 1))
            }
            (&Form::Matrix { stride, is_row_major }, &types::Type::Numeric(declared)) => {
                let Numeric { scalar, rows, columns } =
                    if is_row_major { declared.transposed() } else { declared };
                Type::Matrix { scalar, columns, rows, stride }
            }
            (_, &types::Type::Numeric(Numeric { scalar, rows: 1, .. })) => Type::Scalar(scalar),
            (_, &types::Type::Numeric(Numeric { scalar, rows, .. })) => Type::Vector(scalar, rows),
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
}

/// `member`, with its numbers among the `defaults` of its structs.
fn with_share_of(defaults: &[f64], body: &Struct, member: &Member) -> Variable {
    let mut variable = member.variable.clone();
    if !defaults.is_empty() {
        let start = body.members[..member.index].iter().map(|it| it.ty.totals().numbers).sum();
        let count = variable.ty.totals().numbers;
        let shares = defaults.chunks(body.totals.numbers).map(|it| it.get(start..start + count));
        let numbers = shares.collect::<Option<Vec<_>>>().map(|shares| shares.concat());
        let numbers = numbers.map(|all| first_if_all_equal(&all, count).to_vec());
        variable.default = Some(InitialValue { range: TextRange::default(), numbers });
    }
    variable
}

/// The numbers that an initialiser gives the structs in `variable`.
fn struct_defaults(variable: &Variable) -> &[f64] {
    let numbers = variable.default.as_ref().and_then(|it| it.numbers.as_ref());
    match (variable.ty.leaf(), numbers) {
        (types::Type::Struct(body), Some(numbers)) => {
            first_if_all_equal(numbers, body.totals.numbers)
        }
        _ => &[],
    }
}

/// `numbers` holds values of `count` numbers each.
fn first_if_all_equal(numbers: &[f64], count: usize) -> &[f64] {
    let mut values = numbers.chunks(count.max(1));
    let first = values.next().unwrap_or_default();
    if values.all(|other| other == first) { first } else { numbers }
}

/// Whether each stored member is where `laid` has one. A stage may have only some of them.
fn has_offsets(
    types: &naga::UniqueArena<naga::Type>,
    ty: naga::Handle<naga::Type>,
    laid: &Laid,
) -> bool {
    match (&types[ty].inner, &laid.form) {
        (TypeInner::BindingArray { base, .. }, _) => has_offsets(types, *base, laid),
        (TypeInner::Struct { members, .. }, _)
            if types[ty].name.as_ref().is_some_and(|it| it.starts_with(PADDED)) =>
        {
            has_offsets(types, members[0].ty, laid)
        }
        (TypeInner::Struct { members, .. }, Form::Struct(_, wanted)) => {
            let mut stored = members
                .iter()
                .filter(|it| !it.name.as_ref().is_some_and(|name| name.starts_with(PADDING)));
            stored.all(|member| {
                let at = wanted.binary_search_by_key(&member.offset, |it| it.offset);
                at.is_ok_and(|at| has_offsets(types, member.ty, &wanted[at].laid))
            })
        }
        (TypeInner::Array { base, stride, .. }, Form::Array(element, wanted)) => {
            stride == wanted && has_offsets(types, *base, element)
        }
        (TypeInner::Array { stride, .. }, Form::Matrix { stride: wanted, .. }) => stride == wanted,
        (inner, form) => {
            matches!(form, Form::Vector | Form::Matrix { .. })
                && !matches!(inner, TypeInner::Struct { .. })
        }
    }
}
