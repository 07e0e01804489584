//! Runs egui for an overlay: input from winit, passes, and redraw requests.

use std::{sync::Arc, time::Duration};

use egui::{Context, FullOutput, Order, OutputCommand, Popup, RawInput, Rect, ViewportId, vec2};
use egui_winit::winit::{
    event::{ElementState, WindowEvent},
    keyboard::ModifiersState,
    window::Window,
};

use super::{
    canvas::Canvas,
    clipboard::Clipboard,
    routing::{self, Attention, Route},
};
use crate::{Error, ErrorKind, Panel, Tweak};

pub(super) struct Host {
    window: Option<Arc<Window>>,
    device: wgpu::Device,
    queue: wgpu::Queue,
    format: wgpu::TextureFormat,
    /// Only while the panel is visible, so that no press outlives the events that it missed.
    running: Option<Running>,
    modifiers: ModifiersState,
    clipboard: Clipboard,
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
        Self {
            window,
            device: device.clone(),
            queue: queue.clone(),
            format,
            running: None,
            modifiers: ModifiersState::empty(),
            clipboard: Clipboard::default(),
        }
    }

    pub fn on_event(&mut self, event: &WindowEvent, panel: &mut Panel) -> bool {
        let Some(window) = &self.window else { return false };
        let route = match event {
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                None
            }
            // winit makes up presses for the keys that are down as the window gets the focus.
            WindowEvent::KeyboardInput { event: key, is_synthetic: true, .. }
                if key.state.is_pressed() =>
            {
                return false;
            }
            WindowEvent::KeyboardInput { event: key, .. } => {
                let route = match key.state {
                    ElementState::Pressed => routing::route(
                        &key.logical_key,
                        self.modifiers,
                        self.attention(panel),
                        panel,
                    ),
                    ElementState::Released => Route::Both,
                };
                match route {
                    Route::Application => return false,
                    Route::Hide if key.repeat => return true,
                    Route::Hide => panel.toggle_by_key(),
                    Route::Search => panel.focus_search(),
                    Route::Both | Route::Panel | Route::Paste => {}
                }
                Some(route)
            }
            _ => None,
        };
        if matches!(route, Some(Route::Hide | Route::Search)) {
            window.request_redraw();
            return true;
        }
        if !panel.is_visible() {
            return false;
        }
        let response = match self.running.as_mut().and_then(|running| running.input.as_mut()) {
            Some(input) => {
                if route == Some(Route::Paste)
                    && let Some(text) = self.clipboard.get()
                {
                    input.set_clipboard_text(text);
                }
                input.on_window_event(window, event)
            }
            None => egui_winit::EventResponse { consumed: false, repaint: true },
        };
        // To answer a redraw with a redraw would keep a still application busy.
        if response.repaint && *event != WindowEvent::RedrawRequested {
            window.request_redraw();
        }
        let is_grip = matches!(
            event,
            WindowEvent::MouseWheel { .. }
                | WindowEvent::MouseInput { state: ElementState::Pressed, .. }
        );
        match route {
            Some(route) => route != Route::Both,
            None => response.consumed || (is_grip && panel.holds_shortcut()),
        }
    }

    fn attention(&self, panel: &Panel) -> Attention {
        self.running.as_ref().map_or_else(Attention::default, |Running { ctx, .. }| Attention {
            has_focus: ctx.egui_wants_keyboard_input(),
            typing: panel.typing(ctx),
            is_hovered: ctx
                .pointer_hover_pos()
                .and_then(|at| ctx.layer_id_at(at))
                .is_some_and(|layer| layer.order != Order::Background),
            has_popup: Popup::is_any_open(ctx)
                || ctx.memory(|memory| memory.top_modal_layer().is_some()),
        })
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
            for command in &output.platform_output.commands {
                if let OutputCommand::CopyText(text) = command
                    && !self.clipboard.set(text)
                {
                    let message = "The system's clipboard cannot be reached, so the text can be pasted only here.";
                    panel.report(Error::new(ErrorKind::Io, message));
                    window.request_redraw();
                }
            }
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
