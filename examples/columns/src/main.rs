//! A small renderer with no hand-written layout. Edit anything in `shaders/` while it runs.
//!
//! This file is the window. `renderer.rs` and `pipelines.rs` are where tweakgen does its work.

mod pipelines;
mod renderer;
mod scene;

mod shaders {
    tweakgen::include_generated!();
}

use std::{error::Error, sync::Arc, time::Instant};

use renderer::Renderer;
use tweakgen::{Overlay, wgpu};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    window::{Window, WindowId},
};

fn main() -> Result<(), Box<dyn Error>> {
    let mut app = App::default();
    EventLoop::new()?.run_app(&mut app)?;
    app.error.map_or(Ok(()), Err)
}

#[derive(Default)]
struct App {
    /// Empty until winit allows a window.
    screen: Option<Screen>,
    error: Option<Box<dyn Error>>,
}

struct Screen {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    overlay: Overlay,
    renderer: Renderer,
    last_frame: Instant,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Screen::open(event_loop) {
            Ok(screen) => self.screen = Some(screen),
            Err(error) => {
                self.error = Some(error);
                event_loop.exit();
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else { return };
        if screen.overlay.on_event(&event) {
            return;
        }
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Resized(_) => screen.resize(),
            WindowEvent::RedrawRequested => screen.redraw(),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while its display is still open.
        self.screen = None;
    }
}

impl Screen {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let attributes = Window::default_attributes().with_title("Columns");
        let window =
            event_loop.create_window(attributes.with_inner_size(LogicalSize::new(1280, 720)))?;
        let window = Arc::new(window);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(display),
        );
        let surface = instance.create_surface(window.clone())?;
        let adapter = pollster::block_on(instance.request_adapter(&wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        }))?;
        let (device, queue) =
            pollster::block_on(adapter.request_device(&wgpu::DeviceDescriptor {
                required_features: shaders::ALL_FEATURES,
                required_limits: shaders::raise_all_limits(wgpu::Limits::default()),
                ..Default::default()
            }))?;

        let mut config =
            surface.get_default_config(&adapter, 1, 1).ok_or("the GPU cannot draw here")?;
        // The shaders write linear light, which an sRGB format encodes.
        let mut formats = surface.get_capabilities(&adapter).formats.into_iter();
        config.format = formats.find(wgpu::TextureFormat::has_srgb_suffix).unwrap_or(config.format);

        let mut overlay = Overlay::new(window.clone(), &device, &queue, config.format);
        overlay.panel_mut().persist(".tweakgen");
        let renderer = Renderer::new(&device, config.format);
        let last_frame = Instant::now();
        let mut screen =
            Self { window, surface, config, device, queue, overlay, renderer, last_frame };
        screen.resize();
        Ok(screen)
    }

    fn resize(&mut self) {
        let size = self.window.inner_size();
        (self.config.width, self.config.height) = (size.width.max(1), size.height.max(1));
        self.surface.configure(&self.device, &self.config);
    }

    fn redraw(&mut self) {
        use wgpu::CurrentSurfaceTexture as Current;
        self.window.request_redraw();
        let frame = match self.surface.get_current_texture() {
            Current::Success(frame) | Current::Suboptimal(frame) => frame,
            Current::Outdated | Current::Lost => return self.resize(),
            _ => return,
        };
        let seconds =
            std::mem::replace(&mut self.last_frame, Instant::now()).elapsed().as_secs_f32();
        let target = frame.texture.create_view(&Default::default());
        self.renderer.draw(&self.device, &self.queue, &target, &mut self.overlay, seconds);
        self.queue.present(frame);
    }
}
