//! The widgets that are used in their rows.

use std::{f32::consts::FRAC_PI_2, time::Duration};

use egui_kittest::{
    Harness,
    kittest::{NodeT, Queryable},
};
use tweakgen::{
    FrameTime, ShaderData, Tweak,
    egui::{Key, accesskit::Toggled, vec2},
};
use tweakgen_tests::shaders::panel::kit::Kit;

use crate::{Gestures, showing, visible_panel};

/// A floating panel with room for all its rows and their popups.
pub fn showing_kit() -> Harness<'static, Kit> {
    let mut panel = visible_panel();
    let harness = Harness::builder().with_size([800.0, 1000.0]);
    harness.build_ui_state(move |ui, kit| _ = panel.show(ui.ctx(), kit), Kit::default())
}

#[test]
fn a_knob_turns_upwards_from_where_it_stood() {
    let mut ui = showing_kit();
    for label in ["Gain dial", "Jog dial"] {
        let dial = ui.along(label, 0.5);
        ui.drag(&[dial, dial - vec2(0.0, 50.0)]);
    }
    assert_eq!((ui.state().gain, ui.state().jog), (1.0, 0.5));
    ui.press_on("Gain", &[Key::ArrowUp]);
    assert_eq!(ui.state().gain, 1.01);
}

#[test]
fn an_angle_points_at_the_pointer_in_its_own_unit() {
    let mut ui = showing_kit();
    let dial = ui.along("Spin dial", 0.5);
    ui.drag(&[dial + vec2(5.0, 0.0), dial - vec2(0.0, 60.0)]);
    assert_eq!((ui.state().spin, ui.text_of("Spin").as_str()), (FRAC_PI_2, "90 °"));
    ui.type_into("Spin", "-45", Key::Enter);
    assert_eq!(ui.state().spin, -FRAC_PI_2 / 2.0);

    let dial = ui.along("Tilt dial", 0.5);
    ui.drag(&[dial + vec2(5.0, 0.0), dial + vec2(40.0, 40.0)]);
    ui.press_on("Tilt", &[Key::ArrowRight]);
    assert_eq!(ui.state().tilt, -44.0);
    ui.drag(&[dial + vec2(5.0, 0.0), dial + vec2(-40.0, 40.0)]);
    assert_eq!(ui.state().tilt, -90.0);
}

#[test]
fn an_interval_moves_by_an_end_or_whole_and_stays_in_order() {
    let mut ui = showing_kit();
    for (from, to, band) in
        [(0.6, 0.8, [2.0, 8.0]), (0.5, 1.3, [4.0, 10.0]), (1.0, 0.1, [4.0, 4.0])]
    {
        let from = ui.along("Band", from) - vec2(1.0, 0.0);
        ui.drag(&[from, ui.along("Band", to) - vec2(1.0, 0.0)]);
        assert_eq!(ui.state().band, band);
    }
    ui.type_into("Band low", "9", Key::Enter);
    ui.press_on("Band high", &[Key::ArrowRight]);
    assert_eq!(ui.state().band, [4.0, 4.01]);
}

#[test]
fn a_radio_grid_gives_the_value_of_its_choice() {
    let mut ui = showing_kit();
    ui.click("Shape Cross");
    assert_eq!(u32::from(ui.state().shape), 5);
    ui.press_on("Shape Dot", &[Key::Tab, Key::Space]);
    assert_eq!(u32::from(ui.state().shape), 2);
    assert_eq!(ui.get_by_label("Shape Ring").accesskit_node().toggled(), Some(Toggled::True));
}

#[test]
fn a_die_always_rolls_another_seed() {
    let mut ui = showing_kit();
    for seed in [1, 0, 1] {
        ui.click("Seed roll");
        assert_eq!(ui.state().seed, seed);
    }
    ui.press_on("Seed roll", &[Key::Enter]);
    assert_eq!(ui.state().seed, 0);
}

