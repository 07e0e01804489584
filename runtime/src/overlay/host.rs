//! Runs egui for an overlay: input from winit, passes, and redraw requests.

use std::{sync::Arc, time::Duration};

use egui::{Context, FullOutput, RawInput, Rect, ViewportId, vec2};
use egui_winit::winit::{event::WindowEvent, window::Window};

use super::canvas::Canvas;
use crate::{Panel, Tweak};

pub(super) struct Host {
    window: Option<Arc<Window>>,
    device: wgpu::Device,
    queue: wgpu::Queue,
    format: wgpu::TextureFormat,
    /// Only while the panel is visible, so that no press outlives the events that it missed.
    running: Option<Running>,
}

struct Running {
    ctx: Context,
    input: Option<egui_winit::State>,
    canvas: Canvas,
}

impl Host {
    pub fn new(
        window: Option<Arc<Window>>,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
    ) -> Self {
        Self { window, device: device.clone(), queue: queue.clone(), format, running: None }
    }

    pub fn on_event(&mut self, event: &WindowEvent) -> bool {
        let Some(window) = &self.window else { return false };
        let response = match self.running.as_mut().and_then(|running| running.input.as_mut()) {
            Some(input) => input.on_window_event(window, event),
            None => egui_winit::EventResponse { consumed: false, repaint: true },
        };
        // To answer a redraw with a redraw would keep a still application busy.
        if response.repaint && *event != WindowEvent::RedrawRequested {
            window.request_redraw();
        }
        response.consumed
    }

    pub fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        panel: &mut Panel,
        params: &mut impl Tweak,
    ) -> bool {
        if !panel.is_visible() {
            self.running = None;
            return panel.sync(params);
        }
        let fresh = self.running.is_none();
        let mut running = self.running.take().unwrap_or_else(|| self.start());
        let Running { ctx, input, canvas } = &mut running;

        let mut raw = match (input.as_mut(), &self.window) {
            (Some(input), Some(window)) => input.take_egui_input(window),
            _ => {
                let size = vec2(view.texture().width() as f32, view.texture().height() as f32);
                let screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, size));
                RawInput {
                    screen_rect,
                    max_texture_side: Some(self.max_texture_side()),
                    ..RawInput::default()
                }
            }
        };
        let mut changed = false;
        let mut output = FullOutput::default();
        if fresh {
            // egui measures a new window in a pass in which it paints nothing.
            panel.leave_context();
            output = ctx.run_pass(raw.take(), |ctx| changed |= panel.show(ctx, params));
        }
        output.append(ctx.run_pass(raw, |ctx| changed |= panel.show(ctx, params)));

        if let (Some(input), Some(window)) = (input, &self.window) {
            input.handle_platform_output(window, std::mem::take(&mut output.platform_output));
            // There is no timer to hand, so the short wait for a tooltip is spent in frames.
            let delay =
                output.viewport_output.get(&ViewportId::ROOT).map(|root| root.repaint_delay);
            if delay.is_some_and(|delay| delay <= Duration::from_secs(1)) {
                window.request_redraw();
            }
        }
        canvas.paint(&self.device, &self.queue, encoder, view, ctx, output);
        self.running = Some(running);
        changed
    }

    fn start(&self) -> Running {
        let ctx = Context::default();
        // The keys that zoom egui belong to the application.
        ctx.options_mut(|options| options.zoom_with_keyboard = false);
        let input = self.window.as_deref().map(|window| {
            let scale = Some(window.scale_factor() as f32);
            let side = Some(self.max_texture_side());
            let mut input = egui_winit::State::new(
                ctx.clone(),
                ViewportId::ROOT,
                window,
                scale,
                window.theme(),
                side,
            );
            input.egui_input_mut().focused = window.has_focus();
            input
        });
        Running { ctx, input, canvas: Canvas::new(&self.device, self.format) }
    }

    fn max_texture_side(&self) -> usize {
        self.device.limits().max_texture_dimension_2d as usize
    }
}
