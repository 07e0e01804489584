//! The game does not get the input that the panel used.

use bevy::{
    input::{
        ButtonState,
        keyboard::{Key, KeyboardInput},
        mouse::MouseButtonInput,
    },
    prelude::*,
    window::{PrimaryWindow, WindowEvent},
};

use crate::{game::Game, shaders::glow};

/// A game with a window of 1280 by 720 points that nothing shows. The panel is at its top right.
struct Windowed {
    game: Game,
    window: Entity,
}

impl Windowed {
    fn new() -> Self {
        Self::of(Game::without_gpu())
    }

    fn of(mut game: Game) -> Self {
        game.panel().set_visible(true);
        let window = game.world().spawn((Window::default(), PrimaryWindow)).id();
        let material = game.add::<glow::Material>(glow::Material::default());
        game.world().spawn(MeshMaterial3d(material));
        game.world().spawn(Camera2d);
        game.run(4);
        Self { game, window }
    }

    /// As winit's plugin does, under its own type and as a `WindowEvent`.
    fn send<M: Message + Clone + Into<WindowEvent>>(&mut self, message: M) {
        self.game.world().write_message(message.clone());
        self.game.world().write_message(message.into());
        self.game.run(1);
    }

    /// Says whether the game saw the button go down.
    fn click(&mut self, position: Vec2) -> bool {
        let (window, button) = (self.window, MouseButton::Left);
        self.send(CursorMoved { window, position, delta: None });
        self.game.run(1);
        self.send(MouseButtonInput { button, state: ButtonState::Pressed, window });
        let is_seen = self.game.world().resource::<ButtonInput<MouseButton>>().pressed(button);
        self.send(MouseButtonInput { button, state: ButtonState::Released, window });
        is_seen
    }

    fn key(&mut self, key_code: KeyCode, logical_key: Key, state: ButtonState) {
        let window = self.window;
        self.send(KeyboardInput {
            key_code,
            logical_key,
            state,
            text: None,
            repeat: false,
            window,
        });
    }

    /// Says whether the game saw the key go down.
    fn tap(&mut self, key_code: KeyCode, logical_key: Key) -> bool {
        self.key(key_code, logical_key.clone(), ButtonState::Pressed);
        let is_seen = self.game.world().resource::<ButtonInput<KeyCode>>().just_pressed(key_code);
        self.key(key_code, logical_key, ButtonState::Released);
        is_seen
    }

    fn tap_w(&mut self) -> bool {
        self.tap(KeyCode::KeyW, Key::Character("w".into()))
    }
}

#[test]
fn a_click_belongs_to_the_panel_only_while_it_is_under_the_pointer() {
    let mut it = Windowed::new();
    let (scene, panel) = (vec2(200.0, 400.0), vec2(1100.0, 100.0));
    assert_eq!([it.click(scene), it.click(panel), it.click(scene)], [true, false, true]);
    assert!(!it.tap(KeyCode::F1, Key::F1));
    assert!(!it.game.panel().is_visible());
    assert!(it.click(panel));
}

#[test]
fn keys_belong_to_the_panel_only_while_it_has_the_focus() {
    let mut it = Windowed::new();
    assert_eq!([it.tap_w(), it.tap(KeyCode::Tab, Key::Tab), it.tap_w()], [true; 3]);

    it.key(KeyCode::ControlLeft, Key::Control, ButtonState::Pressed);
    assert!(!it.tap(KeyCode::KeyF, Key::Character("f".into())));
    it.key(KeyCode::ControlLeft, Key::Control, ButtonState::Released);
    assert!(!it.tap_w());
    it.click(vec2(200.0, 400.0));
    assert!(it.tap_w());
}

#[test]
fn the_game_sees_a_key_come_up_that_it_held_before_the_panel_had_the_focus() {
    let mut it = Windowed::new();
    let w = |it: &mut Windowed, state| it.key(KeyCode::KeyW, Key::Character("w".into()), state);
    w(&mut it, ButtonState::Pressed);
    // The search field.
    it.click(vec2(1060.0, 60.0));
    assert!(!it.tap(KeyCode::KeyA, Key::Character("a".into())));
    w(&mut it, ButtonState::Pressed);
    w(&mut it, ButtonState::Released);
    assert!(it.game.world().resource::<ButtonInput<KeyCode>>().just_released(KeyCode::KeyW));
}

#[test]
fn the_panel_moves_on_when_its_camera_is_despawned() {
    // Bevy 0.19 cannot despawn a camera without a renderer.
    let mut it = Windowed::of(Game::new());
    let world = it.game.world();
    let camera = world.query_filtered::<Entity, With<Camera>>().single(world).unwrap();
    world.despawn(camera);
    it.game.run(2);
    it.game.world().spawn(Camera2d);
    it.game.run(4);
    assert!(!it.click(vec2(1100.0, 100.0)));
}
