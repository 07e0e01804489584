//! The menu item that makes the tuned values the source's defaults.

use std::fs;

use egui_kittest::{Harness, kittest::Queryable as _};
use tweakgen::{__v1::Sources, Panel, Preset};
use tweakgen_tests::shaders::panel::studio;

use crate::{Gestures as _, visible_panel};

#[test]
fn tuned_values_move_from_the_saved_state_into_the_source() {
    let folder = tempfile::tempdir().unwrap();
    let (shader, state) = (folder.path().join("studio.wgsl"), folder.path().join("state.json"));
    let original = include_str!("../../shaders/panel/studio.wgsl");
    fs::write(&shader, original).unwrap();
    let (mut panel, mut params) = (visible_panel(), studio::Studio::default());
    panel.persist(folder.path());
    let show = move |ui: &mut _, panel: &mut Panel| _ = panel.ui(ui, &mut params);
    let mut ui = Harness::new_ui_state(show, panel);
    ui.click("Menu");
    assert!(!ui.shows("Write to source"));

    ui.state_mut()
        .write_back_to(&Sources { inputs: vec![shader.clone()], options: Default::default() });
    ui.state_mut().set("studio.exposure", 99).unwrap();
    ui.run_steps(40);
    ui.run();
    assert!(Preset::load(&state).unwrap().get("studio.exposure").is_some());
    ui.click("Write to source");
    assert!(ui.state().messages()[0].to_string().contains("outside the range"));
    assert_eq!(fs::read_to_string(&shader).unwrap(), original);

    ui.state_mut().set("studio.exposure", 1.375).unwrap();
    ui.click("Write to source");
    ui.get_by_label_contains("studio.exposure: 1 to 1.375");
    ui.click("Cancel");
    assert_eq!(fs::read_to_string(&shader).unwrap(), original);
    ui.click("Write to source");
    ui.click("Write");
    assert!(fs::read_to_string(&shader).unwrap().contains("@default: 1.375"));
    drop(ui);
    assert_eq!(Preset::load(&state).unwrap().get("studio.exposure"), None);
}
