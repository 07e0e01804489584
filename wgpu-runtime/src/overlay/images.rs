//! egui's textures on the GPU: its font atlas, and thumbnails.

use std::collections::HashMap;

use egui::{
    ImageData, TextureFilter, TextureId, TextureOptions, TextureWrapMode, epaint::ImageDelta,
};

use crate::version;

pub(super) const LABEL: &str = "tweakgen overlay";

pub(super) struct Images {
    layout: wgpu::BindGroupLayout,
    by_id: HashMap<TextureId, (wgpu::Texture, wgpu::BindGroup)>,
}

impl Images {
    /// `layout` has a texture and a sampler.
    pub fn new(layout: wgpu::BindGroupLayout) -> Self {
        Self { layout, by_id: HashMap::new() }
    }

    pub fn group(&self, id: TextureId) -> Option<&wgpu::BindGroup> {
        self.by_id.get(&id).map(|(_, group)| group)
    }

    /// wgpu keeps the texture until the commands that use it have run.
    pub fn free(&mut self, id: TextureId) {
        self.by_id.remove(&id);
    }

    pub fn upload(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        id: TextureId,
        delta: &ImageDelta,
    ) {
        let ImageData::Color(image) = &delta.image;
        let size = wgpu::Extent3d {
            width: image.width() as u32,
            height: image.height() as u32,
            depth_or_array_layers: 1,
        };
        if delta.is_whole() {
            self.by_id.insert(id, self.create(device, size, delta.options));
        }
        let Some((texture, _)) = self.by_id.get(&id) else { return };
        let [x, y] = delta.pos.unwrap_or_default().map(|offset| offset as u32);
        queue.write_texture(
            wgpu::TexelCopyTextureInfo {
                origin: wgpu::Origin3d { x, y, z: 0 },
                ..texture.as_image_copy()
            },
            image.as_raw(),
            wgpu::TexelCopyBufferLayout {
                bytes_per_row: Some(4 * size.width),
                ..Default::default()
            },
            size,
        );
    }

    fn create(
        &self,
        device: &wgpu::Device,
        size: wgpu::Extent3d,
        options: TextureOptions,
    ) -> (wgpu::Texture, wgpu::BindGroup) {
        // egui filters and tints the encoded values, so the format does not decode them.
        let format = wgpu::TextureFormat::Rgba8Unorm;
        let texture = device.create_texture(&version::sampled_texture(LABEL, size, 1, format));
        let (view, sampler) = (texture.create_view(&Default::default()), sampler(device, options));
        let entry = |binding, resource| wgpu::BindGroupEntry { binding, resource };
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some(LABEL),
            layout: &self.layout,
            entries: &[
                entry(0, wgpu::BindingResource::TextureView(&view)),
                entry(1, wgpu::BindingResource::Sampler(&sampler)),
            ],
        });
        (texture, group)
    }
}

fn sampler(device: &wgpu::Device, options: TextureOptions) -> wgpu::Sampler {
    let filter = |filter| match filter {
        TextureFilter::Nearest => wgpu::FilterMode::Nearest,
        TextureFilter::Linear => wgpu::FilterMode::Linear,
    };
    let wrap = match options.wrap_mode {
        TextureWrapMode::ClampToEdge => wgpu::AddressMode::ClampToEdge,
        TextureWrapMode::Repeat => wgpu::AddressMode::Repeat,
        TextureWrapMode::MirroredRepeat => wgpu::AddressMode::MirrorRepeat,
    };
    device.create_sampler(&wgpu::SamplerDescriptor {
        label: Some(LABEL),
        mag_filter: filter(options.magnification),
        min_filter: filter(options.minification),
        address_mode_u: wrap,
        address_mode_v: wrap,
        ..Default::default()
    })
}
