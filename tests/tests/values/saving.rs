//! Values that last from run to run.

use std::{
    fs,
    io::{BufRead as _, BufReader},
    path::Path,
    process::{Command, Stdio},
    time::Duration,
};

use tweakgen::{Panel, Preset, Tweak};

use crate::{after, assert_message, before, opened, presets::tuned};

/// The first two frames of a run.
fn run<T: Tweak + Default>(folder: &Path) -> (Panel, T) {
    let mut panel = Panel::new();
    panel.persist(folder);
    let (mut panel, mut params) = opened(panel);
    panel.sync(&mut params);
    (panel, params)
}

/// A whole run that sets some numbers.
fn tune<T: Tweak + Default>(folder: &Path, values: &[(&str, f64)]) {
    let (mut panel, _) = run::<T>(folder);
    values.iter().for_each(|&(path, value)| panel.set(path, value).unwrap());
}

fn stored(folder: &Path) -> String {
    let json: serde_json::Value =
        serde_json::from_slice(&fs::read(folder.join("state.json")).unwrap()).unwrap();
    json["values"].to_string()
}

/// `after.wgsl` stands for a later version of `before.wgsl`, so the values of that file are its own.
fn edit_the_shader(folder: &Path) {
    let file = folder.join("state.json");
    fs::write(&file, fs::read_to_string(&file).unwrap().replace("before.wgsl", "after.wgsl"))
        .unwrap();
}

#[test]
fn format_1_loads() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("state.json"), include_str!("formats/state-1.json")).unwrap();
    let (mut panel, params) = run::<before::Params>(folder.path());
    assert_eq!((params, panel.undo(), panel.messages().len()), (tuned(), false, 0));
}

#[test]
fn format_1_with_owners_loads_and_is_written_as_it_was() {
    const STATE: &str = include_str!("formats/state-1-owners.json");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("state.json"), STATE).unwrap();
    let (mut panel, mut old, mut new) =
        (Panel::new(), before::Params::default(), after::Params::default());
    panel.persist(folder.path());
    panel.sync(&mut (&mut new, &mut old));
    assert_eq!((old, new.density), (tuned(), 1.5));
    assert_eq!(STATE.parse::<Preset>().unwrap().to_string(), STATE.replace("\r\n", "\n"));
}

