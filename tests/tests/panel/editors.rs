//! The widgets that open an editor.

use egui_kittest::kittest::Queryable;
use tweakgen::egui::{Key, vec2};

use crate::{Gestures, widgets::showing_kit};

#[test]
fn a_pad_has_y_upwards_and_stops_at_its_edges() {
    let mut ui = showing_kit();
    ui.click("Focus");
    let pad = ui.get_by_label("Focus pad").rect();
    ui.drag(&[pad.center(), pad.lerp_inside(vec2(0.25, -0.3))]);
    assert_eq!(ui.state().focus, [-0.5, 1.0]);
}

#[test]
fn the_keyboard_opens_an_editor_uses_it_and_comes_back() {
    let mut ui = showing_kit();
    ui.press_on("Focus", &[Key::Enter]);
    for key in [Key::Tab, Key::ArrowLeft, Key::ArrowUp, Key::ArrowUp, Key::Escape] {
        ui.press(key);
    }
    assert_eq!(ui.state().focus, [0.39, 0.22]);
    assert!(!ui.shows("Focus pad") && ui.get_by_label("Focus").is_focused());
}

#[test]
fn a_direction_keeps_its_length() {
    let mut ui = showing_kit();
    let near = |light: [f32; 3], expected: [f32; 3]| {
        let near = light.iter().zip(expected).all(|(side, other)| (side - other).abs() < 1e-4);
        assert!(near, "{light:?} is not {expected:?}");
    };
    ui.type_into("Light Y", "0.6", Key::Enter);
    near(ui.state().light, [0.48, 0.6, 0.64]);
    ui.click("Light");
    ui.click("Light flip z");
    ui.drag(&[ui.along("Light ball", 0.5), ui.along("Light ball", 0.2)]);
    near(ui.state().light, [-0.6, 0.0, -0.8]);
    ui.press_on("Light ball", &[Key::ArrowUp; 10]);
    near(ui.state().light, [-0.5196, 0.5, -0.6928]);
}

#[test]
fn an_easing_takes_a_preset_and_its_handles_stay_within_its_time() {
    let mut ui = showing_kit();
    assert_eq!(ui.text_of("Curve"), "Ease");
    ui.click("Curve");
    ui.click("Curve in-out");
    assert_eq!(ui.state().curve, [0.42, 0.0, 0.58, 1.0]);
    let handle = ui.along("Curve start handle", 0.5);
    ui.drag(&[handle, handle + vec2(-200.0, -40.0)]);
    ui.press_on("Curve end handle", &[Key::ArrowUp]);
    ui.type_into("Curve X2", "7", Key::Enter);
    assert_eq!((ui.state().curve, ui.text_of("Curve").as_str()), ([0.0, 0.5, 1.0, 1.01], "Custom"));
}

#[test]
fn a_spring_is_shaped_on_its_curve_and_says_when_it_rests() {
    let mut ui = showing_kit();
    ui.click("Bounce");
    let curve = ui.along("Bounce curve", 0.5);
    ui.drag(&[curve, curve + vec2(-40.0, 40.0)]);
    ui.press_on("Bounce curve", &[Key::ArrowRight]);
    ui.type_into("Bounce mass", "-1", Key::Enter);
    assert_eq!(ui.state().bounce, [339.0, 20.0, 0.01]);
    ui.type_into("Bounce damping", "0", Key::Enter);
    assert_eq!(ui.text_of("Bounce"), "Over 10 s");
}

#[test]
fn a_gradient_edits_one_stop_or_all() {
    let mut ui = showing_kit();
    let [first, _, last] = ui.state().ramp;
    ui.drag(&[ui.along("Ramp", 0.45)]);
    ui.type_into("Ramp 1 hex", "#00ff00", Key::Enter);
    ui.click("Ramp reverse");
    assert_eq!(ui.state().ramp, [last, [0.0, 1.0, 0.0, 1.0], first]);
    ui.press_on("Ramp 2", &[Key::Space]);
    ui.click("Ramp 2 alpha");
    ui.click("Ramp generate");
    let ramp = ui.state().ramp;
    assert_eq!(ramp.map(|stop| stop[3]), [last[3], 1.0, 0.5]);
    assert!(ramp[0][1] < ramp[2][1], "{ramp:?} runs from dark to light");
}

#[test]
fn the_picker_works_by_keyboard() {
    let mut ui = showing_kit();
    ui.press_on("Glow", &[Key::Enter]);
    ui.press_on("Glow hue", &[Key::ArrowRight; 50]);
    ui.press_on("Glow shade", &[Key::ArrowDown; 20]);
    ui.press_on("Glow alpha", &[Key::ArrowLeft; 2]);
    assert_eq!((ui.text_of("Glow hex").as_str(), ui.state().glow[3]), ("#00ccccfa", 0.98));
    assert_eq!(ui.text_of("Glow shade"), "saturation 100%, brightness 80%");
}
