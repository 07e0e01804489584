//! Folders, long lists and the window.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::egui::{Key, accesskit::Role, vec2};

use crate::{Gestures, controls, many, showing, showing_defaults, visible_panel};

#[test]
fn folders_nest_and_fold() {
    let mut ui = showing_defaults();
    assert!(!ui.shows("Bias") && !ui.shows("Time"));
    ui.click("Rare");
    ui.get_by_label("Bias");
    ui.click("Sun");
    assert!(!ui.shows("Height"));
    ui.click("Light");
    assert!(!ui.shows("Sun"));
}

#[test]
fn widgets_share_one_column_at_any_depth() {
    let ui = showing_defaults();
    let rects = ["Density", "Count", "Mode", "Height"].map(|label| ui.get_by_label(label).rect());
    assert!(
        rects
            .iter()
            .all(|rect| rect.x_range() == rects[0].x_range() && rect.height() == rects[0].height())
    );
}

#[test]
fn the_window_moves_and_folds_by_its_title() {
    let mut ui = showing_defaults();
    let (title, before) = (ui.along("Parameters", 0.5), ui.along("Density", 0.0));
    ui.drag(&[
        title,
        title + vec2(-4.0, 0.0),
        title + vec2(-50.0, 20.0),
        title + vec2(-100.0, 40.0),
    ]);
    assert_eq!(ui.along("Density", 0.0) - before, vec2(-100.0, 40.0));
    ui.click("Parameters");
    assert!(!ui.shows("Density"));
}

#[test]
fn the_panel_fits_inside_a_ui() {
    let mut panel = visible_panel();
    let mut ui = Harness::builder().with_size([240.0, 500.0]).build_ui_state(
        move |ui, params| {
            panel.ui(ui, params);
            ui.label("After");
        },
        controls::Params::default(),
    );
    ui.click("Density");
    assert_eq!(ui.state().density, 1.0);
    assert!(ui.along("Density", 1.0).x <= 240.0);
    assert!(ui.along("After", 0.0).y > ui.along("Rare", 0.0).y);
}

#[test]
fn only_rows_in_sight_are_drawn_and_tab_reaches_the_rest() {
    let mut ui = showing(many::Rig::default());
    let fields = |ui: &Harness<'_, _>| ui.query_all_by_role(Role::SpinButton).count();
    assert!((10..50).contains(&fields(&ui)), "{} of 4,004 fields", fields(&ui));

    ui.get_all_by_label("Power").next().unwrap().focus();
    // Each lamp has a folder with its dice, three components and a power.
    for _ in 0..20 * 6 {
        ui.press(Key::Tab);
    }
    ui.event(tweakgen::egui::Event::Text("5".into()));
    ui.press(Key::Enter);
    assert_eq!(ui.state().lamps[20].power, 5.0);
    assert!(fields(&ui) < 50);
}

#[test]
fn format_1_restores_the_place_and_the_folds() {
    let folder = tempfile::tempdir().unwrap();
    let saved = include_str!("../values/formats/state-1.json");
    std::fs::write(folder.path().join("state.json"), saved).unwrap();
    let mut panel = visible_panel();
    panel.persist(folder.path());
    let mut ui = Harness::new_ui_state(
        move |ui, params| _ = panel.show(ui.ctx(), params),
        tweakgen_tests::shaders::values::before::Params::default(),
    );
    let title = ui.get_by_label("Parameters").rect();
    assert!((title.min.to_vec2() - vec2(120.0, 60.0)).length() < 2.0, "{title:?}");
    assert!((title.width() - 340.0).abs() <= 2.0, "{title:?}");
    assert!(!ui.shows("Area"));
    ui.click("Place");
    ui.get_by_label("Area");
}
