//! Ways in which a tuned value could be lost or misapplied, one by one.

use std::{fs, path::Path};

use tweakgen::__v1::Sources;
use tweakgen_core::{
    Editor, ErrorKind, Preset,
    frontend::{Command, Source},
};

use crate::shader::{self, Params};

const MEMBERS: &str = "a: f32, // @default: 1\nb: f32, // @default: 2";

/// The first two frames of a run that shows the shader `name`.
fn run(root: &Path, name: &str) -> (Editor, Params) {
    let (mut editor, mut params) = (Editor::new(), Params::read(root, name, 0));
    editor.persist(root.join(".tweakgen"));
    for _ in 0..2 {
        editor.sync(&mut params);
    }
    (editor, params)
}

fn tune(editor: &mut Editor, params: &mut Params, member: &str, value: f64) {
    editor.set(&format!("params.{member}"), value).unwrap();
    editor.sync(params);
}

/// A folder with `a.wgsl`, in which `a` has been tuned to 5.
fn tuned_folder() -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    shader::save(root.path(), "a.wgsl", MEMBERS);
    let (mut editor, mut params) = run(root.path(), "a.wgsl");
    tune(&mut editor, &mut params, "a", 5.0);
    root
}

fn values(root: &Path, name: &str) -> [f64; 2] {
    let (_, params) = run(root, name);
    ["a", "b"].map(|member| params.get(member))
}

#[track_caller]
fn assert_message(editor: &Editor, kind: ErrorKind, parts: &[&str]) {
    let mut of_kind = editor.messages().iter().filter(|it| it.kind() == kind);
    let has_all = |text: String| parts.iter().all(|part| text.contains(part));
    assert!(of_kind.any(|it| has_all(it.to_string())), "{parts:?} in {:#?}", editor.messages());
}

#[test]
fn a_deleted_folder_gets_all_values_back() {
    for edits_again in [true, false] {
        let root = tuned_folder();
        let (mut editor, mut params) = run(root.path(), "a.wgsl");
        fs::remove_dir_all(root.path()).unwrap();
        shader::save(root.path(), "a.wgsl", MEMBERS);
        if edits_again {
            tune(&mut editor, &mut params, "b", 6.0);
        }
        drop(editor);
        assert_eq!(values(root.path(), "a.wgsl"), [5.0, if edits_again { 6.0 } else { 2.0 }]);
    }
}

#[test]
fn the_values_of_a_stand_in_outlast_the_damaged_file() {
    for is_repaired in [false, true] {
        let root = tuned_folder();
        let state = root.path().join(".tweakgen/state.json");
        let whole = fs::read(&state).unwrap();
        fs::write(&state, &whole[..20]).unwrap();
        let (mut editor, mut params) = run(root.path(), "a.wgsl");
        assert_message(&editor, ErrorKind::InvalidFormat, &["state.json", "state-2.json"]);
        tune(&mut editor, &mut params, "b", 6.0);
        drop(editor);

        if is_repaired { fs::write(&state, whole) } else { fs::remove_file(&state) }.unwrap();
        let (editor, _) = run(root.path(), "a.wgsl");
        assert_message(&editor, ErrorKind::Notice, &["state.json", "state-2.json"]);
        drop(editor);
        assert_eq!(values(root.path(), "a.wgsl"), [if is_repaired { 5.0 } else { 1.0 }, 6.0]);
        assert!(!state.with_file_name("state-2.json").exists());
    }
}

#[test]
fn a_stand_in_that_an_earlier_release_left_behind_overrules_nothing() {
    let root = tuned_folder();
    let left = r#"{ "version": 1, "values": { "params.a": 3, "params.b": 4 } }"#;
    fs::write(root.path().join(".tweakgen/state-2.json"), left).unwrap();
    assert_eq!(values(root.path(), "a.wgsl"), [5.0, 4.0]);
}

