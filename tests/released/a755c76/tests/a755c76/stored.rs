//! Presets, saved state and share strings of format 1.

use std::{fs, path::Path};

use egui_kittest::kittest::Queryable;
use tweakgen::{Panel, Preset, Value};

use crate::support::{
    data,
    shaders::{fog, tags},
    showing, synced,
};

/// What `data/preset.json` holds.
const TUNED: fog::Params =
    fog::Params { density: 0.75, tint: [0.0, 1.0, 0.0], enabled: false, edge: fog::Edge::Soft };

fn preset() -> Preset {
    Preset::load(data("preset.json")).unwrap()
}

fn stored_density(file: &Path) -> Option<f64> {
    let json: serde_json::Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    json["values"]["params.density"].as_f64()
}

#[test]
fn a_released_preset_applies_with_and_without_a_panel() {
    assert_eq!(preset().get("params.density"), Some(Value::Number(0.75)));
    let mut params = fog::Params::default();
    assert!(preset().apply(&mut params).is_empty());
    assert_eq!(params, TUNED);

    let mut params = fog::Params::default();
    let mut panel = synced(&mut params);
    panel.apply_preset(&include_str!("../../data/preset.json").parse().unwrap());
    panel.sync(&mut params);
    assert_eq!(params, TUNED);
    assert!(panel.messages().is_empty());
}

#[test]
fn what_does_not_fit_is_reported() {
    assert!("no preset".parse::<Preset>().is_err() && Preset::load("missing.json").is_err());
    let bad: Preset =
        r#"{ "version": 1, "values": { "params.density": "thick" } }"#.parse().unwrap();
    let mut params = fog::Params::default();
    assert!(!bad.apply(&mut params).is_empty());
    let mut panel = synced(&mut params);
    panel.apply_preset(&bad);
    assert!(!panel.messages()[0].to_string().is_empty());
    assert!(panel.apply_share_string("tg1.damaged").is_err());
}

#[test]
fn a_preset_is_written_and_read() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("dusk.json");
    let preset = synced(&mut { TUNED }).preset();
    preset.save(&file).unwrap();
    assert_eq!(stored_density(&file), Some(0.75));
    for read in [Preset::load(&file).unwrap(), preset.to_string().parse().unwrap()] {
        let mut params = fog::Params::default();
        assert!(read.apply(&mut params).is_empty());
        assert_eq!(params, TUNED);
    }
}

#[test]
fn presets_are_mixed_morphed_to_and_listed() {
    let mut panel = Panel::new();
    let folder = tempfile::tempdir().unwrap();
    fs::copy(data("preset.json"), folder.path().join("dusk.json")).unwrap();
    panel.set_preset_folder(folder.path());
    let mut ui = showing(panel, fog::Params::default());

    ui.state_mut().0.crossfade(&Preset::default(), &preset(), 0.5);
    ui.run_steps(2);
    assert_eq!(ui.state().1.density, 0.625);
    ui.state_mut().0.morph_to(&preset(), 0.2);
    ui.run_steps(30);
    assert_eq!(ui.state().1, TUNED);

    ui.get_by_label("Presets").click();
    ui.run_steps(4);
    assert!(ui.query_by_label("dusk").is_some());
}

#[test]
fn a_released_share_string_applies() {
    const RELEASED: &str = "tg1.eJyrVipILErMLdZLSc0rziypVLIy1DMy1YGJpuYlJuWkpihZpSXmFKfWAgB3_xAh";
    let shared = fog::Params { density: 1.25, enabled: false, ..Default::default() };
    let mut params = fog::Params::default();
    let mut panel = synced(&mut params);
    panel.apply_share_string(RELEASED).unwrap();
    panel.sync(&mut params);
    assert_eq!(params, shared);

    let again = panel.share_string();
    panel.apply_preset(&preset());
    panel.apply_share_string(&again).unwrap();
    panel.sync(&mut params);
    assert_eq!(params, shared);
}

#[test]
fn released_state_loads_with_former_names_and_the_panels_place() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(data("state.json"), folder.path().join("state.json")).unwrap();
    let mut panel = Panel::new();
    panel.persist(folder.path());
    let (mut params, mut tags) = (fog::Params::default(), tags::Tags::default());
    {
        let ui = showing(panel, (&mut params, &mut tags));
        assert!(ui.state().0.messages().is_empty(), "{:?}", ui.state().0.messages());
        let in_opened_folder = ui.get_by_label("Secret").rect();
        assert!(in_opened_folder.left() > 120.0 && in_opened_folder.right() < 460.0);
    }
    assert_eq!((params.density, params.edge), (1.5, fog::Edge::Soft));
    assert_eq!((tags.pitch, tags.turn), (440.0, [[0.0, 1.0], [-1.0, 0.0]]));
}

#[test]
fn an_edit_outlasts_its_panel() {
    let folder = tempfile::tempdir().unwrap();
    let start = |params: &mut fog::Params| {
        let mut panel = Panel::new();
        panel.persist(folder.path());
        panel.sync(params);
        panel
    };
    start(&mut Default::default()).set("params.density", 1.75).unwrap();
    assert_eq!(stored_density(&folder.path().join("state.json")), Some(1.75));
    let mut params = fog::Params::default();
    start(&mut params);
    assert_eq!(params.density, 1.75);
}
