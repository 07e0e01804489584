//! What a shader needs of `wgpu::Limits`.

use std::collections::BTreeMap;

use super::{Binding, BufferKind, Resource, Stage};

macro_rules! limits {
    ($($variant:ident $field:ident $default:expr,)*) => {
        /// A field of `wgpu::Limits` that a shader can outgrow.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Limit { $(#[doc = concat!("`", stringify!($field), "`")] $variant),* }

        impl Limit {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name of its field.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($field)),* }
            }

            /// Its value in `wgpu::Limits::default()`.
            pub const fn default_value(self) -> u32 {
                match self { $(Self::$variant => $default),* }
            }
        }
    };
}

limits! {
    Groups max_bind_groups 4,
    GroupsAndVertexBuffers max_bind_groups_plus_vertex_buffers 24,
    BindingsInGroup max_bindings_per_bind_group 1000,
    DynamicUniforms max_dynamic_uniform_buffers_per_pipeline_layout 8,
    DynamicStorageBuffers max_dynamic_storage_buffers_per_pipeline_layout 4,
    Textures max_sampled_textures_per_shader_stage 16,
    Samplers max_samplers_per_shader_stage 16,
    StorageBuffers max_storage_buffers_per_shader_stage 8,
    StorageTextures max_storage_textures_per_shader_stage 4,
    Uniforms max_uniform_buffers_per_shader_stage 12,
    AccelerationStructures max_acceleration_structures_per_shader_stage 0,
    BuffersAndStructures max_buffers_and_acceleration_structures_per_shader_stage 28,
    ArrayElements max_binding_array_elements_per_shader_stage 0,
    ArraySamplers max_binding_array_sampler_elements_per_shader_stage 0,
    ArrayStructures max_binding_array_acceleration_structure_elements_per_shader_stage 0,
    UniformBytes max_uniform_buffer_binding_size 64 << 10,
    StorageBytes max_storage_buffer_binding_size 128 << 20,
    BufferBytes max_buffer_size 256 << 20,
    ImmediateBytes max_immediate_size 0,
    VertexBuffers max_vertex_buffers 8,
    VertexAttributes max_vertex_attributes 16,
    VertexStride max_vertex_buffer_array_stride 2048,
    Varyings max_inter_stage_shader_variables 16,
    ColorAttachments max_color_attachments 8,
    WorkgroupBytes max_compute_workgroup_storage_size 16384,
    WorkgroupInvocations max_compute_invocations_per_workgroup 256,
    WorkgroupX max_compute_workgroup_size_x 256,
    WorkgroupY max_compute_workgroup_size_y 256,
    WorkgroupZ max_compute_workgroup_size_z 64,
    TaskInvocations max_task_invocations_per_workgroup 0,
    TaskSide max_task_invocations_per_dimension 0,
    TaskPayloadBytes max_task_payload_size 0,
    MeshInvocations max_mesh_invocations_per_workgroup 0,
    MeshSide max_mesh_invocations_per_dimension 0,
    MeshVertices max_mesh_output_vertices 0,
    MeshPrimitives max_mesh_output_primitives 0,
}

/// The least value of each limit that something needs. None of the values is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits(BTreeMap<Limit, u32>);

impl Limits {
    /// What a pipeline layout needs, counted as wgpu counts. Each binding comes with its `@group`.
    pub fn of_layout<'a>(bindings: impl Iterator<Item = (u32, &'a Binding)>) -> Self {
        let mut limits = Self::default();
        // By stage, or for the whole layout.
        let mut counts: BTreeMap<(Limit, Option<Stage>), u32> = BTreeMap::new();
        let mut count = |limit, stage, more: u32| {
            let count = counts.entry((limit, stage)).or_default();
            *count = count.saturating_add(more);
        };
        for (group, binding) in bindings {
            limits.raise(Limit::Groups, group + 1);
            limits.raise(Limit::BindingsInGroup, binding.binding.saturating_add(1));
            if let Resource::Buffer { kind, min_size, dynamic, .. } = binding.resource {
                let (bytes, offsets) = match kind {
                    BufferKind::Uniform => (Limit::UniformBytes, Limit::DynamicUniforms),
                    _ => (Limit::StorageBytes, Limit::DynamicStorageBuffers),
                };
                limits.raise(bytes, min_size);
                limits.raise(Limit::BufferBytes, min_size);
                count(offsets, None, dynamic.into());
            }
            for &stage in &binding.visibility {
                for &limit in counted_against(binding) {
                    count(limit, Some(stage), binding.count.unwrap_or(1));
                }
            }
        }
        for ((limit, _), count) in counts {
            limits.raise(limit, count);
        }
        limits
    }

    /// Makes `limit` at least `least`.
    pub fn raise(&mut self, limit: Limit, least: u32) {
        if least > self.get(limit) {
            self.0.insert(limit, least);
        }
    }

    /// Adds what `other` needs.
    pub fn extend(&mut self, other: &Self) {
        for (limit, least) in other.iter() {
            self.raise(limit, least);
        }
    }

    /// The least value of `limit`.
    pub fn get(&self, limit: Limit) -> u32 {
        self.0.get(&limit).copied().unwrap_or(0)
    }

    /// Each limit that is needed at all.
    pub fn iter(&self) -> impl Iterator<Item = (Limit, u32)> {
        self.0.iter().map(|(&limit, &least)| (limit, least))
    }

    /// The limits that a device does not have without asking.
    pub fn above_default(&self) -> impl Iterator<Item = (Limit, u32)> {
        self.iter().filter(|&(limit, least)| least > limit.default_value())
    }
}

/// The limits of a stage that each resource of a binding counts against, once for each entry.
fn counted_against(binding: &Binding) -> &'static [Limit] {
    use Limit as L;
    match (&binding.resource, binding.count) {
        (Resource::Sampler(_), Some(_)) => &[L::ArrayElements, L::ArraySamplers],
        (Resource::AccelerationStructure { .. }, Some(_)) => {
            &[L::ArrayElements, L::ArrayStructures]
        }
        (_, Some(_)) => &[L::ArrayElements],
        (Resource::Buffer { kind: BufferKind::Uniform, .. }, _) => {
            &[L::Uniforms, L::BuffersAndStructures]
        }
        (Resource::Buffer { .. }, _) => &[L::StorageBuffers, L::BuffersAndStructures],
        (Resource::Texture { .. }, _) => &[L::Textures],
        (Resource::StorageTexture { .. }, _) => &[L::StorageTextures],
        (Resource::Sampler(_), _) => &[L::Samplers],
        (Resource::AccelerationStructure { .. }, _) => {
            &[L::AccelerationStructures, L::BuffersAndStructures]
        }
        (Resource::ExternalTexture, _) => &[
            L::Textures,
            L::Textures,
            L::Textures,
            L::Textures,
            L::Samplers,
            L::Uniforms,
            L::BuffersAndStructures,
        ],
    }
}
