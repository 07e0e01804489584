//! What `target = "data"` has in place of groups and pipelines: plain numbers and names.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{Attribute, EntryPoint, Resource, Shader, Stage, VertexFormat},
};

use super::{
    emitter::Emitter,
    entries::entry_point_doc,
    glsl,
    templates::{Rendered, list},
};
use crate::{
    plan::SteppedLayout,
    rust::{Case, Scope, text},
};

impl Emitter<'_> {
    pub(super) fn data_items(&self) -> Result<Vec<String>, Box<Diagnostic>> {
        let Some(shader) = self.module.shader else { return Ok(Vec::new()) };
        let mut items = Vec::new();
        if !shader.bindings.is_empty() {
            items.push(self.bindings(shader)?);
        }
        for (entry, name) in shader.entry_points.iter().zip(&self.module.names.entry_points) {
            items.push(self.data_entry_point(shader, entry, name)?);
        }
        Ok(items)
    }

    fn bindings(&self, shader: &Shader) -> Rendered {
        let names = shader.bindings.iter().map(|binding| binding.item.name.as_str());
        let names = Scope::default().claim_all(names, Case::Upper);
        let bindings = shader.bindings.iter().zip(names).map(|(binding, constant)| {
            let kind = || format!("Binds the {} `{}`.", binding.resource.kind_name(), binding.item.name);
            context! {
                constant,
                doc => text::doc(&binding.item.doc, kind, "    "),
                name => text::quoted(glsl::block_name(shader, binding).unwrap_or(&binding.item.name)),
                group => binding.group,
                binding => binding.binding,
                min_size => match binding.resource {
                    Resource::Buffer { min_size, .. } => min_size,
                    _ => 0,
                },
            }
        });
        let context = context! {
            name => self.module.scope.clone().claim("bindings", Case::Snake),
            types => self.path_to_data_types(),
            bindings => list(bindings),
        };
        self.templates.render("bindings", context)
    }

    fn data_entry_point(&self, shader: &Shader, entry: &EntryPoint, name: &str) -> Rendered {
        // The module of a variant is indented afterwards, which would change a raw string.
        let literal = if self.module.variant_of.is_some() { text::quoted } else { text::verbatim };
        let buffers = self.plan.vertex_buffers(self.id, entry).into_iter();
        let buffer = |SteppedLayout { layout, is_instanced, .. }| {
            let attributes = layout.attributes.iter().map(|it| attribute(shader, entry, it));
            context! {
                stride => layout.stride,
                per_instance => is_instanced.to_string(),
                attributes => list(attributes),
            }
        };
        let context = context! {
            name,
            doc => text::doc(&entry.item.doc, || entry_point_doc(entry), ""),
            linked_name => text::quoted(&entry.linked_name),
            workgroup_size => entry.workgroup_size.map(|size| format!("{size:?}")),
            types => self.path_to_data_types(),
            has_buffers => entry.stage == Stage::Vertex,
            buffers => list(buffers.map(|slot| slot.map(buffer))),
            glsl => glsl::source(shader, entry.stage, self.options).as_deref().map(literal),
        };
        self.templates.render("data_entry", context)
    }
}

fn attribute(shader: &Shader, entry: &EntryPoint, attribute: &Attribute) -> Value {
    let Attribute { location, format, offset } = *attribute;
    let mut inputs = entry.vertex_inputs.iter().flat_map(|id| &shader.structs[id.0].members);
    let input = inputs.find(|member| member.location == Some(location));
    context! {
        name => text::quoted(input.map_or("", |member| &member.item.name)),
        location,
        offset,
        format => format.name(),
        components => match format {
            VertexFormat::Plain { count, .. } => count,
            VertexFormat::Unorm10_10_10_2 | VertexFormat::Unorm8x4Bgra => 4,
        },
    }
}
