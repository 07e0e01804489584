//! Undo by gesture, marks, reset and randomise.

use egui_kittest::kittest::Queryable;
use tweakgen::egui::{Event, Key, Modifiers, Slider};

use crate::{Gestures, bench::*, gestures::button};

#[test]
fn a_drag_with_a_pause_is_one_step() {
    let mut ui = bench(|_| ());
    let [start, end] = [0.1, 0.75].map(|share| ui.along("Exposure", share));
    ui.hover_at(start);
    ui.event(button(start, true, Modifiers::NONE));
    ui.hover_at(ui.along("Exposure", 0.3));
    ui.run_steps(150);
    ui.hover_at(end);
    ui.event(button(end, false, Modifiers::NONE));
    ui.run();
    assert_eq!(ui.state().studio.exposure, 1.5);
    assert_eq!((undo_all(&mut ui), ui.state().studio.exposure), (1, 1.0));
}

#[test]
fn a_drag_whose_last_move_comes_with_its_release_in_a_slow_frame_is_one_step() {
    let mut ui = bench(|_| ());
    let [start, end] = [0.1, 0.75].map(|share| ui.along("Exposure", share));
    ui.hover_at(start);
    ui.event(button(start, true, Modifiers::NONE));
    ui.hover_at(ui.along("Exposure", 0.3));
    ui.run_steps(2);
    let later = ui.ctx.input(|input| input.time) + 5.0;
    ui.input_mut().time = Some(later);
    ui.input_mut().events.extend([Event::PointerMoved(end), button(end, false, Modifiers::NONE)]);
    ui.run();
    assert_eq!(ui.state().studio.exposure, 1.5);
    assert_eq!((undo_all(&mut ui), ui.state().studio.exposure), (1, 1.0));
}

#[test]
fn two_quick_drags_are_two_steps_by_button_and_by_key() {
    let mut ui = bench(|_| ());
    slide(&mut ui, "Exposure", 0.25);
    slide(&mut ui, "Exposure", 0.75);
    ui.click("Undo");
    assert_eq!(ui.state().studio.exposure, 0.5);
    ui.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(ui.state().studio.exposure, 1.0);
    ui.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    ui.click("Redo");
    ui.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(ui.state().studio.exposure, 1.5);
    ui.click("Undo");
    ui.press_with(Modifiers::COMMAND, Key::Y);
    assert_eq!(ui.state().studio.exposure, 1.5);
}

#[test]
fn a_drag_that_ends_where_it_began_is_no_step() {
    let mut ui = bench(|_| ());
    ui.drag(&[0.5, 0.2, 0.5].map(|share| ui.along("Exposure", share)));
    assert!(!ui.state_mut().panel.take_events().is_empty());
    assert_eq!(undo_all(&mut ui), 0);
}

#[test]
fn undo_keys_are_left_to_a_text_field_but_not_to_one_that_has_closed() {
    let mut ui = bench(|_| ());
    ui.type_into("Exposure", "0.3", Key::Enter);
    write(&mut ui, "Notes", "a");
    ui.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(ui.state().studio.exposure, 0.3);
    ui.focus("Exposure");
    ui.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(ui.state().studio.exposure, 1.0);
}

#[test]
fn marks_reset_a_value_a_folder_or_all_in_one_step_each() {
    let mut ui = bench(|_| ());
    assert!(ui.query_all_by_label_contains("Reset").next().is_none());
    ["Exposure", "Density", "Falloff"].into_iter().for_each(|label| slide(&mut ui, label, 0.7));
    let tuned = ui.state().studio;
    ui.click("Reset Density");
    assert_eq!(ui.state().studio, Studio { density: 0.25, ..tuned });
    assert!(!ui.shows("Reset Density"));
    ui.click("Undo");
    ui.click("Fog");
    ui.click("Reset Fog");
    assert_eq!(ui.state().studio, Studio { exposure: 1.4, ..Studio::default() });
    assert!(!ui.shows("Reset Fog"));
    ui.click("Undo");
    ui.click("Menu");
    ui.click("Reset all");
    assert_eq!(ui.state().studio, Studio::default());
    ui.click("Undo");
    assert_eq!(ui.state().studio, tuned);
}

#[test]
fn a_closed_folder_is_marked_for_a_value_but_not_for_an_animation() {
    let mut ui = bench(|_| ());
    ui.state_mut().studio.blur = 0.5;
    ui.run();
    assert!(ui.shows("Reset Lens"));
    for _ in 0..3 {
        ui.state_mut().studio.blur += 0.1;
        ui.step();
    }
    assert!(!ui.shows("Reset Lens"));
    ui.run_steps(125);
    assert!(ui.shows("Reset Lens"));
}

#[test]
fn randomising_a_folder_or_all_is_one_step() {
    let mut ui = bench(|_| ());
    ui.click("Randomise Fog");
    let Studio { density, falloff, .. } = ui.state().studio;
    assert_eq!(ui.state().studio, Studio { density, falloff, ..Studio::default() });
    assert_eq!(undo_all(&mut ui), 1);
    ui.click("Menu");
    ui.click("Randomise all");
    assert_ne!(ui.state().studio, Studio::default());
    assert_eq!((undo_all(&mut ui), ui.state().studio), (1, Studio::default()));
}

#[test]
fn a_drag_in_the_applications_own_widget_is_one_step() {
    let mut ui = bench(|panel| {
        panel.set_widget("studio.density", |ui, value| {
            let mut number = value.as_f64().unwrap();
            crate::version::name(
                &ui.add(Slider::new(&mut number, 0.0..=1.0).show_value(false)),
                "Own",
            );
            ui.add_space(20.0);
            ui.label("More");
            *value = number.into();
        })
    });
    assert!(!ui.shows("Density") && ui.along("Falloff", 0.0).y > ui.along("More", 0.0).y + 10.0);
    for end in [0.6, 1.0] {
        ui.drag(&[0.1, 0.4, end].map(|share| ui.along("Own", share)));
    }
    assert_eq!(ui.state().studio.density, 1.0);
    assert_eq!((undo_all(&mut ui), ui.state().studio.density), (2, 0.25));
}
