//! Short spellings of wgpu's layout descriptors, for generated code.

use std::num::NonZeroU32;

use wgpu::{
    BindGroupLayoutEntry, BindingType, BufferBindingType, ShaderStages, TextureViewDimension,
};

/// A single binding.
pub const fn entry(
    binding: u32,
    visibility: ShaderStages,
    ty: BindingType,
) -> BindGroupLayoutEntry {
    BindGroupLayoutEntry { binding, visibility, ty, count: None }
}

/// Turns a binding into a binding array.
pub const fn array_of(count: u32, entry: BindGroupLayoutEntry) -> BindGroupLayoutEntry {
    BindGroupLayoutEntry { count: NonZeroU32::new(count), ..entry }
}

const fn buffer(ty: BufferBindingType, min_size: u64) -> BindingType {
    BindingType::Buffer {
        ty,
        has_dynamic_offset: false,
        min_binding_size: wgpu::BufferSize::new(min_size),
    }
}

/// A `var<uniform>`.
pub const fn uniform(min_size: u64) -> BindingType {
    buffer(BufferBindingType::Uniform, min_size)
}

/// A `var<storage, read>`.
pub const fn storage(min_size: u64) -> BindingType {
    buffer(BufferBindingType::Storage { read_only: true }, min_size)
}

/// A `var<storage, read_write>`.
pub const fn storage_mut(min_size: u64) -> BindingType {
    buffer(BufferBindingType::Storage { read_only: false }, min_size)
}

/// Gives a buffer a dynamic offset.
pub const fn dynamic(mut buffer: BindingType) -> BindingType {
    if let BindingType::Buffer { has_dynamic_offset, .. } = &mut buffer {
        *has_dynamic_offset = true;
    }
    buffer
}

/// A sampled or depth texture.
pub const fn texture(
    sample_type: wgpu::TextureSampleType,
    view_dimension: TextureViewDimension,
) -> BindingType {
    BindingType::Texture { sample_type, view_dimension, multisampled: false }
}

/// A texture with several samples a pixel.
pub const fn multisampled(
    sample_type: wgpu::TextureSampleType,
    view_dimension: TextureViewDimension,
) -> BindingType {
    BindingType::Texture { sample_type, view_dimension, multisampled: true }
}

/// A storage texture.
pub const fn storage_texture(
    access: wgpu::StorageTextureAccess,
    format: wgpu::TextureFormat,
    view_dimension: TextureViewDimension,
) -> BindingType {
    BindingType::StorageTexture { access, format, view_dimension }
}

/// One `@location` of a vertex.
pub const fn attribute(
    shader_location: u32,
    format: wgpu::VertexFormat,
    offset: u64,
) -> wgpu::VertexAttribute {
    wgpu::VertexAttribute { format, offset, shader_location }
}

/// Creates a pipeline layout from the layouts of its groups, with `None` for a gap.
pub fn pipeline_layout(
    device: &wgpu::Device,
    label: &str,
    groups: &[Option<wgpu::BindGroupLayoutDescriptor<'_>>],
    immediate_size: u32,
) -> wgpu::PipelineLayout {
    let layouts: Vec<_> = groups
        .iter()
        .map(|group| group.as_ref().map(|group| device.create_bind_group_layout(group)))
        .collect();
    device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        label: Some(label),
        bind_group_layouts: &layouts.iter().map(Option::as_ref).collect::<Vec<_>>(),
        immediate_size,
    })
}

/// The overrides that have a value, as wgpu takes them.
pub fn constants(overrides: &[(&'static str, Option<f64>)]) -> Vec<(&'static str, f64)> {
    overrides.iter().filter_map(|&(key, value)| Some((key, value?))).collect()
}
