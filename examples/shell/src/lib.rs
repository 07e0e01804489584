//! The window and the screenshot that the examples share.

mod screen;
#[cfg(not(target_family = "wasm"))]
mod screenshot;
#[cfg_attr(target_family = "wasm", path = "page.rs")]
mod window;

use std::{path::Path, process::ExitCode};

use tweakgen::{Overlay, wgpu};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What an example draws.
pub trait Example: 'static {
    /// The title of the window.
    const TITLE: &str;
    /// The size of the window and of the screenshot. The width is a multiple of 64.
    const SIZE: [u32; 2];
    /// The frames that lead up to a screenshot, at 30 a second.
    const LEAD_IN: u16 = 0;
    /// If not, a frame is drawn only when the overlay asks for one.
    const IS_ANIMATED: bool = true;

    /// The overlay, which gets the window's events.
    fn overlay(&mut self) -> &mut Overlay;

    /// Draws and submits one frame, `seconds` after the start.
    fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &wgpu::TextureView,
        seconds: f32,
    );
}

/// Runs the example that `create` makes in a window or a page, or writes one frame of it to `png`.
pub fn run<E: Example>(
    png: Option<&Path>,
    create: impl FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E + 'static,
) -> ExitCode {
    let result = match png {
        #[cfg(not(target_family = "wasm"))]
        Some(file) => screenshot::write(file, create),
        _ => window::run(Box::new(create)),
    };
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// A pipeline of these stages, with wgpu's defaults for all else.
pub fn pipeline(
    device: &wgpu::Device,
    layout: &wgpu::PipelineLayout,
    (vertex, fragment): (wgpu::VertexState<'_>, wgpu::FragmentState<'_>),
) -> wgpu::RenderPipeline {
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(layout),
        vertex,
        fragment: Some(fragment),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

/// A pass that clears `view` to black.
pub fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    view: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    let ops = wgpu::Operations {
        load: wgpu::LoadOp::Clear(wgpu::Color::BLACK),
        store: wgpu::StoreOp::Store,
    };
    let target =
        wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(target)],
        ..Default::default()
    })
}
