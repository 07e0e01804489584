//! Puts egui's output on a wgpu texture.

use egui::{Context, FullOutput, TextureId};
use egui_wgpu::{Renderer, RendererOptions, ScreenDescriptor};

pub(super) struct Canvas {
    renderer: Renderer,
    /// Textures to destroy in the next frame, when the commands that use them have been submitted.
    spent: Vec<TextureId>,
}

impl Canvas {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let options = RendererOptions { dithering: false, ..RendererOptions::default() };
        Self { renderer: Renderer::new(device, format, options), spent: Vec::new() }
    }

    pub fn paint(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        ctx: &Context,
        mut output: FullOutput,
    ) {
        for id in self.spent.drain(..) {
            self.renderer.free_texture(&id);
        }
        self.spent.extend(output.textures_delta.free.drain());
        for (id, deltas) in output.textures_delta.set.drain() {
            for delta in &deltas {
                self.renderer.update_texture(device, queue, id, delta);
            }
        }
        let meshes = ctx.tessellate(output.shapes, output.pixels_per_point);
        let screen = ScreenDescriptor {
            size_in_pixels: [view.texture().width(), view.texture().height()],
            pixels_per_point: output.pixels_per_point,
        };
        // Only paint callbacks return command buffers, and the panel has none.
        self.renderer.update_buffers(device, queue, encoder, &meshes, &screen);

        let pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some("tweakgen overlay"),
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store },
            })],
            ..Default::default()
        });
        self.renderer.render(&mut pass.forget_lifetime(), &meshes, &screen);
    }
}
