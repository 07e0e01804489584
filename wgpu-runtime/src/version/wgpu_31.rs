//! wgpu 31.

mod wgpu_since_30;

use std::borrow::Cow;

pub use wgpu_since_30::*;

/// The shader with the `enable` directives that this wgpu's naga takes.
pub fn adapt_wgsl<'a>(source: &'a str, device: &wgpu::Device) -> Cow<'a, str> {
    if device.features().contains(wgpu::Features::SHADER_F64) {
        format!("enable wgpu_f64; {source}").into()
    } else {
        source.into()
    }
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
        texture_binding_view_dimension: None,
    }
}
