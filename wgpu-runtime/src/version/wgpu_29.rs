//! wgpu 29.

use std::borrow::Cow;

use tweakgen_schema::enable::without_extensions;

/// The shader with the `enable` directives that this wgpu's naga takes.
pub fn adapt_wgsl<'a>(source: &'a str, _: &wgpu::Device) -> Cow<'a, str> {
    without_extensions(source, &["wgpu_binding_array", "wgpu_f64", "wgpu_per_vertex"])
}

/// An element of `VertexState::buffers`.
pub type VertexSlot<'a> = wgpu::VertexBufferLayout<'a>;

/// A slot with a buffer.
pub const fn vertex_slot(layout: wgpu::VertexBufferLayout<'_>) -> VertexSlot<'_> {
    layout
}

/// A slot that the shader does not read. This wgpu still wants some buffer set there.
pub const UNUSED_SLOT: VertexSlot<'static> = wgpu::VertexBufferLayout {
    array_stride: 0,
    step_mode: wgpu::VertexStepMode::Vertex,
    attributes: &[],
};

pub fn mapped_range(buffer: &wgpu::Buffer) -> Result<wgpu::BufferView, std::convert::Infallible> {
    Ok(buffer.get_mapped_range(..))
}

/// A 2D texture that is written from memory and sampled.
pub fn sampled_texture(
    label: &str,
    size: wgpu::Extent3d,
    mip_level_count: u32,
    format: wgpu::TextureFormat,
) -> wgpu::TextureDescriptor<'_> {
    wgpu::TextureDescriptor {
        label: Some(label),
        size,
        mip_level_count,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
    }
}

/// Raises one field of a `wgpu::Limits` to at least a value.
#[doc(hidden)]
#[macro_export]
macro_rules! __raise_limit {
    // This wgpu does not have these two limits.
    ($limits:ident, max_bind_groups_plus_vertex_buffers, $least:literal) => {};
    ($limits:ident, max_buffers_and_acceleration_structures_per_shader_stage, $least:literal) => {};
    ($limits:ident, $field:ident, $least:literal) => {
        $limits.$field = ::core::cmp::max($limits.$field, $least)
    };
}