#[test]
fn only_edited_values_are_saved_so_a_new_default_shows() {
    let folder = tempfile::tempdir().unwrap();
    let (mut panel, mut params) = run::<before::Params>(folder.path());
    for frame in 0..3 {
        params.area = frame as f32;
        panel.sync(&mut params);
    }
    panel.set("params.count", 5).unwrap();
    panel.set("params.density", 1).unwrap();
    panel.reset("params.density").unwrap();
    panel.set("params.lit", false).unwrap();
    panel.undo();
    drop(panel);
    assert_eq!(stored(folder.path()), r#"{"params.count":5}"#);
    edit_the_shader(folder.path());
    let params = run::<after::Params>(folder.path()).1;
    assert_eq!((params.count, params.density), (5.0, 0.9));
}

#[test]
fn an_edit_is_on_disk_by_the_next_frame() {
    let folder = tempfile::tempdir().unwrap();
    let (mut panel, mut params) = run::<before::Params>(folder.path());
    panel.set("params.density", 0.1_f32 + 0.1 + 0.1).unwrap();
    panel.sync(&mut params);
    assert_eq!(stored(folder.path()), r#"{"params.density":0.3}"#);
}

#[test]
fn entries_of_another_build_survive_this_one() {
    let folder = tempfile::tempdir().unwrap();
    tune::<before::Params>(
        folder.path(),
        &[("params.lit", 0.0), ("params.edge", 4.0), ("params.sun.power", 8.0)],
    );
    edit_the_shader(folder.path());
    let (mut panel, params) = run::<after::Params>(folder.path());
    assert_eq!((params.lamp.strength, params.edge), (8.0, after::Edge::Soft));
    assert_message(&panel, &["no control", "`params.lit`"]);
    assert_message(&panel, &["no longer fit", "`params.edge`"]);
    // The entry under the former name must not bring the value back.
    panel.reset("params.lamp").unwrap();
    panel.set("params.added", 1).unwrap();
    drop(panel);
    assert_eq!(stored(folder.path()), r#"{"params.added":1,"params.edge":4,"params.lit":false}"#);
}

#[test]
fn a_damaged_or_newer_file_is_kept_and_edits_still_last() {
    for (text, reason) in [
        ("{ \"version\": 1, \"val", "not a preset"),
        (r#"{ "version": 9, "values": {} }"#, "newer"),
        ("", "not a preset"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("state.json"), text).unwrap();
        tune::<before::Params>(folder.path(), &[("params.count", 5.0)]);
        let (panel, params) = run::<before::Params>(folder.path());
        assert_message(&panel, &["state.json", reason]);
        assert_eq!(
            (params.count, fs::read_to_string(folder.path().join("state.json")).unwrap()),
            (5, text.to_owned())
        );
    }
}

#[test]
fn a_file_damaged_during_the_run_is_kept_too() {
    let folder = tempfile::tempdir().unwrap();
    tune::<before::Params>(folder.path(), &[("params.count", 5.0)]);
    let (mut panel, _) = run::<before::Params>(folder.path());
    fs::write(folder.path().join("state.json"), "<<<<<<< ours").unwrap();
    panel.set("params.area", 2).unwrap();
    drop(panel);
    let params = run::<before::Params>(folder.path()).1;
    assert_eq!(
        (
            params.count,
            params.area,
            &*fs::read_to_string(folder.path().join("state.json")).unwrap()
        ),
        (5, 2.0, "<<<<<<< ours")
    );
}

#[test]
fn a_disk_that_refuses_gives_a_message() {
    let folder = tempfile::tempdir().unwrap();
    tune::<before::Params>(folder.path(), &[("params.count", 5.0)]);
    let file = folder.path().join("state.json");
    let mut permissions = fs::metadata(&file).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&file, permissions).unwrap();
    // No folder can be made inside a file, whoever runs the test.
    for place in [folder.path(), &file.join("below")] {
        let (mut panel, mut params) = run::<before::Params>(place);
        panel.set("params.count", 6).unwrap();
        panel.sync(&mut params);
        assert_message(&panel, &["Values are not saved"]);
        assert_eq!(params.count, 6);
    }
    assert_eq!(stored(folder.path()), r#"{"params.count":5}"#);
}

#[test]
fn two_running_copies_keep_the_edits_of_both() {
    let folder = tempfile::tempdir().unwrap();
    let [(mut first, _), (mut second, _)] = [(); 2].map(|()| run::<before::Params>(folder.path()));
    assert_message(&second, &["Another running copy"]);
    first.set("params.count", 5).unwrap();
    second.set("params.area", 2).unwrap();
    drop((first, second));
    assert_eq!(stored(folder.path()), r#"{"params.area":2,"params.count":5}"#);
}

#[test]
fn a_process_killed_while_it_saves_leaves_a_readable_file() {
    const CHILD: &str = "TWEAKGEN_TEST_SAVE_FOREVER";
    if let Some(folder) = std::env::var_os(CHILD) {
        for round in 1..100_000 {
            tune::<before::Params>(folder.as_ref(), &[("params.area", round.into())]);
            println!("saved");
        }
    }
    let folder = tempfile::tempdir().unwrap();
    // A long file keeps each write open for longer.
    let padding = "x".repeat(100_000);
    fs::write(
        folder.path().join("state.json"),
        format!(r#"{{ "values": {{ "other": "{padding}" }} }}"#),
    )
    .unwrap();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command
            .args(["--nocapture", "a_process_killed_while_it_saves"])
            .env(CHILD, folder.path())
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(output.any(|line| line.unwrap().ends_with("saved")));
        std::thread::sleep(Duration::from_micros(rng.u64(..20_000)));
        child.kill().unwrap();
        child.wait().unwrap();
        let preset = Preset::load(folder.path().join("state.json")).unwrap();
        assert!(
            preset.get("params.area").is_some()
                && preset.get("other") == Some(padding.as_str().into())
        );
    }
    run::<before::Params>(folder.path());
    assert_eq!(
        fs::read_dir(folder.path()).unwrap().count(),
        if cfg!(windows) { 3 } else { 2 },
        "only the state and its locks are left"
    );
}

#[test]
fn a_saved_path_that_a_second_shader_takes_is_reported_until_it_is_reset() {
    let folder = tempfile::tempdir().unwrap();
    // As it was saved before values named their shader.
    fs::write(folder.path().join("state.json"), r#"{ "values": { "params.density": 1.5 } }"#)
        .unwrap();
    let both = |panel: &mut Panel| {
        let (mut old, mut new) = (before::Params::default(), after::Params::default());
        panel.persist(folder.path());
        for _ in 0..2 {
            panel.sync(&mut (&mut old, &mut new));
        }
        [old.density, new.density]
    };
    let mut panel = Panel::new();
    assert_eq!(both(&mut panel), [1.5, 1.5]);
    assert_message(&panel, &["given to several", "`params.density`"]);
    panel.reset("after::params.density").unwrap();
    drop(panel);

    let mut panel = Panel::new();
    assert_eq!(both(&mut panel), [1.5, 0.9]);
    assert!(panel.messages().is_empty(), "{:?}", panel.messages());
}
