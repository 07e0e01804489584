//! Layouts and shader modules for generated code, and short spellings of buffer bindings.

use wgpu::{BindGroupLayoutEntry, BindingType, BufferBindingType, ShaderStages};

use crate::{hot_reload, version};

/// A single binding.
pub const fn entry(
    binding: u32,
    visibility: ShaderStages,
    ty: BindingType,
) -> BindGroupLayoutEntry {
    BindGroupLayoutEntry { binding, visibility, ty, count: None }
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

/// Compiles `source`, which is one variant of the shader with this label, or during a hot reload
/// what has taken its place.
pub fn shader_module(
    device: &wgpu::Device,
    label: &'static str,
    variant: usize,
    source: &str,
) -> wgpu::ShaderModule {
    let reloaded = hot_reload::shader_source(device, label, variant);
    let source = reloaded.as_deref().unwrap_or(source);
    let source = wgpu::ShaderSource::Wgsl(version::adapt_wgsl(source, device));
    device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some(label), source })
}

/// Creates the layout of the group at `index`. During a hot reload it suits the new source.
pub fn group_layout(
    device: &wgpu::Device,
    index: u32,
    layout: &wgpu::BindGroupLayoutDescriptor<'_>,
) -> wgpu::BindGroupLayout {
    let entries = &hot_reload::layout_entries(device, index, layout);
    let layout = &wgpu::BindGroupLayoutDescriptor { entries, ..*layout };
    device.create_bind_group_layout(layout)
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
        .zip(0..)
        .map(|(group, index)| group.as_ref().map(|group| group_layout(device, index, group)))
        .collect();
    device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        label: Some(label),
        bind_group_layouts: &layouts.iter().map(Option::as_ref).collect::<Vec<_>>(),
        immediate_size,
    })
}

/// The overrides that have a value, as wgpu takes them. `label` is that of their shader.
pub fn constants(
    label: &str,
    overrides: &[(&'static str, Option<f64>)],
) -> Vec<(&'static str, f64)> {
    // The new source has the panel's value as its initialiser.
    let overrides = overrides.iter().filter(|(key, _)| !hot_reload::is_tuned(label, key));
    overrides.filter_map(|&(key, value)| Some((key, value?))).collect()
}
