//! Search, conditions, the window, themes, and what is kept of them.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{
    Corner, Theme,
    egui::{Color32, Key, Shape, vec2},
};

use crate::{Gestures, bench::*, flat::Paint, visible_panel};

fn listed(ui: &Bench) -> Vec<&'static str> {
    let labels = ["Exposure", "Fog", "Density", "Falloff", "Lens", "Blur", "Nothing matches."];
    labels.into_iter().filter(|label| ui.shows(label)).collect()
}

#[test]
fn search_looks_at_labels_paths_folders_and_tooltips() {
    let mut ui = bench(|_| ());
    let at_first = listed(&ui);
    for (query, found) in [
        ("BLUR", &["Lens", "Blur"][..]),
        ("studio.fall", &["Fog", "Falloff"]),
        ("fog", &["Fog", "Density", "Falloff"]),
        ("picture bright", &["Exposure"]),
        ("zebra", &["Nothing matches."]),
    ] {
        write(&mut ui, "Search", query);
        assert_eq!(listed(&ui), found);
        ui.press(Key::Escape);
        assert_eq!(listed(&ui), at_first);
    }
}

#[test]
fn a_label_has_a_tooltip() {
    let mut ui = bench(|_| ());
    ui.hover_at(ui.along("Exposure", 0.0) - vec2(90.0, 0.0));
    ui.run_steps(60);
    assert!(ui.shows("How bright the whole picture is.") && ui.shows("studio.exposure"));
}

#[test]
fn a_condition_hides_rows_and_empty_folders_and_a_computed_row_is_read_only() {
    let mut ui = bench(|panel| {
        panel.show_if("studio.blur", |values| values.is_on("studio.grain"));
        panel.compute("studio.falloff", |values| values.number("studio.exposure") / 2.0);
    });
    assert!(!ui.shows("Lens"));
    ui.click("Grain");
    assert!(ui.shows("Lens"));
    slide(&mut ui, "Falloff", 0.8);
    assert_eq!(ui.state().studio.falloff, 0.5);
    assert!(!ui.shows("Reset Fog"));
}

fn paints(ui: &Bench, color: Color32) -> bool {
    fn has(shape: &Shape, color: Color32) -> bool {
        match shape {
            Shape::Vec(parts) => parts.iter().any(|part| has(part, color)),
            Shape::Rect(rect) => rect.fill == color,
            _ => false,
        }
    }
    ui.output().shapes.iter().any(|clipped| has(&clipped.shape, color))
}

const LIGHT: Color32 = Color32::from_rgb(0xfc, 0xfc, 0xfd);

#[test]
fn themes_and_accents_leave_the_applications_egui_alone() {
    let mut ui = bench(|panel| panel.set_accent([255, 0, 99]));
    let style = ui.ctx.global_style();
    assert!(paints(&ui, Color32::from_rgb(255, 0, 99)) && !paints(&ui, LIGHT));
    ["Menu", "Theme: Light", "Accent: Teal"].into_iter().for_each(|label| ui.click(label));
    assert!(paints(&ui, LIGHT) && !paints(&ui, Color32::from_rgb(255, 0, 99)));
    ui.state_mut().panel.set_theme(Theme::Dark);
    ui.run();
    assert!(!paints(&ui, LIGHT) && std::sync::Arc::ptr_eq(&style, &ui.ctx.global_style()));
    ui.click("Theme: System");
    ui.ctx.set_theme(tweakgen::egui::Theme::Light);
    ui.run();
    assert!(paints(&ui, LIGHT));
}

#[test]
fn the_window_starts_in_a_corner_and_resizes_away_from_it() {
    let mut ui = bench(|panel| panel.set_corner(Corner::BottomLeft));
    let (before, grip) = (ui.get_by_label("Parameters").rect(), ui.along("Resize the panel", 0.5));
    assert!(before.left() < 20.0 && ui.along("Lens", 0.0).y > 550.0);
    ui.drag(&[grip, grip + vec2(20.0, 20.0), grip + vec2(100.0, 60.0)]);
    let after = ui.get_by_label("Parameters").rect();
    assert_eq!((after.left(), after.max - before.max), (before.left(), vec2(100.0, 60.0)));
}

#[test]
fn place_size_folds_and_theme_outlast_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = bench(|_| ());
    ui.click("Fog");
    ui.state_mut().panel.persist(folder.path());
    ui.click("Lens");
    for label in ["Parameters", "Resize the panel"] {
        let at = ui.along(label, 0.5);
        ui.drag(&[at, at + vec2(-20.0, 10.0), at + vec2(-60.0, 30.0)]);
    }
    ["Menu", "Theme: Light", "Menu"].into_iter().for_each(|label| ui.click(label));
    let seen = |ui: &Bench| (ui.get_by_label("Blur").rect(), listed(ui), paints(ui, LIGHT));
    let wanted = seen(&ui);
    drop(ui);

    assert_eq!(seen(&bench(|panel| panel.persist(folder.path()))), wanted);
    let mut late = bench(|_| ());
    late.state_mut().panel.persist(folder.path());
    late.run();
    assert_eq!(seen(&late), wanted);
    late.click("Parameters");
    drop(late);
    assert!(listed(&bench(|panel| panel.persist(folder.path()))).is_empty());
}

#[test]
fn a_strange_layout_costs_only_its_strange_entries() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = bench(|panel| panel.persist(folder.path()));
    ui.click("Lens");
    drop(ui);
    let file = folder.path().join("state.json");
    let mut json: serde_json::Value =
        serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
    assert_eq!(json["panel"], serde_json::json!({ "open": { "studio/Lens": true } }));
    json["panel"]["theme"] = "sepia".into();
    json["panel"]["width"] = (-1e300).into();
    json["panel"]["place"] = serde_json::json!({ "corner": "top-left", "inset": [1e300, -5] });
    std::fs::write(&file, json.to_string()).unwrap();
    let ui = bench(|panel| panel.persist(folder.path()));
    assert!(ui.ctx.content_rect().contains_rect(ui.get_by_label("Blur").rect()));
}

#[test]
fn several_calls_inside_a_ui_share_one_toolbar() {
    let mut panel = visible_panel();
    let mut ui = Harness::new_ui_state(
        move |ui, (studio, paint): &mut (Studio, Paint)| {
            panel.ui(ui, studio);
            panel.ui(ui, paint);
        },
        Default::default(),
    );
    ui.click("Level");
    assert_eq!(ui.state().1.level, 0.5);
    ui.click("Menu");
    ui.click("Reset all");
    assert_eq!(ui.state().1.level, 0.0);
    ui.click("Search");
    ui.get_by_label("Search").type_text("level");
    ui.run();
    assert!(!ui.shows("Exposure") && ui.shows("Level"));
}
