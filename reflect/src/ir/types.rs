//! naga's types as the host sees them.

use naga::{Handle, TypeInner};

use super::{
    plain_types::{location, plain},
    reader::{Reader, ReflectedType},
};
use crate::{
    Diagnostic, limits,
    model::{Member, Struct, StructId, Type},
    outline::Declaration,
    tuning::{StructTuning, Subject, VertexPart},
};

impl Reader<'_> {
    /// Converts every type. naga lists each after those that it holds.
    pub(super) fn read_types(&mut self) {
        let module = self.unit.module;
        for declared in self.unit.declared.iter().flat_map(|declared| &declared.structs) {
            let members = declared.members.iter().map(|(ty, offset)| (ty.clone(), *offset, None));
            self.add_struct(&declared.declaration, members.collect(), declared.size, false);
        }
        for (handle, ty) in module.types.iter() {
            let depth_of = |inner: Handle<naga::Type>| {
                self.types[inner.index()].as_ref().map_or(0, |reflected| reflected.depth + 1)
            };
            let depth = match &ty.inner {
                TypeInner::Struct { members, .. } => {
                    members.iter().map(|member| depth_of(member.ty)).max().unwrap_or(0)
                }
                TypeInner::Array { base, .. } => depth_of(*base),
                _ => 0,
            };
            let declaration =
                || self.declaration(ty.name.as_deref(), module.types.get_span(handle));
            let reflected = match &ty.inner {
                _ if depth > limits::NESTING => {
                    let message =
                        format!("this type is nested more than {} levels deep", limits::NESTING);
                    let error = Diagnostic::error(&declaration().site, message);
                    self.checker.diagnostics.push(error);
                    None
                }
                TypeInner::Struct { .. } if self.unit.declared.is_some() => None,
                TypeInner::Struct { members, span } => {
                    let declaration = declaration();
                    let is_vertex = self.may_be_vertex_input(handle);
                    self.read_struct(&declaration, members, *span, is_vertex).map(Type::Struct)
                }
                inner => plain(inner, |element| self.model_type(element)),
            };
            self.types.push(reflected.map(|ty| ReflectedType { ty, depth }));
        }
    }

    pub(super) fn model_type(&self, handle: Handle<naga::Type>) -> Option<Type> {
        self.types[handle.index()].as_ref().map(|reflected| reflected.ty.clone())
    }

    fn read_struct(
        &mut self,
        declaration: &Declaration,
        members: &[naga::StructMember],
        size: u32,
        is_vertex: bool,
    ) -> Option<StructId> {
        let members = members.iter().map(|it| Some((self.model_type(it.ty)?, it.offset, Some(it))));
        Some(self.add_struct(declaration, members.collect::<Option<_>>()?, size, is_vertex))
    }

    /// Each member comes with its offset, and with naga's view of it unless it was translated.
    fn add_struct(
        &mut self,
        declaration: &Declaration,
        members: Vec<(Type, u32, Option<&naga::StructMember>)>,
        size: u32,
        is_vertex: bool,
    ) -> StructId {
        let (of_struct, rest) =
            self.checker.take_vertex_tags(declaration, is_vertex.then_some(VertexPart::Struct));
        let own = self.checker.check(&rest, Subject::Struct, &self.structs).placement;
        let mut tuning = StructTuning { has_tags: own.tagged, own, members: Vec::new() };
        let mut read =
            Struct { item: declaration.item(), size, members: Vec::new(), in_buffer: false };
        for (index, (ty, offset, member)) in members.into_iter().enumerate() {
            let declaration = declaration.member(index, member.and_then(|it| it.name.as_deref()));
            let location = location(member.and_then(|it| it.binding.as_ref()));
            let part = (is_vertex && location.is_some()).then_some(VertexPart::Member(Some(&ty)));
            let (vertex, rest) = self.checker.take_vertex_tags(&declaration, part);
            let member_tuning = self.checker.check(&rest, Subject::TaggedType(&ty), &self.structs);
            tuning.has_tags |= member_tuning.placement.tagged
                || member_tuning.auto.is_some()
                || ty.leaf_struct().is_some_and(|id| self.tunings[id.0].has_tags);
            read.members.push(Member {
                item: declaration.item(),
                value: member_tuning.value(ty),
                offset,
                location,
                vertex: vertex.or(&of_struct),
            });
            tuning.members.push(member_tuning);
        }
        self.structs.push(read);
        self.tunings.push(tuning);
        StructId(self.structs.len() - 1)
    }

    /// Marks the structs in `ty` as held by a buffer.
    pub(super) fn mark_in_buffer(&mut self, ty: &Type) {
        let mut pending = Vec::from_iter(ty.leaf_struct());
        while let Some(id) = pending.pop() {
            let held = &mut self.structs[id.0];
            if !std::mem::replace(&mut held.in_buffer, true) {
                pending
                    .extend(held.members.iter().filter_map(|member| member.value.ty.leaf_struct()));
            }
        }
    }
}
