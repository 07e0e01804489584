//! The module of an entry point.

use minijinja::{Value, context};
use tweakgen_reflect::model::{EntryPoint, Shader, Stage};

use super::{Emitter, Rendered, list};
use crate::{plan::vertex_format, rust::text};

impl Emitter<'_> {
    pub(super) fn entry_point(&self, shader: &Shader, index: usize) -> Rendered {
        let entry = &shader.entry_points[index];
        let name = &self.module.names.entry_points[index];
        let (mut imports, mut items) = (Vec::new(), Vec::new());
        if let Some(interface) = self.module.entry_interfaces.get(index) {
            for (&index, &group) in &interface.groups {
                match self.plan.groups[group].owner {
                    Some(_) => imports.push(format!("super::Group{index}")),
                    None => items.push(self.group(index, group, &[name])?),
                }
            }
            let summary =
                "Creates a layout with only what this entry point, and the stages before it, use.";
            items.push(self.pipeline_layout(interface, summary, &[name])?);
        }
        let has_overrides = !shader.overrides.is_empty();
        let context = context! {
            name,
            doc => text::doc(&entry.item.doc, || format!("The {} entry point `{}`.", entry.stage.name(), entry.item.name), ""),
            linked_name => text::quoted(&entry.linked_name),
            workgroup_size => entry.workgroup_size.map(|size| format!("{size:?}")),
            has_buffers => entry.stage == Stage::Vertex,
            buffers => self.vertex_buffers(entry),
            state => state(entry.stage),
            is_compute => entry.stage == Stage::Compute,
            has_overrides,
            options => if has_overrides { "wgpu::PipelineCompilationOptions { constants, ..Default::default() }" } else { "Default::default()" },
            imports => list(imports),
            items => list(items.iter().map(|item| text::indented(item))),
        };
        self.templates.render("entry", context)
    }

    fn vertex_buffers(&self, entry: &EntryPoint) -> String {
        let inputs =
            entry.vertex_inputs.iter().map(|id| self.plan.catalog.shaders[self.id].structs[id.0]);
        let with_layout = inputs.filter(|id| {
            let members = &self.plan.catalog.types[id.0].definition.members;
            members.iter().any(|member| {
                member.location.is_some() && vertex_format(&member.value.ty).is_some()
            })
        });
        let layouts = with_layout.map(|id| {
            format!("Some(super::{}::layout(wgpu::VertexStepMode::Vertex))", self.type_name(id))
        });
        layouts.collect::<Vec<_>>().join(", ")
    }
}

/// The struct through which wgpu takes a stage of a render pipeline, with its list if it has one.
fn state(stage: Stage) -> Option<Value> {
    let (ty, list, element) = match stage {
        Stage::Vertex => ("VertexState", "buffers", "VertexBufferLayout<'a>"),
        Stage::Fragment => ("FragmentState", "targets", "ColorTargetState"),
        Stage::Task => ("TaskState", "", ""),
        Stage::Mesh => ("MeshState", "", ""),
        _ => return None,
    };
    Some(context! { type => ty, list, element })
}
