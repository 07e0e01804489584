//! The window's surface.

use std::sync::Arc;

use tweakgen::wgpu;
use tweakgen_reflect::Diagnostic;
use winit::{dpi::PhysicalSize, event_loop::ActiveEventLoop, window::Window};

use crate::{Checked, player::gpu::Gpu};

pub struct Screen {
    pub window: Arc<Window>,
    pub gpu: Gpu,
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    blitter: wgpu::util::TextureBlitter,
}

impl Screen {
    /// `like` is the format of the pictures to come.
    pub fn open(
        event_loop: &ActiveEventLoop,
        title: &str,
        size: [u32; 2],
        like: wgpu::TextureFormat,
    ) -> Checked<Self> {
        let failed = |reason: &dyn std::fmt::Display| {
            Diagnostic::without_span(format!("cannot open a window: {reason}")).help(
                "check that a graphics driver is installed; on Linux without a GPU, that is \
                 `mesa-vulkan-drivers`",
            )
        };
        // X11 counts pixels in 16 bits.
        let size = size.map(|side| side.min(i16::MAX as u32));
        let attributes = Window::default_attributes()
            .with_title(title)
            .with_inner_size(PhysicalSize::<u32>::from(size));
        let window = Arc::new(event_loop.create_window(attributes).map_err(|it| failed(&it))?);
        let display = Box::new(event_loop.owned_display_handle());
        let instance = wgpu::Instance::new(
            wgpu::InstanceDescriptor::new_with_display_handle_from_env(display),
        );
        let surface = instance.create_surface(window.clone()).map_err(|it| failed(&it))?;
        let gpu = Gpu::open(&instance, Some(&surface))?;

        let config = surface.get_default_config(&gpu.adapter, 1, 1);
        let mut config = config.ok_or_else(|| failed(&"the GPU cannot draw on it"))?;
        let formats = surface.get_capabilities(&gpu.adapter).formats.into_iter();
        let suited = formats.filter(|format| format.add_srgb_suffix().is_srgb());
        config.format =
            suited.min_by_key(|it| it.is_srgb() != like.is_srgb()).unwrap_or(config.format);
        config.present_mode = wgpu::PresentMode::AutoVsync;
        let blitter = wgpu::util::TextureBlitterBuilder::new(&gpu.device, config.format)
            .sample_type(wgpu::FilterMode::Linear)
            .build();
        let mut screen = Self { window, gpu, surface, config, blitter };
        screen.configure();
        screen.gpu.check()?;
        Ok(screen)
    }

    pub fn format(&self) -> wgpu::TextureFormat {
        self.config.format
    }

    pub fn size(&self) -> [u32; 2] {
        [self.config.width, self.config.height]
    }

    pub fn configure(&mut self) {
        let size: [u32; 2] = self.window.inner_size().into();
        [self.config.width, self.config.height] =
            size.map(|side| side.clamp(1, self.gpu.longest_side()));
        self.surface.configure(&self.gpu.device, &self.config);
        self.window.request_redraw();
    }

    /// The next frame, if there is one to draw now.
    pub fn acquire(&mut self) -> Option<wgpu::SurfaceTexture> {
        use wgpu::CurrentSurfaceTexture as Current;
        match self.surface.get_current_texture() {
            Current::Success(frame) | Current::Suboptimal(frame) => return Some(frame),
            Current::Outdated | Current::Lost => self.configure(),
            Current::Timeout => self.window.request_redraw(),
            Current::Occluded | Current::Validation => {}
        }
        None
    }

    /// Stretches `picture` over `view`, with the values that a file of it would have.
    pub fn show(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        mut picture: wgpu::Texture,
        view: &wgpu::TextureView,
    ) {
        let (format, is_srgb) = (picture.format(), self.format().is_srgb());
        if format.is_srgb() != is_srgb {
            let twin = if is_srgb { format.add_srgb_suffix() } else { format.remove_srgb_suffix() };
            picture = self.gpu.copy(encoder, &picture, twin);
        }
        let source = picture.create_view(&Default::default());
        self.blitter.copy(&self.gpu.device, encoder, &source, view);
    }
}