#[test]
fn each_shader_has_its_own_saved_values_and_a_preset_may_serve_another() {
    let root = tuned_folder();
    shader::save(root.path(), "fx/a.wgsl", MEMBERS);
    let (mut editor, mut params) = run(root.path(), "fx/a.wgsl");
    assert_eq!(params.get("a"), 1.0);
    assert_message(&editor, ErrorKind::OtherShader, &["`params.a` of `a.wgsl`", "renamed"]);

    editor.apply_preset(&Preset::load(root.path().join(".tweakgen/state.json")).unwrap());
    editor.sync(&mut params);
    assert_eq!(params.get("a"), 5.0);
    assert_message(&editor, ErrorKind::OtherShader, &["The preset", "`a.wgsl`"]);
    tune(&mut editor, &mut params, "a", 7.0);
    drop(editor);
    assert_eq!(["a.wgsl", "fx/a.wgsl"].map(|name| values(root.path(), name)[0]), [5.0, 7.0]);
}

#[test]
fn a_preset_or_a_share_string_goes_to_its_own_shader_where_that_is_shown() {
    let root = tuned_folder();
    shader::save(root.path(), "b.wgsl", MEMBERS);
    let (mut sender, _) = run(root.path(), "a.wgsl");
    let loads: [fn(&mut Editor, &mut Editor); 2] = [
        |from, to| to.apply_preset(&from.preset().to_string().parse().unwrap()),
        |from, to| to.apply_share_string(&from.share_string()).unwrap(),
    ];
    for load in loads {
        let (mut editor, mut both) = (
            Editor::new(),
            ["b.wgsl", "a.wgsl"].map(|it| Params::read(root.path(), it, 0)).to_vec(),
        );
        load(&mut sender, &mut editor);
        for _ in 0..3 {
            editor.sync(&mut both);
        }
        assert_eq!(
            ([both[0].get("a"), both[1].get("a")], editor.messages().len()),
            ([1.0, 5.0], 0)
        );
    }
}

