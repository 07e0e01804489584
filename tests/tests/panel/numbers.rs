//! Sliders, number fields, vectors, toggles and selects.

use egui_kittest::kittest::{NodeT, Queryable};
use tweakgen::egui::{
    Event, Key,
    accesskit::{Action, ActionData, ActionRequest},
    vec2,
};

use crate::{Gestures, showing_defaults};

#[test]
fn a_slider_follows_the_pointer_in_steps_and_stops_at_its_ends() {
    let mut ui = showing_defaults();
    for (share, value) in [(0.66, 1.3), (1.2, 2.0), (-0.5, 0.0)] {
        ui.drag(&[ui.along("Density", 0.2), ui.along("Density", share)]);
        assert_eq!(ui.state().density, value);
    }
    ui.click("Density");
    assert_eq!(ui.text_of("Density"), "1 m");
}

#[test]
fn the_middle_of_a_log_slider_is_the_geometric_mean() {
    let mut ui = showing_defaults();
    ui.click("Scale");
    assert_eq!(ui.state().scale, 0.1);
}

#[test]
fn a_typed_number_is_exact_but_bounded() {
    let mut ui = showing_defaults();
    for (text, last, value) in
        [("0.37", Key::Enter, 0.37), ("9", Key::Enter, 2.0), ("1.5", Key::Tab, 1.5)]
    {
        ui.type_into("Density", text, last);
        assert_eq!(ui.state().density, value);
    }
}

#[test]
fn bad_cancelled_or_absent_typing_changes_nothing() {
    let mut ui = showing_defaults();
    ui.state_mut().density = 7.25;
    for (text, last) in
        [("fog", Key::Enter), ("NaN", Key::Enter), ("1", Key::Escape), ("", Key::Enter)]
    {
        ui.type_into("Density", text, last);
        assert_eq!(ui.text_of("Density"), "7.25 m", "{text:?}");
    }
}

#[test]
fn a_click_elsewhere_confirms_what_was_typed() {
    for other in ["Density", "Offset X"] {
        let mut ui = showing_defaults();
        ui.click("Count");
        ui.get_by_label("Count").type_text("12");
        ui.click(other);
        assert_eq!(ui.state().count, 12, "{other}");
    }
}

#[test]
fn the_keyboard_and_a_screen_reader_move_a_slider() {
    let mut ui = showing_defaults();
    ui.focus("Density");
    (0..3).for_each(|_| ui.key_press(Key::ArrowRight));
    ui.run();
    assert_eq!(ui.state().density, 0.7);
    ui.get_by_label("Density").type_text("1");
    ui.get_by_label("Density").type_text(".25");
    ui.press(Key::Enter);
    assert_eq!(ui.state().density, 1.25);
    let (target_node, target_tree) = ui.get_by_label("Density").accesskit_node().locate();
    let half = Some(ActionData::NumericValue(0.5));
    for (action, data) in [(Action::SetValue, half), (Action::Decrement, None)] {
        let request = ActionRequest { target_node, target_tree, action, data };
        ui.event(Event::AccessKitActionRequest(request));
    }
    ui.run();
    assert_eq!(ui.state().density, 0.4);
}

#[test]
fn a_number_is_dragged_from_where_it_stood_and_stays_in_its_type() {
    let mut ui = showing_defaults();
    let start = ui.along("Count", 0.5);
    ui.drag(&[start, start + vec2(40.0, 0.0)]);
    assert_eq!(ui.state().count, 8);
    ui.drag(&[start, start - vec2(300.0, 0.0)]);
    assert_eq!(ui.state().count, 0);
}

#[test]
fn a_vector_edits_one_component() {
    let mut ui = showing_defaults();
    ui.state_mut().offset = [0.123_456, 0.0];
    let (x, y) = (ui.along("Offset X", 0.5), ui.along("Offset Y", 0.5));
    ui.drag(&[y, y - vec2(30.0, 0.0)]);
    ui.drag(&[x, x + vec2(30.0, 0.0), x]);
    assert_eq!(ui.state().offset, [0.123_456, -0.3]);
}

#[test]
fn a_toggle_flips() {
    let mut ui = showing_defaults();
    for expected in [false, true] {
        ui.click("Enabled");
        assert_eq!(ui.state().enabled, expected);
    }
}

#[test]
fn a_select_gives_the_value_of_its_choice() {
    let mut ui = showing_defaults();
    ui.click("Mode");
    ui.click("Hard");
    assert_eq!((u32::from(ui.state().mode), ui.text_of("Mode").as_str()), (4, "Hard"));
    assert!(!ui.shows("Soft"), "the list has closed");
}

#[test]
fn a_doc_comment_is_the_tooltip_and_the_description() {
    let prose = "How quickly distant objects fade.";
    let mut ui = showing_defaults();
    assert_eq!(ui.get_by_label("Density").accesskit_node().description().as_deref(), Some(prose));
    assert!(!ui.shows(prose));
    ui.hover_at(ui.along("Density", -0.4));
    ui.run_steps(8);
    ui.get_by_label(prose);
}
