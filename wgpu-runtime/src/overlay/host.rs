//! An overlay's egui, with the source of its input.

use egui::{Event, RawInput};
#[cfg(feature = "winit")]
use winit::event::WindowEvent;

#[cfg(feature = "winit")]
use super::winit_input::WinitInput;
use super::{direct_input::DirectInput, runner::Runner};
use crate::{Panel, Tweak};

pub(super) struct Host {
    pub runner: Runner,
    pub direct: DirectInput,
    /// A window gives the scale, the time and the focus in place of `direct`.
    #[cfg(feature = "winit")]
    pub window: Option<WinitInput>,
}

impl Host {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, format: wgpu::TextureFormat) -> Self {
        Self {
            runner: Runner::new(device, queue, format),
            direct: DirectInput::new(),
            #[cfg(feature = "winit")]
            window: None,
        }
    }

    pub fn on_input(&mut self, event: Event, panel: &mut Panel) -> bool {
        self.direct.on_event(event, &mut self.runner, panel)
    }

    #[cfg(feature = "winit")]
    pub fn on_window_event(&mut self, event: &WindowEvent, panel: &mut Panel) -> bool {
        self.window.as_mut().is_some_and(|window| window.on_event(event, &mut self.runner, panel))
    }

    pub fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        panel: &mut Panel,
        params: &mut impl Tweak,
    ) -> bool {
        let is_visible = panel.is_visible();
        let changed = if is_visible {
            let input = self.take_input();
            self.runner.draw(encoder, view, input, panel, params)
        } else {
            self.runner.stop();
            panel.sync(params)
        };
        #[cfg(feature = "winit")]
        if let Some(window) = &mut self.window {
            window.finish_frame(&self.runner, is_visible);
        }
        changed
    }

    fn take_input(&mut self) -> RawInput {
        #[cfg(feature = "winit")]
        if let Some(window) = &mut self.window {
            return window.take();
        }
        self.direct.take()
    }
}
