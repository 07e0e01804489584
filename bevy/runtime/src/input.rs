//! Keeps the input that the panel used from the game.

use bevy::{
    ecs::{self as bevy_ecs, message::MessageCursor, system::SystemParam},
    input::{
        keyboard::{Key, KeyboardInput},
        mouse::{
            AccumulatedMouseMotion, AccumulatedMouseScroll, MouseButtonInput, MouseMotion,
            MouseWheel,
        },
    },
    prelude::*,
};
use bevy_egui::{
    EguiContext, EguiInput, PrimaryEguiContext,
    egui::{self, Event, PointerButton},
    helpers::{bevy_to_egui_key, bevy_to_egui_physical_key},
};

use crate::panel::Panel;

/// What a game reads its input from. Messages cannot be taken out one by one, so a frame in which
/// the panel takes one loses all of that kind, but for the releases of keys.
#[derive(SystemParam)]
pub(crate) struct GameInput<'w> {
    key_codes: ResMut<'w, ButtonInput<KeyCode>>,
    keys: ResMut<'w, ButtonInput<Key>>,
    key_messages: ResMut<'w, Messages<KeyboardInput>>,
    buttons: ResMut<'w, ButtonInput<MouseButton>>,
    button_messages: ResMut<'w, Messages<MouseButtonInput>>,
    scroll: ResMut<'w, AccumulatedMouseScroll>,
    scroll_messages: ResMut<'w, Messages<MouseWheel>>,
    motion: ResMut<'w, AccumulatedMouseMotion>,
    motion_messages: ResMut<'w, Messages<MouseMotion>>,
}

pub(crate) fn take_input(
    mut panel: ResMut<Panel>,
    egui: Single<(&mut EguiContext, &mut EguiInput), With<PrimaryEguiContext>>,
    mut game: GameInput,
    mut seen: Local<MessageCursor<KeyboardInput>>,
) {
    let keys: Vec<_> = seen.read(&game.key_messages).cloned().collect();
    let (mut context, mut input) = egui.into_inner();
    let context = context.get_mut();
    input.events.retain(|event| {
        let is_taken = panel.takes_event(context, event);
        if is_taken {
            game.take(event, &keys);
        }
        // The game's Tab would give the panel the focus, and so every key after it.
        let is_tab = matches!(event, Event::Key { key: egui::Key::Tab, pressed: true, .. });
        is_taken || !is_tab || !panel.is_visible()
    });
    // Raw motion comes in other frames than the pointer's.
    if panel.takes_event(context, &Event::PointerMoved(egui::Pos2::ZERO)) {
        game.motion.delta = Vec2::ZERO;
        game.motion_messages.clear();
    }
}

impl GameInput<'_> {
    fn take_keys(&mut self, keys: &[KeyboardInput], is_meant: impl Fn(&KeyboardInput) -> bool) {
        // A key that the game has held since before only repeats, and stays the game's until it is up.
        for key in keys.iter().filter(|key| is_meant(key)) {
            if self.key_codes.just_pressed(key.key_code) {
                self.key_codes.reset(key.key_code);
                self.keys.reset(key.logical_key.clone());
            }
        }
        self.key_messages.clear();
        let is_up = |key: &&KeyboardInput| {
            self.key_codes.just_released(key.key_code)
                && !self.key_codes.pressed(key.key_code)
                && !key.state.is_pressed()
        };
        self.key_messages.write_batch(keys.iter().filter(is_up).cloned());
    }

    /// `keys` are the messages of this frame.
    fn take(&mut self, event: &Event, keys: &[KeyboardInput]) {
        match event {
            Event::Key { key, .. } => self.take_keys(keys, |press| {
                let physical = || bevy_to_egui_physical_key(&press.key_code);
                bevy_to_egui_key(&press.logical_key).or_else(physical) == Some(*key)
            }),
            Event::Text(text) => self.take_keys(keys, |press| press.text.as_deref() == Some(text)),
            // The game has to see a button come up that it saw go down.
            Event::PointerButton { button, pressed: true, .. } => {
                self.buttons.reset(match button {
                    PointerButton::Primary => MouseButton::Left,
                    PointerButton::Secondary => MouseButton::Right,
                    PointerButton::Middle => MouseButton::Middle,
                    PointerButton::Extra1 => MouseButton::Back,
                    PointerButton::Extra2 => MouseButton::Forward,
                });
                self.button_messages.clear();
            }
            Event::MouseWheel { .. } => {
                self.scroll.delta = Vec2::ZERO;
                self.scroll_messages.clear();
            }
            _ => {}
        }
    }
}
