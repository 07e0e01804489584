//! Entry points: what each uses, reads and writes.

use std::collections::HashMap;

use naga::{Handle, ShaderStage, TypeInner};
use tweakgen_schema::Scalar;

use super::{Reader, bindings::Globals, types::location};
use crate::model::{EntryPoint, Feature, Item, Member, Shader, Stage, Struct, StructId, Value};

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
            let item = self.declaration(Some(&entry.name), naga::Span::UNDEFINED).item();
            let stage = stage(entry.stage);
            let has_workgroups = matches!(stage, Stage::Compute | Stage::Task | Stage::Mesh);
            let read = EntryPoint {
                linked_name: entry.name.clone(),
                stage,
                workgroup_size: (has_workgroups && entry.workgroup_size_overrides.is_none())
                    .then_some(entry.workgroup_size),
                bindings: used(&globals.bindings),
                immediate: used(&globals.immediates).first().copied(),
                vertex_inputs: if stage == Stage::Vertex {
                    self.vertex_inputs(&item, &entry.function)
                } else {
                    Vec::new()
                },
                varyings: varyings(module, entry),
                item,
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

    fn vertex_inputs(&mut self, entry: &Item, function: &naga::Function) -> Vec<StructId> {
        let mut inputs = Vec::new();
        let mut loose = Vec::new();
        for argument in &function.arguments {
            let Some(ty) = self.host_type(argument.ty) else { continue };
            if let Some(id) = ty.leaf_struct() {
                inputs.extend(
                    self.structs[id.0]
                        .members
                        .iter()
                        .any(|member| member.location.is_some())
                        .then_some(id),
                );
            } else if let Some(location) = location(argument.binding.as_ref()) {
                let item = Item {
                    name: argument.name.clone().unwrap_or_default(),
                    doc: String::new(),
                    site: entry.site.clone(),
                };
                let value = Value::plain(ty);
                loose.push(Member { item, value, offset: 0, location: Some(location) });
            }
        }
        if !loose.is_empty() {
            let doc = format!("The `@location` arguments of `{}`.", entry.name);
            let item =
                Item { name: format!("{}_input", entry.name), doc, site: entry.site.clone() };
            inputs.push(StructId(self.structs.len()));
            // It has no layout in the shader; the generator packs it.
            self.structs.push(Struct { item, size: 0, members: loose, in_buffer: false });
        }
        inputs
    }
}

fn varyings(module: &naga::Module, entry: &naga::EntryPoint) -> Vec<u32> {
    let function = &entry.function;
    let ends: Vec<_> = match entry.stage {
        ShaderStage::Vertex => {
            function.result.iter().map(|result| (result.ty, &result.binding)).collect()
        }
        ShaderStage::Fragment => {
            function.arguments.iter().map(|argument| (argument.ty, &argument.binding)).collect()
        }
        _ => Vec::new(),
    };
    let locations = ends.into_iter().flat_map(|(ty, binding)| match &module.types[ty].inner {
        TypeInner::Struct { members, .. } => {
            members.iter().map(|member| location(member.binding.as_ref())).collect()
        }
        _ => vec![location(binding.as_ref())],
    });
    locations.flatten().collect()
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
