//! Several values in one panel, and values that the application writes too.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::Tweak as _;

use crate::{Gestures, controls::Params, flat::Paint, visible_panel};

#[test]
fn a_tuple_and_separate_calls_give_the_same_panel() {
    for tuple in [true, false] {
        let mut panel = visible_panel();
        let mut ui = Harness::new_ui_state(
            move |ui, (params, paint, changes): &mut (Params, Paint, usize)| {
                let changed = if tuple {
                    panel.show(ui.ctx(), &mut (params, paint))
                } else {
                    panel.show(ui.ctx(), params) | panel.show(ui.ctx(), paint)
                };
                *changes += usize::from(changed);
            },
            Default::default(),
        );
        assert_eq!(ui.query_all_by_label("Parameters").count(), 1);
        ui.click("Level");
        ui.click("Density");
        let (params, paint, changes) = ui.state();
        assert_eq!((params.density, paint.level, *changes), (1.0, 0.5, 2));

        ui.state_mut().1.level = 0.25;
        ui.run();
        assert_eq!(ui.text_of("Level"), "0.25");
        assert!(!ui.shows("paint"));
    }
}

#[test]
fn values_with_names_of_their_own_stay_apart_and_leave_when_no_longer_shown() {
    let mut panel = visible_panel();
    let mut ui = Harness::new_ui_state(
        move |ui, paints: &mut Vec<Paint>| {
            for (paint, name) in paints.iter_mut().zip(["left", "right"]) {
                panel.show(ui.ctx(), &mut paint.named(name));
            }
        },
        vec![Paint::default(), Paint::default()],
    );
    ui.click("left");
    ui.click("Level");
    assert_eq!([ui.state()[0].level, ui.state()[1].level], [0.0, 0.5]);
    ui.state_mut().pop();
    ui.run_steps(2);
    assert_eq!(ui.text_of("Level"), "0");
}

#[test]
fn values_of_one_type_and_name_share_their_controls() {
    let mut panel = visible_panel();
    let mut ui = Harness::new_ui_state(
        move |ui, paints: &mut Vec<Paint>| {
            paints.iter_mut().for_each(|paint| _ = panel.show(ui.ctx(), paint))
        },
        vec![Paint::default(); 2],
    );
    ui.click("Level");
    ui.state_mut().push(Paint::default());
    ui.run();
    assert_eq!(ui.state().iter().map(|paint| paint.level).collect::<Vec<_>>(), [0.5; 3]);
}

#[test]
fn a_drag_keeps_what_the_application_writes() {
    let mut panel = visible_panel();
    let mut ui = Harness::new_ui_state(
        move |ui, (paint, params, frames): &mut (Paint, Params, f32)| {
            panel.show(ui.ctx(), paint);
            *frames += 1.0;
            params.time += 1.0;
            panel.show(ui.ctx(), params);
        },
        Default::default(),
    );
    ui.drag(&[ui.along("Density", 0.2), ui.along("Density", 0.75)]);
    let (_, params, frames) = ui.state();
    assert_eq!((params.density, params.time), (1.5, *frames));
}

#[test]
fn a_hidden_panel_draws_nothing() {
    let mut panel = visible_panel();
    panel.set_visible(false);
    let ui = Harness::new_ui_state(
        move |ui, params| assert!(!panel.show(ui.ctx(), params) && !panel.ui(ui, params)),
        Params::default(),
    );
    assert!(!ui.shows("Density") && !ui.shows("Parameters"));
}

#[test]
fn a_row_that_names_itself_has_no_heading() {
    let mut panel = visible_panel();
    let ui = Harness::new_ui_state(
        move |ui, (title, params, time): &mut (String, Params, tweakgen::FrameTime)| {
            panel.show(ui.ctx(), &mut (&mut title.named("title"), params, time));
        },
        Default::default(),
    );
    ui.get_by_label("title");
    assert!(!ui.shows("params") && !ui.shows("frame"));
}
