//! The panel for an application with no egui of its own.

#[cfg(feature = "panel")]
mod canvas;
#[cfg(feature = "panel")]
mod clipboard;
#[cfg(feature = "panel")]
mod host;
#[cfg(feature = "panel")]
mod routing;

use std::{marker::PhantomData, sync::Arc};

#[cfg(feature = "panel")]
use egui_winit::winit::{event::WindowEvent, window::Window};

use crate::{Panel, Tweak};

/// A [`Panel`] over the picture of a winit and wgpu application.
///
/// Create it once, give it each window event, and draw it last in each frame. While the panel is
/// hidden it holds no GPU resources, draws nothing and consumes no event but its hide key. Without the `panel`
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
            host: host::Host::new(None, device, queue, format),
            thread: PhantomData,
        }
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
    /// one sample: with multisampling, give the resolve target.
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
    /// Creates an overlay for a window. `format` is that of the views that it will draw on.
    pub fn new(
        window: Arc<Window>,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        let host = host::Host::new(Some(window), device, queue, format);
        Self { panel: Panel::new(), host, thread: PhantomData }
    }

    /// Takes a window event, and says whether the panel consumed it, so that the application
    /// should ignore it. Asks the window for the redraws that the panel needs.
    pub fn on_event(&mut self, event: &WindowEvent) -> bool {
        self.host.on_event(event, &mut self.panel)
    }
}

#[cfg(not(feature = "panel"))]
impl Overlay {
    /// Creates an overlay that does nothing, since the `panel` feature is off.
    pub fn new<Window>(
        _window: Arc<Window>,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        Self::offscreen(device, queue, format)
    }

    /// Consumes no event, since the `panel` feature is off.
    pub fn on_event<Event>(&mut self, _event: &Event) -> bool {
        false
    }
}
