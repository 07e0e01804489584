//! wgpu 30.

mod wgpu_since_30;

use std::borrow::Cow;

use tweakgen_schema::enable::without_extensions;
pub use wgpu_since_30::*;

/// The shader with the `enable` directives that this wgpu's naga takes.
pub fn adapt_wgsl<'a>(source: &'a str, _: &wgpu::Device) -> Cow<'a, str> {
    without_extensions(source, &["wgpu_f64"])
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
