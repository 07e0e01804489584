//! Colours: their space, alpha and values above 1.

use egui_kittest::kittest::Queryable;
use tweakgen::egui::{Key, vec2};

use crate::{Gestures, showing_defaults};

#[track_caller]
fn assert_near<const N: usize>(actual: [f32; N], expected: [f32; N]) {
    let near =
        actual.iter().zip(expected).all(|(actual, expected)| (actual - expected).abs() < 1e-3);
    assert!(near, "{actual:?} is not {expected:?}");
}

#[test]
fn a_code_is_converted_for_a_linear_colour_only_and_alpha_never() {
    let mut ui = showing_defaults();
    ui.type_into("Tint hex", "#80ff0080", Key::Enter);
    ui.type_into("Ink hex", "80ff0080", Key::Enter);
    assert_near(ui.state().tint, [0.216, 1.0, 0.0, 0.502]);
    assert_near(ui.state().ink, [0.502, 1.0, 0.0]);
    assert_eq!([ui.text_of("Tint hex"), ui.text_of("Ink hex")], ["#80ff0080", "#80ff00"]);

    ui.type_into("Tint hex", "#00f", Key::Enter);
    ui.type_into("Tint hex", "#12", Key::Enter);
    assert_near(ui.state().tint, [0.0, 0.0, 1.0, 0.502]);
}

#[test]
fn the_picker_keeps_intensity_and_alpha() {
    let mut ui = showing_defaults();
    ui.state_mut().tint = [4.0, 0.0, 0.0, 0.123];
    ui.click("Tint");
    ui.drag(&[ui.along("Tint hue", 0.5)]);
    assert_eq!(ui.state().tint, [0.0, 4.0, 4.0, 0.123]);
    ui.drag(&[ui.along("Tint alpha", 0.25), ui.along("Tint alpha", 0.5)]);
    assert_eq!(ui.state().tint, [0.0, 4.0, 4.0, 0.5]);
    ui.type_into("Tint intensity", "2", Key::Enter);
    assert_eq!(ui.state().tint, [0.0, 2.0, 2.0, 0.5]);
}

#[test]
fn a_dark_code_keeps_the_intensity_through_the_next_edit() {
    let mut ui = showing_defaults();
    ui.state_mut().tint = [4.0, 0.0, 0.0, 1.0];
    ui.run();
    ui.type_into("Tint hex", "#808080", Key::Enter);
    assert_near(ui.state().tint, [0.863, 0.863, 0.863, 1.0]);
    assert_eq!(ui.text_of("Tint hex"), "#808080");
    ui.type_into("Tint hex", "#00f", Key::Enter);
    assert_near(ui.state().tint, [0.0, 0.0, 4.0, 1.0]);
}

#[test]
fn a_hue_chosen_on_white_is_remembered() {
    let mut ui = showing_defaults();
    ui.click("Ink");
    ui.drag(&[ui.along("Ink hue", 0.5)]);
    let square = ui.get_by_label("Ink shade").rect();
    ui.drag(&[square.center(), square.right_center() + vec2(20.0, 0.0)]);
    assert_near(ui.state().ink, [0.0, 0.5, 0.5]);
}

#[test]
fn a_narrow_row_drops_the_intensity_before_the_code() {
    for (width, has_intensity) in [(200.0, false), (400.0, true)] {
        let mut panel = crate::visible_panel();
        let ui = egui_kittest::Harness::builder().with_size([width, 600.0]).build_ui_state(
            move |ui, params| _ = panel.ui(ui, params),
            crate::controls::Params { tint: [0.5, 1.0, 2.0, 1.0], ..Default::default() },
        );
        let is_painted = ui.output().shapes.iter().any(|clipped| {
            matches!(&clipped.shape, tweakgen::egui::Shape::Text(text) if text.galley.text().starts_with('×'))
        });
        assert_eq!(is_painted, has_intensity, "{width}");
    }
}
