//! Runs egui for an overlay, whatever the input comes from.

use std::{sync::Arc, time::Duration};

use egui::{
    Context, Event, FullOutput, OutputCommand, PlatformOutput, Pos2, RawInput, Rect, ViewportId,
};

use super::{
    clipboard::Clipboard,
    painter::{Painter, size_in_pixels},
    routing::{self, Attention, Route},
};
use crate::{Error, ErrorKind, Panel, Tweak, version};

/// There is no timer to hand, so a wait as short as a tooltip's is spent in frames.
const LONGEST_WAIT_IN_FRAMES: Duration = Duration::from_secs(1);

type Wake = Arc<dyn Fn() + Send + Sync>;

pub(super) struct Runner {
    device: wgpu::Device,
    queue: wgpu::Queue,
    format: wgpu::TextureFormat,
    /// Only while the panel is visible, so that no press outlives the events that it missed.
    running: Option<(Context, Painter)>,
    /// The events for the next frame.
    events: Vec<Event>,
    pub clipboard: Clipboard,
    /// What the last frame asks of the window.
    pub output: PlatformOutput,
    pub needs_redraw: bool,
    /// Asks the window for a frame when something arrives between two, as a file in a browser does.
    pub wake: Option<Wake>,
}

impl Runner {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, format: wgpu::TextureFormat) -> Self {
        Self {
            device: device.clone(),
            queue: queue.clone(),
            format,
            running: None,
            events: Vec::new(),
            clipboard: Clipboard::default(),
            output: PlatformOutput::default(),
            needs_redraw: false,
            wake: None,
        }
    }

    pub fn attention(&self, panel: &Panel) -> Attention {
        self.running.as_ref().map_or_else(Attention::default, |(ctx, _)| Attention::of(ctx, panel))
    }

    /// Says whether the panel consumed the event.
    pub fn on_event(&mut self, event: Event, panel: &mut Panel) -> bool {
        let route = routing::route(&event, self.attention(panel), panel);
        match route {
            Route::Application => return false,
            Route::Hide if matches!(event, Event::Key { repeat: true, .. }) => return true,
            Route::Hide => panel.toggle_by_key(),
            Route::Search => panel.focus_search(),
            Route::Both | Route::Panel => self.events.push(event),
        }
        self.needs_redraw = true;
        route != Route::Both
    }

    /// Stands for a frame with a hidden panel.
    pub fn stop(&mut self) {
        (self.running, self.output, self.needs_redraw) = (None, Default::default(), false);
        self.events.clear();
        #[cfg(browser)]
        self.clipboard.listen(false);
    }

    /// `input` has what the host knows besides events. With no screen in it, `view` gives the size.
    pub fn draw(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        mut input: RawInput,
        panel: &mut Panel,
        params: &mut impl Tweak,
    ) -> bool {
        input.events.append(&mut self.events);
        #[cfg(browser)]
        input.events.extend(self.clipboard.take_pasted().map(Event::Paste));
        input.max_texture_side = Some(self.device.limits().max_texture_dimension_2d as usize);
        if input.screen_rect.is_none() {
            let scale = input.viewport().native_pixels_per_point.unwrap_or(1.0);
            input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, size_in_pixels(view) / scale));
        }

        let is_fresh = self.running.is_none();
        let (ctx, painter) = self.running.get_or_insert_with(|| {
            (context(self.wake.clone()), Painter::new(&self.device, &self.queue, self.format))
        });
        let (mut changed, mut output) = (false, FullOutput::default());
        if is_fresh {
            // egui measures a new window in a pass in which it paints nothing.
            panel.leave_context();
            output = version::run_pass(ctx, input.take(), |ctx| changed |= panel.show(ctx, params));
        }
        output.append(version::run_pass(ctx, input, |ctx| changed |= panel.show(ctx, params)));

        let root = output.viewport_output.get(&ViewportId::ROOT);
        self.needs_redraw = root.is_some_and(|root| root.repaint_delay <= LONGEST_WAIT_IN_FRAMES);
        self.output = std::mem::take(&mut output.platform_output);
        painter.paint(encoder, view, ctx, output);
        #[cfg(browser)]
        self.clipboard.listen(ctx.egui_wants_keyboard_input());
        self.copy_text(panel);
        changed
    }

    fn copy_text(&mut self, panel: &mut Panel) {
        for command in &self.output.commands {
            if let OutputCommand::CopyText(text) = command {
                self.clipboard.set(text);
            }
        }
        if self.clipboard.take_failure() {
            let message =
                "The system's clipboard cannot be reached, so other programs may not get the text.";
            panel.report(Error::new(ErrorKind::Io, message));
            self.needs_redraw = true;
        }
    }
}

fn context(wake: Option<Wake>) -> Context {
    let ctx = Context::default();
    // The keys that zoom egui belong to the application.
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
    if let Some(wake) = wake {
        ctx.set_request_repaint_callback(move |request| {
            if request.delay.is_zero() {
                wake();
            }
        });
    }
    ctx
}