#[test]
fn one_run_with_was_moves_the_key() {
    for state in [None, Some(r#"{ "values": { "params.a": 5 } }"#)] {
        let root = tuned_folder();
        if let Some(without_owners) = state {
            fs::write(root.path().join(".tweakgen/state.json"), without_owners).unwrap();
        }
        for members in ["c: f32, // @was: a", "c: f32,"] {
            shader::save(root.path(), "a.wgsl", members);
            let (editor, params) = run(root.path(), "a.wgsl");
            assert_eq!((params.get("c"), editor.messages().len()), (5.0, 0));
        }
    }
}

#[test]
fn write_to_source_is_a_step_and_keeps_the_steps_before_it() {
    let root = tempfile::tempdir().unwrap();
    let file = shader::save(root.path(), "a.wgsl", MEMBERS);
    let (original, (mut editor, mut params)) =
        (fs::read(&file).unwrap(), run(root.path(), "a.wgsl"));
    editor.state_mut().add_sources(&Sources {
        inputs: vec![file.clone()],
        options: shader::options(root.path()),
    });
    tune(&mut editor, &mut params, "a", 5.0);
    let plan = editor.state().snapshot().plan_write_back().unwrap();
    assert_eq!(
        (plan.changes(), fs::read(&file).unwrap()),
        (&["a.wgsl:2: params.a: 1 → 5".to_owned()][..], original.clone())
    );
    editor.state_mut().try_send(Command::WriteToSource(plan)).unwrap();

    let mut revision = 0;
    // Gives the source's default, the value and its source after a reload.
    let mut reload = |editor: &mut Editor| {
        revision += 1;
        let mut params = Params::read(root.path(), "a.wgsl", revision);
        let default = params.get("a");
        editor.sync(&mut params);
        (default, params.get("a"), editor.state().snapshot().find("params.a").unwrap().source())
    };
    let states =
        [(1.0, 1.0, Source::Default), (1.0, 5.0, Source::Person), (5.0, 5.0, Source::Default)];
    assert_eq!(reload(&mut editor), states[2]);
    for state in [states[1], states[0]] {
        assert!(editor.undo());
        assert_eq!((reload(&mut editor), fs::read(&file).unwrap()), (state, original.clone()));
    }
    for state in [states[1], states[2]] {
        assert!(editor.redo());
        assert_eq!(reload(&mut editor), state);
    }

    // Undo never overwrites what was typed since.
    let typed = fs::read_to_string(&file).unwrap() + "// more\n";
    fs::write(&file, &typed).unwrap();
    editor.undo();
    assert_message(&editor, ErrorKind::Io, &["left as it is", "a.wgsl"]);
    assert_eq!((reload(&mut editor), fs::read_to_string(&file).unwrap()), (states[2], typed));
}

#[test]
fn a_command_for_a_control_from_before_a_reload_is_refused() {
    let root = tuned_folder();
    let (mut editor, _) = run(root.path(), "a.wgsl");
    let id = editor.state().snapshot().find("params.a").unwrap().id();
    shader::save(root.path(), "a.wgsl", "b: f32,\na: f32,");
    let mut params = Params::read(root.path(), "a.wgsl", 1);
    editor.sync(&mut params);
    let refused =
        editor.state_mut().try_send(Command::Set { values: &[(id, 9.into())], ends_gesture: true });
    editor.sync(&mut params);
    assert_eq!(
        (refused.unwrap_err().kind(), params.get("a"), params.get("b")),
        (ErrorKind::UnknownControl, 5.0, 0.0)
    );
}

#[test]
fn a_preset_that_was_lent_to_another_shader_still_reaches_its_own() {
    let root = tuned_folder();
    shader::save(root.path(), "b.wgsl", MEMBERS);
    let (mut editor, [mut own, mut other]) =
        (Editor::new(), ["a.wgsl", "b.wgsl"].map(|it| Params::read(root.path(), it, 0)));
    editor.apply_preset(&run(root.path(), "a.wgsl").0.preset());
    editor.sync(&mut other);
    editor.sync(&mut other);
    editor.sync(&mut own);
    assert_eq!([own.get("a"), other.get("a")], [5.0, 5.0]);
}

#[test]
fn saving_over_the_preset_of_another_shader_keeps_both_values() {
    let root = tuned_folder();
    shader::save(root.path(), "b.wgsl", MEMBERS);
    let file = root.path().join("dusk.json");
    for name in ["a.wgsl", "b.wgsl"] {
        run(root.path(), name).0.preset().save(&file).unwrap();
    }
    let preset = Preset::load(file).unwrap();
    assert_eq!(
        ["a::params.a", "params.a"].map(|key| preset.get(key)),
        [Some(5.into()), Some(1.into())]
    );
}

#[test]
fn a_state_of_an_earlier_release_is_restored_beside_another_copy() {
    let root = tuned_folder();
    let folder = root.path().join(".tweakgen");
    fs::write(folder.join("state.json"), r#"{ "values": { "params.a": 3 } }"#).unwrap();
    let first = run(root.path(), "a.wgsl");
    fs::remove_dir_all(folder).unwrap();
    let (mut second, mut params) = run(root.path(), "a.wgsl");
    tune(&mut second, &mut params, "b", 6.0);
    drop((second, first));
    assert_eq!(values(root.path(), "a.wgsl"), [3.0, 6.0]);
}

#[test]
fn the_later_of_two_edits_counts_whichever_is_saved_last() {
    let root = tuned_folder();
    let [(mut first, mut params), (mut second, mut others)] =
        [(); 2].map(|()| run(root.path(), "a.wgsl"));
    // The second edit in a row waits for its save.
    tune(&mut first, &mut params, "a", 6.0);
    tune(&mut first, &mut params, "a", 7.0);
    tune(&mut second, &mut others, "a", 8.0);
    drop((second, first));
    assert_eq!(values(root.path(), "a.wgsl")[0], 8.0);
}

#[test]
fn an_edit_overrules_a_value_from_before_the_clock_was_set_back() {
    let root = tuned_folder();
    let state =
        r#"{ "values": { "params.a": 3 }, "times": { "9000000000000000000": ["params.a"] } }"#;
    fs::write(root.path().join(".tweakgen/state.json"), state).unwrap();
    let (mut editor, mut params) = run(root.path(), "a.wgsl");
    tune(&mut editor, &mut params, "a", 6.0);
    drop(editor);
    assert_eq!(values(root.path(), "a.wgsl")[0], 6.0);
}

#[test]
fn a_state_with_damaged_owners_is_left_alone() {
    let root = tuned_folder();
    let state = r#"{ "values": { "params.a": 3 }, "owners": { "b.wgsl": "params.a" } }"#;
    fs::write(root.path().join(".tweakgen/state.json"), state).unwrap();
    let (editor, params) = run(root.path(), "a.wgsl");
    assert_message(&editor, ErrorKind::InvalidFormat, &["`owners`", "state-2.json"]);
    assert_eq!(params.get("a"), 1.0);
}
