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

use crate::{Example, Result};

type Create<'a, E> =
    Box<dyn FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E + 'a>;

pub fn run<E: Example>(
    create: impl FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E,
) -> Result {
    let mut app = App { create: Some(Box::new(create)), screen: None };
    EventLoop::new()?.run_app(&mut app)?;
    app.screen.transpose().map(drop)
}

struct App<'a, E> {
    create: Option<Create<'a, E>>,
    /// Empty until winit allows a window.
    screen: Option<Result<Screen<E>>>,
}

impl<E: Example> ApplicationHandler for App<'_, E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(create) = self.create.take()
            && self.screen.insert(Screen::open(event_loop, create)).is_err()
        {
            event_loop.exit();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(Ok(screen)) = &mut self.screen else { return };
        if screen.example.overlay().on_event(&event) {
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
        self.screen.take_if(|screen| screen.is_ok());
    }
}

struct Screen<E> {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    example: E,
    start: Instant,
}

impl<E: Example> Screen<E> {
    fn open(event_loop: &ActiveEventLoop, create: Create<'_, E>) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(E::TITLE)
            .with_inner_size(LogicalSize::<u32>::from(E::SIZE));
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
        let example = create(&device, &queue, config.format, overlay);
        let mut screen =
            Self { window, surface, config, device, queue, example, start: Instant::now() };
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
        self.example.draw(&self.device, &self.queue, &view, self.start.elapsed().as_secs_f32());
        self.queue.present(frame);
    }
}