#[test]
fn a_button_is_true_for_one_frame() {
    let mut panel = visible_panel();
    let mut ui = Harness::builder().with_size([800.0, 1000.0]).build_ui_state(
        move |ui, (kit, frames): &mut (Kit, u32)| {
            panel.show(ui.ctx(), kit);
            *frames += u32::from(kit.fire);
        },
        (Kit::default(), 0),
    );
    ui.click("Fire");
    ui.press_on("Fire", &[Key::Space]);
    assert_eq!((ui.state().0.fire, ui.state().1), (false, 2));
}

#[test]
fn a_matrix_has_its_columns_side_by_side() {
    let mut ui = showing_kit();
    ui.type_into("Turn 2 Y", "3", Key::Enter);
    assert_eq!(ui.state().turn, [[1.0, 0.0], [0.0, 1.0], [0.0, 3.0]]);
    let [first, last] = ["Turn 0 Y", "Turn 2 Y"].map(|label| ui.along(label, 0.5));
    assert!(first.x < last.x && first.y == last.y);
}

#[test]
fn text_is_typed_confirmed_and_cancelled() {
    let mut panel = visible_panel();
    let mut ui = Harness::new_ui_state(
        move |ui, title: &mut String| _ = panel.show(ui.ctx(), &mut title.named("title")),
        "Dawn".to_owned(),
    );
    ui.type_into("title", "Öde See", Key::Enter);
    ui.type_into("title", "Dusk", Key::Escape);
    assert_eq!([ui.state(), &ui.text_of("title")], ["Öde See"; 2]);
}

#[test]
fn a_meter_holds_its_peak_for_a_while_and_takes_no_edit() {
    let mut ui = showing_kit();
    for load in [0.9, 0.2] {
        ui.state_mut().load = load;
        ui.step();
    }
    assert_eq!(ui.text_of("Load"), "0.2, peak 0.9");
    ui.run_steps(8);
    ui.drag(&[ui.along("Load", 0.2), ui.along("Load", 0.6)]);
    assert_eq!(ui.text_of("Load"), "0.2, peak 0.2");
}

#[test]
fn a_graph_remembers_the_latest_frames() {
    let mut ui = showing(FrameTime::default());
    for (milliseconds, frames) in [(50, 1), (16, 118), (8, 1)] {
        ui.state_mut().record(Duration::from_millis(milliseconds));
        ui.run_steps(frames);
    }
    assert_eq!(ui.text_of("Frame time"), "8 ms, from 8 to 50");
    ui.step();
    assert_eq!(ui.text_of("Frame time"), "8 ms, from 8 to 16");
}

#[test]
fn looking_changes_no_byte_of_any_value() {
    let nan = f32::from_bits(0x7fc0_1234);
    for odd in [0.371_23, -0.0, -7.5, 1e-40, 3e38, f32::INFINITY, f32::NEG_INFINITY, nan] {
        let mut ui = showing_kit();
        *ui.state_mut() = Kit::from_bytes(&odd.to_le_bytes().repeat(Kit::SIZE / 4)).unwrap();
        ui.state_mut().fire = false;
        let before = ui.state().to_bytes();
        ui.run_steps(10);
        for (opener, part) in [
            ("Focus", "Focus pad"),
            ("Light", "Light ball"),
            ("Curve", "Curve end handle"),
            ("Bounce", "Bounce curve"),
            ("Ramp", "Ramp generate"),
            ("Glow", "Glow hue"),
        ] {
            ui.click(opener);
            ui.get_by_label(part).hover();
            ui.press_on(part, &[Key::Tab, Key::Escape]);
            assert_eq!(ui.state().to_bytes(), before, "{opener} at {odd}");
        }
    }
}

#[test]
fn a_graph_records_while_it_is_out_of_sight() {
    let mut ui = showing(FrameTime::default());
    ui.click("Parameters");
    for milliseconds in [50, 8] {
        ui.state_mut().record(Duration::from_millis(milliseconds));
        ui.step();
    }
    ui.click("Parameters");
    assert_eq!(ui.text_of("Frame time"), "8 ms, from 0 to 50");
}
