//! A window's surface, with the example that draws on it.

use std::sync::Arc;

use tweakgen::Overlay;
use web_time::Instant;
use winit::{event::WindowEvent, window::Window};

use crate::{Example, Result};

pub type Create<E> =
    Box<dyn FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E>;

pub struct Screen<E> {
    window: Arc<Window>,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    example: E,
    start: Instant,
}

impl<E: Example> Screen<E> {
    pub async fn open(instance: wgpu::Instance, window: Window, create: Create<E>) -> Result<Self> {
        let window = Arc::new(window);
        let surface = instance.create_surface(window.clone())?;
        let options = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = instance.request_adapter(&options).await?;
        // The default limits are more than WebGL2 has.
        let wanted =
            wgpu::DeviceDescriptor { required_limits: adapter.limits(), ..Default::default() };
        let (device, queue) = adapter.request_device(&wanted).await?;

        let mut config = surface
            .get_default_config(&adapter, 1, 1)
            .ok_or("the GPU cannot draw to this window")?;
        config.present_mode = wgpu::PresentMode::AutoVsync;
        // The shader writes linear light, which an sRGB format encodes. A WebGPU canvas has such a
        // format only for its views.
        let formats = surface.get_capabilities(&adapter).formats;
        match formats.into_iter().find(|format| format.has_srgb_suffix()) {
            Some(srgb) => config.format = srgb,
            None => config.view_formats.push(config.format.add_srgb_suffix()),
        }
        let format = config.format.add_srgb_suffix();

        let overlay = Overlay::new(window.clone(), &device, &queue, format);
        let example = create(&device, &queue, format, overlay);
        let mut screen =
            Self { window, surface, config, device, queue, example, start: Instant::now() };
        screen.configure();
        Ok(screen)
    }

    pub fn on_event(&mut self, event: &WindowEvent) {
        if self.example.overlay().on_event(event) {
            return;
        }
        match event {
            WindowEvent::Resized(_) => self.configure(),
            WindowEvent::RedrawRequested => self.redraw(),
            _ => {}
        }
    }

    fn configure(&mut self) {
        let size = self.window.inner_size();
        (self.config.width, self.config.height) = (size.width.max(1), size.height.max(1));
        self.surface.configure(&self.device, &self.config);
        self.window.request_redraw();
    }

    fn redraw(&mut self) {
        use wgpu::CurrentSurfaceTexture::{Lost, Outdated, Suboptimal, Success};
        if E::IS_ANIMATED {
            self.window.request_redraw();
        }
        let frame = match self.surface.get_current_texture() {
            Success(frame) | Suboptimal(frame) => frame,
            Outdated | Lost => return self.configure(),
            _ => return self.window.request_redraw(),
        };
        let format = Some(self.config.format.add_srgb_suffix());
        let view = frame
            .texture
            .create_view(&wgpu::TextureViewDescriptor { format, ..Default::default() });
        self.example.draw(&self.device, &self.queue, &view, self.start.elapsed().as_secs_f32());
        self.queue.present(frame);
    }
}
