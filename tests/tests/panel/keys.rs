//! Shortcuts, the hide key, and the chrome by keyboard.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{
    HideKey, Panel, Tweak as _,
    egui::{Event, Key, Modifiers, pos2, vec2},
};

use crate::{Gestures, bench::*, version::wheel_turn, visible_panel};

#[test]
fn a_held_key_takes_the_wheel_and_drags_as_one_step() {
    let mut ui = bench(|_| ());
    assert!(ui.shows("Hold E and scroll or drag"));
    let notch = wheel_turn(1.0, Modifiers::NONE);
    ui.key_down(Key::E);
    (0..2).for_each(|_| ui.event(notch.clone()));
    ui.run();
    assert_eq!(ui.state().studio.exposure, 1.2);
    ui.drag(&[pos2(100.0, 300.0), pos2(150.0, 300.0), pos2(200.0, 300.0)]);
    ui.key_up(Key::E);
    ui.event(notch);
    ui.run();
    assert_eq!(ui.state().studio.exposure, 1.7);
    assert_eq!(undo_all(&mut ui), 1);
}

#[test]
fn a_key_flips_a_toggle_and_fires_a_button_but_not_while_typing() {
    let mut ui = bench(|_| ());
    ui.press_with(Modifiers::COMMAND, Key::G);
    for field in [None, Some("Notes"), Some("Search")] {
        field.into_iter().for_each(|field| ui.click(field));
        ui.press(Key::G);
        ui.press(Key::F);
        assert_eq!((u32::from(ui.state().studio.grain), ui.state().flashes), (1, 1), "{field:?}");
    }
}

#[test]
fn the_hide_key_never_reveals_what_the_application_hid() {
    let mut ui = bench(|_| ());
    for is_shown in [false, true] {
        ui.press(Key::F1);
        assert_eq!(ui.shows("Exposure"), is_shown);
    }
    ui.state_mut().panel.set_hide_key(Some(HideKey::Char('h')));
    for (key, is_shown) in [(Key::F1, true), (Key::H, false), (Key::H, true)] {
        ui.press(key);
        assert_eq!(ui.shows("Exposure"), is_shown);
    }
    ui.click("Notes");
    ui.press(Key::H);
    assert!(ui.shows("Exposure"));
    ui.press(Key::Escape);
    ui.state_mut().panel.set_visible(false);
    for key in [Key::H, Key::H, Key::G] {
        ui.press(key);
        assert!(!ui.shows("Exposure"));
    }
    assert_eq!(ui.state().studio, Studio::default());
}

/// Tabs to a label and presses Enter.
fn reach(ui: &mut Bench, label: &str) {
    for _ in 0..60 {
        if ui.get_by_label(label).is_focused() {
            return ui.press(Key::Enter);
        }
        ui.press(Key::Tab);
    }
    panic!("Tab does not reach {label}");
}

#[test]
fn the_chrome_works_by_keyboard() {
    let mut ui = bench(|_| ());
    ui.press(Key::G);
    reach(&mut ui, "Reset Grain");
    assert!(ui.get_by_label("Grain").is_focused());
    reach(&mut ui, "Undo");
    assert_ne!(ui.state().studio, Studio::default());
    reach(&mut ui, "Menu");
    reach(&mut ui, "Copy as JSON");
    assert!(ui.state().copied.contains("studio.grain"));
    ui.press(Key::Escape);
    assert!(!ui.shows("Reset all") && ui.get_by_label("Menu").is_focused());

    let before = ui.get_by_label("Parameters").rect();
    for (label, key) in [("Resize the panel", Key::ArrowLeft), ("Parameters", Key::ArrowDown)] {
        ui.get_by_label(label).focus();
        ui.run_steps(3);
        ui.press(key);
    }
    assert_eq!(ui.get_by_label("Parameters").rect().min - before.min, vec2(-16.0, 16.0));
}

#[test]
fn keys_work_while_a_widget_that_takes_no_letters_has_the_focus() {
    for label in ["Fog", "Density"] {
        let mut ui = bench(|panel| panel.set_hide_key(Some(HideKey::Char('h'))));
        ui.focus(label);
        ui.event(Event::Text("g".into()));
        ui.press(Key::G);
        assert_eq!(u32::from(ui.state().studio.grain), 1, "{label}");
        ui.press(Key::H);
        assert!(!ui.shows("Exposure"), "{label}");
    }
}

#[test]
fn a_digit_is_typing_for_a_number_that_has_the_focus() {
    let mut ui = bench(|panel| panel.set_hide_key(Some(HideKey::Char('1'))));
    ui.focus("Density");
    ui.press(Key::Num1);
    assert!(ui.shows("Exposure"));
}

#[test]
fn a_key_reaches_every_control_that_has_it_in_one_step() {
    let mut ui = Harness::new_ui_state(
        |ui, (panel, [left, right]): &mut (Panel, [Studio; 2])| {
            panel.show(ui.ctx(), &mut (&mut left.named("left"), &mut right.named("right")));
        },
        (visible_panel(), Default::default()),
    );
    ui.key_press(Key::G);
    ui.key_down(Key::E);
    ui.drag(&[pos2(100.0, 300.0), pos2(150.0, 300.0), pos2(200.0, 300.0)]);
    ui.key_up(Key::E);
    ui.run();
    for expected in [(true, 1.5), (true, 1.0), (false, 1.0)] {
        assert_eq!(ui.state().1.each_ref().map(|it| (it.grain, it.exposure)), [expected; 2]);
        ui.state_mut().0.undo();
        ui.run();
    }
}

#[test]
fn showing_the_panel_in_every_frame_leaves_the_hide_key_working() {
    let mut ui = bench(|_| ());
    for is_shown in [false, true] {
        ui.press(Key::F1);
        ui.state_mut().panel.set_visible(true);
        ui.run();
        assert_eq!(ui.shows("Exposure"), is_shown);
    }
}
