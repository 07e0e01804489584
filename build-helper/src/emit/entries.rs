//! The module of an entry point.

use minijinja::{Value, context};
use tweakgen_reflect::model::{EntryPoint, Shader, Stage};
use tweakgen_schema::{Formula, Step};

use super::{
    emitter::Emitter,
    templates::{Rendered, list},
};
use crate::rust::{float, text};

impl Emitter<'_> {
    pub(super) fn entry_point(&self, shader: &Shader, index: usize) -> Rendered {
        let entry = &shader.entry_points[index];
        let name = &self.module.names.entry_points[index];
        let (mut imports, mut items) = (Vec::new(), Vec::new());
        if let Some(interface) = self.module.entry_interfaces.get(index) {
            for (&index, &group) in &interface.groups {
                match self.plan.groups[group].entry {
                    None => imports.push(format!("super::Group{index}")),
                    Some(_) => items.push(self.group(group)?),
                }
            }
            let summary =
                "Creates a layout with only what this entry point and earlier stages use.";
            items.push(self.pipeline_layout(interface, summary, &[name])?);
        }
        let has_overrides = !shader.overrides.is_empty();
        let context = context! {
            name,
            doc => text::doc(&entry.item.doc, || entry_point_doc(entry), ""),
            linked_name => text::quoted(&entry.linked_name),
            workgroup_size => entry.workgroup_size.map(|size| format!("{size:?}")),
            label => self.shader_label(),
            workgroup_formula => list(entry.workgroup_formula.iter().flatten().map(steps)),
            has_buffers => entry.stage == Stage::Vertex,
            buffers => list(self.vertex_buffers(entry)),
            state => state(entry.stage),
            is_compute => entry.stage == Stage::Compute,
            has_overrides,
            options => if has_overrides { "wgpu::PipelineCompilationOptions { constants, ..Default::default() }" } else { "Default::default()" },
            imports => list(imports),
            items => list(items.iter().map(|item| text::indented(item))),
        };
        self.templates.render("entry", context)
    }
}

pub(super) fn entry_point_doc(entry: &EntryPoint) -> String {
    format!("The {} entry point `{}`.", entry.stage.name(), entry.item.name)
}

/// A constant expression for each step.
fn steps(formula: &Formula) -> Value {
    let steps = formula.0.iter().map(|step| match step {
        Step::Number(number) => format!("rt::Step::Number({})", float(*number)),
        Step::Override(key, scalar, initializer) => format!(
            "rt::Step::Override(rt::Borrowed({}), rt::Scalar::{scalar:?}, {initializer})",
            text::quoted(key)
        ),
        Step::Apply(operation, scalar, operands) => {
            format!("rt::Step::Apply(rt::Operation::{operation:?}, rt::Scalar::{scalar:?}, {operands:?})")
        }
    });
    list(steps)
}

/// The struct through which wgpu takes a stage of a render pipeline, with its list if it has one.
fn state(stage: Stage) -> Option<Value> {
    let (ty, list, element) = match stage {
        Stage::Vertex => ("VertexState", "buffers", "rt::VertexSlot<'a>"),
        Stage::Fragment => ("FragmentState", "targets", "Option<wgpu::ColorTargetState>"),
        Stage::Task => ("TaskState", "", ""),
        Stage::Mesh => ("MeshState", "", ""),
        _ => return None,
    };
    Some(context! { type => ty, list, element })
}
