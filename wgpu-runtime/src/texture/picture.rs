//! An image on the GPU, and what a panel shows of it.

use std::sync::Arc;

use tweakgen_core::__v1::ImagePreview;

use super::pixels::Pixels;
use crate::version;

const THUMBNAIL_SIDE: usize = 128;

#[derive(Debug)]
pub(super) struct Picture {
    texture: wgpu::Texture,
    pub preview: ImagePreview,
    /// The file's bytes, from which another encoding starts again. `None` for the placeholder.
    pub encoded: Option<Arc<[u8]>>,
}

impl Picture {
    pub fn upload(
        (device, queue): &(wgpu::Device, wgpu::Queue),
        label: &str,
        pixels: Pixels,
        encoded: Option<Arc<[u8]>>,
        srgb: bool,
    ) -> Self {
        let extent = |pixels: &Pixels| wgpu::Extent3d {
            width: pixels.width as u32,
            height: pixels.height as u32,
            depth_or_array_layers: 1,
        };
        let (size, plain) = (extent(&pixels), wgpu::TextureFormat::Rgba8Unorm);
        let format = if srgb { plain.add_srgb_suffix() } else { plain };
        let mips = size.max_mips(wgpu::TextureDimension::D2);
        let texture = device.create_texture(&version::sampled_texture(label, size, mips, format));
        let mut thumbnail = None;
        let levels = std::iter::successors(Some(pixels), |level| level.halved(srgb));
        for (mip_level, level) in (0..).zip(levels) {
            let bytes_per_row = Some(4 * level.width as u32);
            queue.write_texture(
                wgpu::TexelCopyTextureInfo { mip_level, ..texture.as_image_copy() },
                level.rgba.as_flattened(),
                wgpu::TexelCopyBufferLayout { bytes_per_row, ..Default::default() },
                extent(&level),
            );
            if level.width.max(level.height) <= THUMBNAIL_SIDE {
                thumbnail.get_or_insert(level);
            }
        }
        let thumbnail = thumbnail.expect("the last mipmap is one pixel");
        let preview = ImagePreview {
            thumbnail_size: [thumbnail.width, thumbnail.height],
            thumbnail: thumbnail.rgba.into(),
            size: [size.width, size.height],
            is_placeholder: encoded.is_none(),
            is_stale: false,
        };
        Self { texture, preview, encoded }
    }

    pub fn view(&self, mipmaps: bool) -> wgpu::TextureView {
        let mip_level_count = (!mipmaps).then_some(1);
        let descriptor = wgpu::TextureViewDescriptor { mip_level_count, ..Default::default() };
        self.texture.create_view(&descriptor)
    }
}
