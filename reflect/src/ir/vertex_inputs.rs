//! The inputs of a vertex entry point, with their tags.

use naga::{Handle, ShaderStage, TypeInner};

use super::{plain_types::location, reader::Reader};
use crate::{
    model::{Item, Member, Struct, StructId, TaggedType, Type, VertexTags},
    outline::Declaration,
    tuning::VertexPart,
};

impl Reader<'_> {
    pub(super) fn vertex_inputs(
        &mut self,
        entry: &Declaration,
        function: &naga::Function,
    ) -> Vec<StructId> {
        let mut inputs = Vec::new();
        let mut loose = Vec::new();
        for argument in &function.arguments {
            let Some(ty) = self.model_type(argument.ty) else { continue };
            let name = argument.name.as_deref().unwrap_or_default();
            let made_up = Declaration::bare(name, entry.site.clone());
            let declaration = entry.members.iter().find(|it| it.name == name).unwrap_or(&made_up);
            let has_locations =
                |id: StructId| self.structs[id.0].members.iter().any(|it| it.location.is_some());
            match (&ty, location(argument.binding.as_ref())) {
                (&Type::Struct(id), _) if has_locations(id) => {
                    let tags = self.argument_tags(declaration, Some(VertexPart::Struct));
                    inputs.push(self.with_vertex_tags(id, &tags));
                }
                (_, Some(location)) => {
                    let vertex = self.argument_tags(declaration, Some(VertexPart::Argument(&ty)));
                    let item = Item { tags: 0, ..declaration.item() };
                    let member = Member::new(item, TaggedType::plain(ty), 0);
                    loose.push(Member { location: Some(location), vertex, ..member });
                }
                _ => drop(self.argument_tags(declaration, None)),
            }
        }
        if !loose.is_empty() {
            let item = Item {
                name: format!("{}_input", entry.name),
                doc: format!("The `@location` arguments of `{}`.", entry.name),
                ..entry.item()
            };
            inputs.push(StructId(self.structs.len()));
            // It has no layout in the shader; a vertex buffer packs it.
            self.structs.push(Struct { item, size: 0, members: loose, in_buffer: false });
        }
        inputs
    }

    /// Reads the vertex tags of an argument, which is no `part` if it is built in, and reports the rest.
    fn argument_tags(
        &mut self,
        argument: &Declaration,
        part: Option<VertexPart<'_>>,
    ) -> VertexTags {
        let (tags, rest) = self.checker.take_vertex_tags(argument, part);
        for tag in rest.annotation.tags.iter().filter(|tag| !tag.doubtful) {
            let is_misplaced = tag.kind.concerns_vertices();
            let report = if is_misplaced { *tag.outside_vertex_input() } else { tag.unattached() };
            self.checker.diagnostics.push(report);
        }
        tags
    }

    /// The struct as one argument has it. Other entry points may have it without these tags.
    fn with_vertex_tags(&mut self, id: StructId, tags: &VertexTags) -> StructId {
        if *tags == VertexTags::default() {
            return id;
        }
        let mut copy = self.structs[id.0].clone();
        for member in &mut copy.members {
            member.vertex = member.vertex.or(tags);
        }
        self.structs.push(copy);
        StructId(self.structs.len() - 1)
    }

    /// Whether a vertex stage could read this struct. One that only passes between stages, or out
    /// of a fragment stage, has `@location`s too.
    pub(super) fn may_be_vertex_input(&self, ty: Handle<naga::Type>) -> bool {
        let module = self.unit.module;
        let TypeInner::Struct { members, .. } = &module.types[ty].inner else { return false };
        if members.iter().all(|member| location(member.binding.as_ref()).is_none()) {
            return false;
        }
        let takes_it = |entry: &naga::EntryPoint| {
            entry.function.arguments.iter().any(|argument| argument.ty == ty)
        };
        let returns_it =
            |entry: &naga::EntryPoint| entry.function.result.iter().any(|it| it.ty == ty);
        let entries = || module.entry_points.iter();
        entries().any(|entry| entry.stage == ShaderStage::Vertex && takes_it(entry))
            || !entries().any(|entry| takes_it(entry) || returns_it(entry))
    }
}
