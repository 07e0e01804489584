//! Entry points: what each uses, reads and writes.

use std::collections::HashMap;

use naga::{Handle, ShaderStage};
use tweakgen_schema::{Formula, Scalar};

use super::{
    bindings::Globals,
    entry_limits::{self, inputs, locations, outputs},
    formula::Translator,
    reader::Reader,
};
use crate::model::{EntryPoint, Feature, Override, Shader, Stage};

impl Reader<'_> {
    pub(super) fn entry_points(
        &mut self,
        info: &naga::valid::ModuleInfo,
        globals: &Globals,
        shader: &mut Shader,
    ) {
        let module = self.unit.module;
        let mut entries: Vec<_> = module.entry_points.iter().enumerate().collect();
        entries.sort_by_key(|(_, entry)| self.unit.outline.position(&entry.name));
        for (index, entry) in entries {
            let used = |positions: &HashMap<Handle<naga::GlobalVariable>, usize>| {
                let is_used = |handle: Handle<naga::GlobalVariable>| {
                    !info.get_entry_point(index)[handle].is_empty()
                };
                let mut used: Vec<_> = positions
                    .iter()
                    .filter(|(handle, _)| is_used(**handle))
                    .map(|(_, &at)| at)
                    .collect();
                used.sort_unstable();
                used.dedup();
                used
            };
            let declaration = self.declaration(Some(&entry.name), naga::Span::UNDEFINED);
            let overrides = &shader.overrides;
            let stage = stage(entry.stage);
            let has_workgroups = matches!(stage, Stage::Compute | Stage::Task | Stage::Mesh);
            let read = EntryPoint {
                linked_name: entry.name.clone(),
                stage,
                workgroup_size: (has_workgroups && entry.workgroup_size_overrides.is_none())
                    .then_some(entry.workgroup_size),
                workgroup_formula: workgroup_formula(module, entry, overrides),
                bindings: used(&globals.bindings),
                immediate: used(&globals.immediates).first().copied(),
                vertex_inputs: if stage == Stage::Vertex {
                    self.vertex_inputs(&declaration, &entry.function)
                } else {
                    Vec::new()
                },
                vertex_buffers: Vec::new(),
                varyings: varyings(module, entry),
                limits: entry_limits::of(module, entry, info.get_entry_point(index), overrides),
                item: declaration.item(),
            };
            for &binding in &read.bindings {
                shader.bindings[binding].visibility.insert(stage);
            }
            let mut attributes =
                read.vertex_inputs.iter().flat_map(|id| &self.structs[id.0].members);
            if attributes.any(|attribute| attribute.value.ty.scalar() == Some(Scalar::F64)) {
                shader.features.insert(Feature("VERTEX_ATTRIBUTE_64BIT"));
            }
            shader.entry_points.push(read);
        }
    }
}

fn varyings(module: &naga::Module, entry: &naga::EntryPoint) -> Vec<u32> {
    match entry.stage {
        ShaderStage::Vertex => locations(outputs(module, entry)),
        ShaderStage::Fragment => locations(inputs(module, entry)),
        _ => Vec::new(),
    }
}

fn workgroup_formula(
    module: &naga::Module,
    entry: &naga::EntryPoint,
    overrides: &[Override],
) -> Option<[Formula; 3]> {
    let expressions = entry.workgroup_size_overrides?;
    let side = |axis: usize| {
        Translator::new(module, overrides).formula(expressions[axis], entry.workgroup_size[axis])
    };
    Some([side(0)?, side(1)?, side(2)?])
}

fn stage(stage: ShaderStage) -> Stage {
    match stage {
        ShaderStage::Vertex => Stage::Vertex,
        ShaderStage::Fragment => Stage::Fragment,
        ShaderStage::Compute => Stage::Compute,
        ShaderStage::Task => Stage::Task,
        ShaderStage::Mesh => Stage::Mesh,
        ShaderStage::RayGeneration => Stage::RayGeneration,
        ShaderStage::AnyHit => Stage::AnyHit,
        ShaderStage::ClosestHit => Stage::ClosestHit,
        ShaderStage::Miss => Stage::Miss,
    }
}
