//! Input from a winit window, which egui-winit translates.

use std::sync::Arc;

use egui::{Context, Event, RawInput, ViewportId};
use winit::{
    event::{KeyEvent, WindowEvent},
    keyboard::{Key, KeyCode, ModifiersState, NamedKey},
    window::Window,
};

use super::runner::Runner;
use crate::Panel;

pub(super) struct WinitInput {
    window: Arc<Window>,
    /// Made at its first use, since it may open a clipboard.
    translator: Option<Box<egui_winit::State>>,
    modifiers: ModifiersState,
    /// Whether the panel has set the window's cursor and IME.
    has_window: bool,
}

impl WinitInput {
    pub fn new(window: Arc<Window>) -> Self {
        Self { window, translator: None, modifiers: ModifiersState::empty(), has_window: false }
    }

    pub fn on_event(
        &mut self,
        event: &WindowEvent,
        runner: &mut Runner,
        panel: &mut Panel,
    ) -> bool {
        let (mut is_repeat, mut is_typed) = (false, false);
        match event {
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { event: key, is_synthetic: false, .. } => {
                is_repeat = key.repeat;
                is_typed = key.state.is_pressed() && runner.attention(panel).has_focus;
                if is_typed
                    && self.is_paste(key)
                    && let Some(text) = runner.clipboard.get()
                {
                    self.translator().0.set_clipboard_text(text);
                }
            }
            _ => {}
        }
        if !panel.is_enabled() {
            return false;
        }
        let (translator, window) = self.translator();
        let response = translator.on_window_event(window, event);
        let input = translator.egui_input_mut();
        if !panel.is_visible() {
            input.dropped_files.clear();
        }
        // A key such as a dead one gives no event, and is still meant for a field with the focus.
        let mut is_consumed = is_typed && input.events.is_empty();
        for mut translated in input.events.drain(..) {
            if let Event::Key { repeat, .. } = &mut translated {
                *repeat = is_repeat;
            }
            is_consumed |= runner.on_event(translated, panel);
        }
        // To answer a redraw with a redraw would keep a still application busy.
        let wants_frame = match event {
            WindowEvent::RedrawRequested => false,
            WindowEvent::KeyboardInput { .. } => runner.needs_redraw,
            _ => response.repaint && panel.is_visible(),
        };
        if wants_frame {
            window.request_redraw();
        }
        is_consumed
    }

    pub fn take(&mut self) -> RawInput {
        let (translator, window) = self.translator();
        translator.take_egui_input(window)
    }

    /// Gives the window what a frame asks for. The first frame with a hidden panel asks for the
    /// default cursor and no IME; later ones leave both to the application.
    pub fn finish_frame(&mut self, runner: &Runner, is_visible: bool) {
        if std::mem::replace(&mut self.has_window, is_visible) || is_visible {
            let (translator, window) = self.translator();
            translator.handle_platform_output(window, runner.output.clone());
        }
        if runner.needs_redraw {
            self.window.request_redraw();
        }
    }

    fn translator(&mut self) -> (&mut egui_winit::State, &Window) {
        let window = &*self.window;
        let translator = self.translator.get_or_insert_with(|| {
            // Of its context, egui-winit needs only the zoom, which stays 1.
            let (ctx, scale) = (Context::default(), Some(window.scale_factor() as f32));
            let mut state =
                egui_winit::State::new(ctx, ViewportId::ROOT, window, scale, window.theme(), None);
            state.egui_input_mut().focused = window.has_focus();
            Box::new(state)
        });
        (translator, window)
    }

    /// egui-winit pastes from a clipboard of its own, which has to be filled first.
    fn is_paste(&self, event: &KeyEvent) -> bool {
        let has_command = self.modifiers.control_key() || self.modifiers.super_key();
        match &event.logical_key {
            Key::Named(NamedKey::Paste) => true,
            Key::Named(NamedKey::Insert) => self.modifiers.shift_key(),
            Key::Character(text) if text.is_ascii() => {
                has_command && text.eq_ignore_ascii_case("v")
            }
            _ => has_command && event.physical_key == KeyCode::KeyV,
        }
    }
}
