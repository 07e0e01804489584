//! Input from a host that makes egui's events itself.

use egui::{Event, Key, Modifiers, RawInput, ViewportId};
use web_time::Instant;

use super::runner::Runner;
use crate::{Panel, version};

pub(super) struct DirectInput {
    /// `None` for a screenshot, in which each frame counts as a sixtieth of a second.
    start: Option<Instant>,
    scale_factor: f32,
    modifiers: Modifiers,
    has_focus: bool,
}

impl DirectInput {
    pub fn new() -> Self {
        Self { start: None, scale_factor: 1.0, modifiers: Modifiers::NONE, has_focus: true }
    }

    pub fn start_clock(&mut self) {
        self.start = Some(Instant::now());
    }

    /// A minimised window may give 0 or NaN, on which egui would panic.
    pub fn set_scale_factor(&mut self, factor: f32) {
        if factor.is_finite() && factor > 0.0 {
            self.scale_factor = factor.clamp(0.1, 16.0);
        }
    }

    pub fn on_event(&mut self, event: Event, runner: &mut Runner, panel: &mut Panel) -> bool {
        match event {
            Event::Key { modifiers, .. }
            | Event::PointerButton { modifiers, .. }
            | Event::MouseWheel { modifiers, .. } => self.modifiers = modifiers,
            Event::WindowFocused(has_focus) => {
                (self.has_focus, self.modifiers) = (has_focus, Modifiers::NONE);
            }
            _ => {}
        }
        let edit = match event {
            Event::Key { key, pressed: true, modifiers, .. }
                if modifiers.command && runner.attention(panel).has_focus =>
            {
                clipboard_event(key, runner)
            }
            _ => None,
        };
        runner.on_event(edit.unwrap_or(event), panel)
    }

    pub fn take(&mut self) -> RawInput {
        let mut input = RawInput {
            time: self.start.map(|start| start.elapsed().as_secs_f64()),
            focused: self.has_focus,
            ..RawInput::default()
        };
        let viewport = input.viewports.entry(ViewportId::ROOT).or_default();
        viewport.native_pixels_per_point = Some(self.scale_factor);
        version::set_modifiers(&mut input, self.modifiers);
        input
    }
}

fn clipboard_event(key: Key, runner: &mut Runner) -> Option<Event> {
    match key {
        Key::C => Some(Event::Copy),
        Key::X => Some(Event::Cut),
        Key::V => runner.clipboard.get().map(Event::Paste),
        _ => None,
    }
}
