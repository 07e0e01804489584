//! Preset files and share strings, and the fixtures of each released format.

use std::fs;

use tweakgen::{Panel, Preset};

use crate::{after, assert_message, before, opened, start};

const PRESET_1: &str = include_str!("formats/preset-1.json");
const SHARE_1: &str = include_str!("formats/share-1.txt");

/// What every fixture holds.
pub fn tuned() -> before::Params {
    let sun = before::Light { color: [2.5, 0.5, 0.0], ..Default::default() };
    before::Params {
        density: 0.7,
        edge: before::Edge::Hard,
        lit: false,
        sun,
        turn: [[0.0, 1.0], [-1.0, 0.0]],
        ..Default::default()
    }
}

#[test]
fn format_1_loads_with_no_panel_and_is_written_as_it_was() {
    let (preset, mut params) = (PRESET_1.parse::<Preset>().unwrap(), before::Params::default());
    assert!(preset.apply(&mut params).is_empty());
    assert_eq!((params, preset.to_string()), (tuned(), PRESET_1.replace("\r\n", "\n")));
}

#[test]
fn a_share_string_restores_the_whole_state() {
    let (mut sender, _) = start();
    sender.apply_preset(&PRESET_1.parse().unwrap());
    let fresh = sender.share_string();
    assert!(
        fresh.len() < 160
            && fresh.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte)),
        "{fresh}"
    );
    for text in [SHARE_1, &fresh, &format!(" \"{}\n{}\" ", &fresh[..20], &fresh[20..])] {
        let (mut panel, mut params) = start();
        panel.set("params.count", 9).unwrap();
        panel
            .apply_share_string(text)
            .unwrap_or_else(|error| panic!("{error}; a fresh one is {fresh}"));
        panel.sync(&mut params);
        assert_eq!(params, tuned());
    }
    for (text, reason) in [
        (&fresh[..fresh.len() - 3], "damaged"),
        ("tg2.AAAA", "newer"),
        ("hello", "not a share string"),
    ] {
        assert!(
            sender.apply_share_string(text).unwrap_err().to_string().contains(reason),
            "{text}"
        );
    }
}

#[test]
fn a_preset_edited_by_hand_loads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dusk.json");
    let text = format!(
        "\u{feff}{}",
        PRESET_1
            .replace('\n', "\r\n")
            .replace("\": 4", "\": 4.0")
            .replace("false", "0")
            .replace("\": 1,", "\": 1.0,")
    );
    for bytes in
        [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        fs::write(&path, bytes).unwrap();
        let mut params = before::Params::default();
        assert!(Preset::load(&path).unwrap().apply(&mut params).is_empty());
        assert_eq!(params, tuned());
    }
}

#[test]
fn a_preset_waits_for_a_struct_that_has_not_been_shown() {
    let mut panel = Panel::new();
    panel.apply_preset(&PRESET_1.parse().unwrap());
    assert_eq!(opened::<before::Params>(panel).1, tuned());
}

#[test]
fn after_a_shader_changes_what_fits_loads_and_the_rest_is_reported() {
    let (mut old, _) = start();
    old.apply_preset(&PRESET_1.parse().unwrap());
    old.set("params.sun.power", 8).unwrap();
    let (mut panel, mut params) = opened::<after::Params>(Panel::new());
    panel.apply_preset(&old.preset());
    panel.sync(&mut params);
    panel.sync(&mut params);
    assert_eq!(
        params,
        after::Params {
            density: 0.7,
            count: 3.0,
            lamp: after::Light { strength: 8.0 },
            ..Default::default()
        }
    );
    assert_message(
        &panel,
        &[
            "`params.shift` (it takes 3 numbers, not 2)",
            "`params.edge` (4 is not one of Soft, Medium)",
        ],
    );
    assert_message(&panel, &["no control", "`params.lit`"]);
}

#[test]
fn saving_keeps_unknown_entries_and_never_replaces_what_it_cannot_read() {
    let folder = tempfile::tempdir().unwrap();
    let (path, preset) = (folder.path().join("dusk.json"), start().0.preset());
    fs::write(&path, r#"{ "version": 1, "values": { "other.gain": { "x": 1 }, "params.density": 2 }, "author": "me" }"#).unwrap();
    preset.save(&path).unwrap();
    let saved = fs::read_to_string(&path).unwrap();
    assert!(
        [r#""other.gain": {"x":1}"#, r#""author": "me""#, r#""params.density": 0.4"#]
            .iter()
            .all(|part| saved.contains(part)),
        "{saved}"
    );

    for (text, reason) in [
        (r#"{ "version": 2, "values": {} }"#, "newer"),
        ("{ \"values\": {\n \"a\": 1, } }", "line 2"),
        ("[]", "not a preset"),
    ] {
        fs::write(&path, text).unwrap();
        assert!(preset.save(&path).unwrap_err().to_string().contains(reason), "{text}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn nan_is_left_out_and_reported() {
    let (mut panel, mut params) = start();
    params.density = f32::NAN;
    panel.sync(&mut params);
    assert_eq!(panel.preset().get("params.density"), None);
    assert_message(&panel, &["not finite", "`params.density`"]);
}

#[test]
fn presets_that_wait_for_their_struct_add_up() {
    let preset = |values: &str| format!("{{\"values\": {{{values}}}}}").parse::<Preset>().unwrap();
    let mut panel = Panel::new();
    panel.apply_preset(&preset(r#""params.density": 1.5, "params.count": 2, "gone": 1"#));
    panel.apply_preset(&preset(r#""params.count": 8"#));
    let (mut panel, mut params) = crate::opened::<before::Params>(panel);
    assert_eq!((params.density, params.count), (1.5, 8));

    // An entry with no control is named once, not again with each later preset.
    panel.sync(&mut params);
    panel.apply_preset(&preset(r#""lost": 1"#));
    for _ in 0..2 {
        panel.sync(&mut params);
    }
    let names_gone = panel.messages().iter().map(|it| it.to_string().contains("`gone`"));
    assert_eq!(names_gone.collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_preset_is_built_and_listed_from_code() {
    let mut preset: Preset = PRESET_1.parse().unwrap();
    assert_eq!(preset.remove("params.turn"), Some([0, 1, -1, 0].into()));
    preset.insert("params.edge", "Soft").unwrap();
    preset.insert("params.shift", [0.25, 0.5]).unwrap();
    assert!(preset.insert("params.density", f32::NAN).is_err());
    let paths: Vec<_> = preset.iter().map(|(path, _)| path.trim_start_matches("params.")).collect();
    assert_eq!(paths, ["density", "edge", "lit", "shift", "sun.color"]);

    let (mut params, default) = (before::Params::default(), before::Params::default());
    assert!(preset.to_string().parse::<Preset>().unwrap().apply(&mut params).is_empty());
    assert_eq!(
        params,
        before::Params {
            edge: before::Edge::Soft,
            shift: [0.25, 0.5],
            turn: default.turn,
            ..tuned()
        }
    );
}
