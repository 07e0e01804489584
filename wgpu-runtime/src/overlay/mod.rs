//! The panel for an application with no egui of its own.

#[cfg(feature = "panel")]
mod clipboard;
#[cfg(feature = "panel")]
mod direct_input;
#[cfg(feature = "panel")]
mod host;
#[cfg(feature = "panel")]
mod images;
#[cfg(feature = "panel")]
mod painter;
#[cfg(feature = "panel")]
mod routing;
#[cfg(feature = "panel")]
mod runner;
#[cfg(feature = "winit")]
mod winit_input;

use std::marker::PhantomData;

use crate::{Panel, Tweak};

/// A [`Panel`] over the picture of a wgpu application.
///
/// Create it once, give it each event, and draw it last in each frame. While the panel is hidden it
/// holds no GPU resources, draws nothing and consumes no event but its hide key. Without the panel's
/// feature it has the same methods, and neither egui nor winit is compiled.
///
/// It stays on the thread of its window, as some systems demand: it is neither `Send` nor `Sync`.
pub struct Overlay {
    panel: Panel,
    #[cfg(feature = "panel")]
    host: host::Host,
    /// The same on every system, and whatever features egui-winit has.
    thread: PhantomData<*const ()>,
}

impl std::fmt::Debug for Overlay {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Overlay").field("panel", &self.panel).finish_non_exhaustive()
    }
}

impl Overlay {
    /// Creates an overlay with no window and no input, for a screenshot.
    #[cfg_attr(not(feature = "panel"), expect(unused_variables, reason = "nothing is drawn"))]
    pub fn offscreen(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        Self {
            panel: Panel::new(),
            #[cfg(feature = "panel")]
            host: host::Host::new(device, queue, format),
            thread: PhantomData,
        }
    }

    /// Creates an overlay for a window of SDL, GLFW or any other host, which calls
    /// [`on_input`](Self::on_input). `format` is that of the views that it will draw on.
    pub fn without_winit(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        #[cfg_attr(not(feature = "panel"), expect(unused_mut, reason = "there is no clock"))]
        let mut overlay = Self::offscreen(device, queue, format);
        #[cfg(feature = "panel")]
        overlay.host.direct.start_clock();
        overlay
    }

    /// Sets the pixels per point, which are 1 at first. A winit window gives its own.
    #[cfg_attr(not(feature = "panel"), expect(unused_variables, reason = "nothing is drawn"))]
    pub fn set_scale_factor(&mut self, pixels_per_point: f32) {
        #[cfg(feature = "panel")]
        self.host.direct.set_scale_factor(pixels_per_point);
    }

    /// Whether the panel has more to draw. A host that draws only on demand asks after each event
    /// and each frame. A winit window is asked to redraw without that.
    pub fn needs_redraw(&self) -> bool {
        #[cfg(feature = "panel")]
        return self.host.runner.needs_redraw;
        #[cfg(not(feature = "panel"))]
        false
    }

    /// The panel.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// The panel, to set its title or hide it.
    pub fn panel_mut(&mut self) -> &mut Panel {
        &mut self.panel
    }

    /// Draws the panel over what `view` holds, and says whether it changed `params`.
    ///
    /// Call it once a frame, with a tuple for several values. `view` has the overlay's format and
    /// one sample: with multisampling, give the resolve target. A float format gets linear light.
    #[cfg_attr(not(feature = "panel"), expect(unused_variables, reason = "nothing is drawn"))]
    pub fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        params: &mut impl Tweak,
    ) -> bool {
        #[cfg(feature = "panel")]
        return self.host.draw(encoder, view, &mut self.panel, params);
        #[cfg(not(feature = "panel"))]
        self.panel.sync(params)
    }
}

#[cfg(feature = "panel")]
impl Overlay {
    /// Takes an event of a host that is not winit, and says whether the panel consumed it.
    ///
    /// Positions are in points. The keys for copy, cut and paste use the system's clipboard.
    pub fn on_input(&mut self, event: egui::Event) -> bool {
        self.host.on_input(event, &mut self.panel)
    }

    /// What the last frame asks of the window: a cursor, and text input while `ime` is `Some`.
    /// A winit window gets both without that.
    pub fn platform_output(&self) -> &egui::PlatformOutput {
        &self.host.runner.output
    }
}

#[cfg(feature = "winit")]
impl Overlay {
    /// Creates an overlay for a winit window. `format` is that of the views that it will draw on.
    pub fn new(
        window: std::sync::Arc<winit::window::Window>,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        let mut overlay = Self::offscreen(device, queue, format);
        overlay.host.window = Some(winit_input::WinitInput::new(window.clone()));
        overlay.host.runner.wake = Some(std::sync::Arc::new(move || window.request_redraw()));
        overlay
    }

    /// Takes a window event, and says whether the panel consumed it, so that the application
    /// should ignore it. Asks the window for the redraws that the panel needs.
    pub fn on_event(&mut self, event: &winit::event::WindowEvent) -> bool {
        self.host.on_window_event(event, &mut self.panel)
    }
}

#[cfg(not(feature = "panel"))]
impl Overlay {
    /// Creates an overlay that does nothing, since the panel's feature is off.
    pub fn new<Window>(
        _window: std::sync::Arc<Window>,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        Self::offscreen(device, queue, format)
    }

    /// Consumes no event, since the panel's feature is off.
    pub fn on_event<Event>(&mut self, _event: &Event) -> bool {
        false
    }

    /// Consumes no event, since the panel's feature is off.
    pub fn on_input<Event>(&mut self, _event: Event) -> bool {
        false
    }
}
