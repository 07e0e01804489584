//! Draws the panel through bevy_egui, and keeps the input that the panel used from the game.

use bevy::{
    asset::AssetEventSystems,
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
    EguiContext, EguiInput, EguiPlugin, EguiPostUpdateSet, EguiPreUpdateSet,
    EguiPrimaryContextPass, PrimaryEguiContext,
    egui::{self, Event, PointerButton},
    helpers::{bevy_to_egui_key, bevy_to_egui_physical_key},
};

use crate::panel::{Panel, with_values};

/// The panel is drawn after `preparation`.
pub(crate) fn add(app: &mut App, preparation: impl SystemSet) {
    if !app.is_plugin_added::<EguiPlugin>() {
        app.add_plugins(EguiPlugin::default());
    }
    let take_input = take_input
        .after(EguiPreUpdateSet::ProcessInput)
        .before(EguiPreUpdateSet::BeginPass)
        .before(bevy_ui::UiSystems::Focus);
    app.configure_sets(PostUpdate, preparation.before(EguiPostUpdateSet::EndPass))
        // An edit then reaches the renderer in the frame in which it is made.
        .configure_sets(PostUpdate, EguiPostUpdateSet::EndPass.before(AssetEventSystems))
        .add_systems(PreUpdate, take_input)
        .add_systems(EguiPrimaryContextPass, draw);
}

fn draw(world: &mut World, contexts: &mut QueryState<&mut EguiContext, With<PrimaryEguiContext>>) {
    if let Ok(mut context) = contexts.single_mut(world) {
        let context = context.get_mut().clone();
        with_values(world, |panel, values| _ = panel.show(&context, values));
    }
}

/// What a game reads its input from. Messages cannot be taken out one by one, so a frame in which
/// the panel takes one loses all of that kind.
#[derive(SystemParam)]
struct GameInput<'w> {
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

fn take_input(
    mut panel: ResMut<Panel>,
    egui: Single<(&mut EguiContext, &mut EguiInput), With<PrimaryEguiContext>>,
    mut game: GameInput,
    mut seen: Local<MessageCursor<KeyboardInput>>,
) {
    let presses = seen.read(&game.key_messages).filter(|key| key.state.is_pressed());
    let presses: Vec<_> = presses.cloned().collect();
    let (mut context, mut input) = egui.into_inner();
    let context = context.get_mut();
    input.events.retain(|event| {
        let is_taken = panel.takes_event(context, event);
        if is_taken {
            game.take(event, &presses);
        }
        // The game's Tab would give the panel the focus, and so every key after it.
        is_taken || !matches!(event, Event::Key { key: egui::Key::Tab, pressed: true, .. })
    });
    // Raw motion comes in other frames than the pointer's.
    if panel.takes_event(context, &Event::PointerMoved(egui::Pos2::ZERO)) {
        game.motion.delta = Vec2::ZERO;
        game.motion_messages.clear();
    }
}

impl GameInput<'_> {
    fn take_keys(&mut self, presses: &[KeyboardInput], is_meant: impl Fn(&KeyboardInput) -> bool) {
        for press in presses.iter().filter(|press| is_meant(press)) {
            self.key_codes.reset(press.key_code);
            self.keys.reset(press.logical_key.clone());
        }
        self.key_messages.clear();
    }

    /// `presses` are those of this frame.
    fn take(&mut self, event: &Event, presses: &[KeyboardInput]) {
        match event {
            Event::Key { key, .. } => self.take_keys(presses, |press| {
                let physical = || bevy_to_egui_physical_key(&press.key_code);
                bevy_to_egui_key(&press.logical_key).or_else(physical) == Some(*key)
            }),
            Event::Text(text) => {
                self.take_keys(presses, |press| press.text.as_deref() == Some(text))
            }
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
