//! Presets, copying, sharing and messages.

use std::{fs, path::Path};

use egui_kittest::kittest::Queryable;
use tweakgen::egui::{Event, Key};

use crate::{Gestures, bench::*};

/// With the presets menu open on Dim (0.4) and Bright (1.6).
fn with_presets(folder: &Path) -> Bench {
    let mut ui = bench(|panel| panel.set_preset_folder(folder));
    for (name, share) in [("Dim", 0.2), ("Bright", 0.8)] {
        ui.press(Key::Escape);
        slide(&mut ui, "Exposure", share);
        slide(&mut ui, "Density", share);
        ui.click("Presets");
        write(&mut ui, "Preset name", name);
        ui.click("Save");
    }
    undo_all(&mut ui);
    ui
}

#[test]
fn a_preset_loads_or_morphs_in_one_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = with_presets(folder.path());
    ui.click("Dim");
    assert_eq!((ui.state().studio.exposure, ui.state().studio.density), (0.4, 0.2));
    slide(&mut ui, "Morph", 0.1);
    ui.get_by_label("Bright").click();
    ui.run_steps(25);
    assert!((0.7..1.3).contains(&ui.state().studio.exposure));
    ui.run();
    assert_eq!((ui.state().studio.exposure, undo_all(&mut ui)), (1.6, 2));
}

#[test]
fn a_crossfade_mixes_two_presets() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = with_presets(folder.path());
    ["Crossfade…", "A: Dim", "B: Bright"].into_iter().for_each(|label| ui.click(label));
    slide(&mut ui, "A to B", 0.25);
    assert!((ui.state().studio.exposure - 0.7).abs() < 1e-6);
    assert_eq!(undo_all(&mut ui), 1);
}

#[test]
fn overwriting_and_deleting_are_confirmed() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = with_presets(folder.path());
    let read = || fs::read_to_string(folder.path().join("Dim.json")).ok();
    let saved = read();
    write(&mut ui, "Preset name", "dim");
    for label in ["Save", "Overwrite Dim", "Delete Dim"] {
        ui.click(label);
        ui.click("Cancel");
        assert_eq!(read(), saved);
    }
    ["Overwrite Dim", "Overwrite"].into_iter().for_each(|label| ui.click(label));
    assert!(read().is_some() && read() != saved);
    ["Delete Dim", "Delete"].into_iter().for_each(|label| ui.click(label));
    assert!(read().is_none() && !ui.shows("Dim"));
}

#[test]
fn renaming_refuses_a_bad_name_and_takes_a_good_one() {
    let folder = tempfile::tempdir().unwrap();
    let mut ui = with_presets(folder.path());
    for (name, answer) in [("Bright", "already"), ("../up", "may not"), ("Dusk", "Rename Dusk")] {
        ui.click("Rename Dim");
        ui.event(Event::Text(name.into()));
        ui.press(Key::Enter);
        ui.get_by_label_contains(answer);
        ["Presets", "Presets"].into_iter().for_each(|label| ui.click(label));
    }
    assert!(folder.path().join("Dusk.json").exists() && !folder.path().join("Dim.json").exists());
}

#[test]
fn an_exported_preset_imports() {
    let [folder, elsewhere] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let mut ui = with_presets(folder.path());
    for label in ["Export Dim", "Import…"] {
        ui.click(label);
        ui.event(Event::Text(elsewhere.path().join("Gift.json").display().to_string()));
        ui.press(Key::Enter);
    }
    ui.click("Gift");
    assert_eq!(ui.state().studio.exposure, 0.4);
}

#[test]
fn values_are_copied_in_each_form() {
    let mut ui = bench(|_| ());
    slide(&mut ui, "Exposure", 0.75);
    ui.click("Menu");
    for scope in ["Values: Changed", "Values: All"] {
        ui.click(scope);
        for (label, part) in [
            ("Copy as JSON", "\"studio.exposure\": 1.5"),
            ("Copy as Rust", "exposure: 1.5"),
            ("Copy with file and line", "studio.wgsl:4: studio.exposure: 1 → 1.5"),
        ] {
            ui.click(label);
            let text = &ui.state().copied;
            assert!(text.contains(part), "{text}");
            assert_eq!(text.contains("density"), scope == "Values: All", "{text}");
        }
    }
}

#[test]
fn a_share_string_carries_the_values_to_another_panel() {
    let (mut from, mut to) = (bench(|_| ()), bench(|_| ()));
    slide(&mut from, "Exposure", 0.75);
    from.click("Menu");
    from.click("Copy a share string");
    slide(&mut to, "Density", 0.75);
    to.click("Menu");
    to.click("Paste a share string");
    to.event(Event::Paste("nonsense".into()));
    to.run();
    assert!(to.query_all_by_label_contains("share string").count() == 3);
    to.event(Event::Paste(from.state().copied.clone()));
    to.run();
    assert_eq!(to.state().studio, from.state().studio);
}

#[test]
fn a_damaged_file_gives_a_message_that_can_be_dismissed() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("state.json"), "{ \"val").unwrap();
    let mut ui = bench(|panel| panel.persist(folder.path()));
    ui.get_by_label_contains("state.json` is kept as it is");
    ui.click("Dismiss");
    assert!(!ui.shows("Dismiss") && ui.state().panel.messages().is_empty());
}

#[test]
fn exporting_adds_the_extension_and_asks_before_it_replaces() {
    let [folder, elsewhere] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let file = elsewhere.path().join("Gift.json");
    let old = r#"{ "version": 1, "values": {} }"#;
    fs::write(&file, old).unwrap();
    let mut ui = with_presets(folder.path());
    ui.click("Export Dim");
    assert_eq!(ui.text_of("File path"), "Dim.json");
    ui.event(Event::Text(elsewhere.path().join("Gift").display().to_string()));
    // Enter is held until it repeats.
    for _ in 0..3 {
        ui.key_down(Key::Enter);
        ui.run();
    }
    ui.key_up(Key::Enter);
    ui.get_by_label_contains("exists already");
    assert_eq!(fs::read_to_string(&file).unwrap(), old);
    ui.click("Replace");
    assert!(fs::read_to_string(&file).unwrap().contains("studio.exposure"));
}
