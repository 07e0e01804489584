//! What a module needs of a device.

use std::collections::BTreeSet;

use tweakgen_reflect::model::{Feature, Limit, Limits, Shader};

use super::{groups::Interface, ids::ModuleId, tables::Plan, vertex::SteppedLayout};

/// What only the plan of a whole run can tell about a shader.
#[derive(Clone, Debug, Default)]
pub struct Needs {
    /// The limits of the shader's first variant.
    pub limits: Limits,
    /// For each entry point, by slot.
    pub vertex_buffers: Vec<Vec<Option<SteppedLayout>>>,
}

impl Plan<'_> {
    pub fn needs(&self, module: ModuleId) -> Needs {
        let entries = self.modules[module].shader.iter().flat_map(|it| &it.entry_points);
        Needs {
            limits: self.limits(module, 0),
            vertex_buffers: entries.map(|entry| self.vertex_buffers(module, entry)).collect(),
        }
    }

    /// The features of one variant of a module. A pipeline's are those of its stages' first variants.
    pub fn features(&self, module: ModuleId, variant: usize) -> BTreeSet<Feature> {
        let (module, shaders) = self.variant(module, variant);
        let of_code = shaders.iter().flat_map(|(_, shader)| shader.features.iter().copied());
        let groups = self.modules[module].interfaces().flat_map(|it| it.groups.values());
        let slots = groups.flat_map(|&group| self.groups[group].slots.values());
        of_code.chain(slots.flat_map(|slot| slot.binding.features())).collect()
    }

    /// The limits of the same code as in [`Self::features`].
    pub fn limits(&self, module: ModuleId, variant: usize) -> Limits {
        let (module, shaders) = self.variant(module, variant);
        let mut limits = Limits::default();
        for interface in self.modules[module].interfaces() {
            limits.extend(&self.layout_limits(interface));
        }
        let groups = limits.get(Limit::Groups);
        for (stage, shader) in shaders {
            for entry in &shader.entry_points {
                limits.extend(&entry.limits);
            }
            for entry in self.modules[stage].shader.iter().flat_map(|it| &it.entry_points) {
                let buffers = self.vertex_buffers(stage, entry);
                let strides = buffers.iter().flatten().map(|buffer| buffer.layout.stride);
                limits.raise(Limit::VertexStride, strides.max().unwrap_or(0));
                limits.raise(Limit::VertexBuffers, buffers.len() as u32);
                limits.raise(Limit::GroupsAndVertexBuffers, groups + buffers.len() as u32);
            }
        }
        limits
    }

    fn layout_limits(&self, interface: &Interface) -> Limits {
        let bindings = interface.groups.iter().flat_map(|(&index, &group)| {
            self.groups[group].slots.values().map(move |slot| (index, &slot.binding))
        });
        let mut limits = Limits::of_layout(bindings);
        limits.raise(Limit::ImmediateBytes, interface.immediate_size);
        limits
    }

    /// The module that has a variant's layouts, and the code that runs on them.
    fn variant(&self, id: ModuleId, variant: usize) -> (ModuleId, Vec<(ModuleId, &Shader)>) {
        let module = &self.modules[id];
        let id = module.variant_modules.get(variant).copied().unwrap_or(id);
        let own = module.variants.get(variant).map(|&shader| (id, shader));
        let stages = module.stages.iter().map(|&stage| (stage, self.modules[stage].variants[0]));
        (id, own.into_iter().chain(stages).collect())
    }
}
