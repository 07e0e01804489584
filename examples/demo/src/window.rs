//! The window and its events.

use std::{sync::Arc, time::Instant};

use tweakgen::{Overlay, wgpu};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    window::{Window, WindowId},
};

use crate::{Result, SIZE, picture::Picture};

pub fn run() -> Result {
    let mut app = App(None);
    EventLoop::new()?.run_app(&mut app)?;
    app.0.transpose().map(drop)
}

/// Empty until winit allows a window.
struct App(Option<Result<Screen>>);

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.0.get_or_insert_with(|| Screen::open(event_loop)).is_err() {
            event_loop.exit();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(Ok(screen)) = &mut self.0 else { return };
        if screen.picture.overlay.on_event(&event) {
            return;
        }
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Resized(_) => screen.configure(),
            WindowEvent::RedrawRequested => screen.redraw(),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while its display is still open.
        self.0.take_if(|screen| screen.is_ok());
    }
}

struct Screen {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    picture: Picture,
    start: Instant,
}

impl Screen {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title("tweakgen demo")
            .with_inner_size(LogicalSize::<u32>::from(SIZE));
        let window = Arc::new(event_loop.create_window(attributes)?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(display),
        );
        let surface = instance.create_surface(window.clone())?;
        let options = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options))?;
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;

        let mut config = surface
            .get_default_config(&adapter, 1, 1)
            .ok_or("the GPU cannot draw to this window")?;
        // The shader writes linear light, which an sRGB format encodes.
        let formats = surface.get_capabilities(&adapter).formats;
        config.format =
            formats.into_iter().find(|format| format.is_srgb()).unwrap_or(config.format);
        config.present_mode = wgpu::PresentMode::AutoVsync;

        let overlay = Overlay::new(window.clone(), &device, &queue, config.format);
        let picture = Picture::new(&device, config.format, overlay);
        let mut screen =
            Self { window, surface, config, device, queue, picture, start: Instant::now() };
        screen.configure();
        Ok(screen)
    }

    fn configure(&mut self) {
        let size = self.window.inner_size();
        (self.config.width, self.config.height) = (size.width.max(1), size.height.max(1));
        self.surface.configure(&self.device, &self.config);
    }

    fn redraw(&mut self) {
        use wgpu::CurrentSurfaceTexture::{Lost, Outdated, Suboptimal, Success};
        self.window.request_redraw();
        let frame = match self.surface.get_current_texture() {
            Success(frame) | Suboptimal(frame) => frame,
            Outdated | Lost => return self.configure(),
            _ => return,
        };
        let view = frame.texture.create_view(&Default::default());
        self.picture.draw(&self.device, &self.queue, &view, self.start.elapsed().as_secs_f32());
        self.queue.present(frame);
    }
}
