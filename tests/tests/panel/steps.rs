//! The wheel, and the fine and coarse modifiers.

use egui_kittest::Harness;
use tweakgen::egui::{Event, Key, Modifiers, Pos2, vec2};

use crate::{Gestures, gestures::button, many, showing, showing_defaults, version::wheel_turn};

fn wheel<T>(ui: &mut Harness<'_, T>, notches: f32, modifiers: Modifiers) {
    ui.event(wheel_turn(notches, modifiers));
    ui.run_steps(8);
}

fn drag_with<T>(ui: &mut Harness<'_, T>, modifiers: Modifiers, from: Pos2, by: f32) {
    let to = from + vec2(by, 0.0);
    for event in [
        Event::PointerMoved(from),
        button(from, true, modifiers),
        Event::PointerMoved(to),
        button(to, false, modifiers),
    ] {
        ui.event_modifiers(event, modifiers);
    }
    ui.run();
}

#[test]
fn shift_is_ten_steps_and_alt_a_tenth() {
    let mut ui = showing_defaults();
    ui.focus("Density");
    ui.key_press_modifiers(Modifiers::SHIFT, Key::ArrowUp);
    ui.key_press_modifiers(Modifiers::ALT, Key::ArrowLeft);
    ui.run();
    assert_eq!(ui.state().density, 1.39);

    let [x, y] = ["Offset X", "Offset Y"].map(|label| ui.along(label, 0.5));
    drag_with(&mut ui, Modifiers::SHIFT, x, 30.0);
    drag_with(&mut ui, Modifiers::ALT, y, 30.0);
    assert_eq!(ui.state().offset, [3.0, 0.03]);
}

#[test]
fn a_fine_drag_does_not_make_a_slider_jump() {
    let mut ui = showing_defaults();
    let [from, to] = [0.6, 0.9].map(|share| ui.along("Density", share));
    drag_with(&mut ui, Modifiers::ALT, from, to.x - from.x);
    assert_eq!(ui.state().density, 0.46);
}

#[test]
fn the_wheel_steps_a_field_from_its_press_until_the_pointer_leaves() {
    let mut ui = showing_defaults();
    ui.click("Density");
    wheel(&mut ui, 2.0, Modifiers::NONE);
    assert_eq!(ui.state().density, 1.2);
    for label in ["Count", "Density"] {
        ui.hover_at(ui.along(label, 0.5));
        wheel(&mut ui, 1.0, Modifiers::NONE);
    }
    assert_eq!((ui.state().density, ui.state().count), (1.2, 3));
    wheel(&mut ui, -1.0, Modifiers::ALT);
    assert_eq!(ui.state().density, 1.19);

    ui.click("Count");
    wheel(&mut ui, 1.0, Modifiers::NONE);
    assert_eq!(ui.state().count, 4, "a field that is open for typing steps too");
}

#[test]
fn a_tap_within_one_frame_counts_as_a_press() {
    let mut ui = showing_defaults();
    let (pos, modifiers) = (ui.along("Density", 0.5), Modifiers::NONE);
    ui.hover_at(pos);
    ui.run();
    let tap = [true, false].map(|pressed| button(pos, pressed, modifiers));
    ui.input_mut().events.extend(tap);
    ui.run();
    wheel(&mut ui, 1.0, modifiers);
    assert_eq!(ui.state().density, 1.1);
}

#[test]
fn the_wheel_either_scrolls_or_steps() {
    let mut ui = showing(many::Rig::default());
    let before = ui.along("Dial", 0.5);
    ui.hover_at(before);
    ui.run_steps(8);
    wheel(&mut ui, -1.0, Modifiers::NONE);
    let scrolled = ui.along("Dial", 0.5);
    assert!(scrolled.y < before.y && ui.state().dial == 0.0);

    ui.drag(&[scrolled, scrolled + vec2(40.0, 0.0)]);
    wheel(&mut ui, -1.0, Modifiers::NONE);
    assert_eq!((ui.along("Dial", 0.5), ui.state().dial), (scrolled, 0.19));
}
