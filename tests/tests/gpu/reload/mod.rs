//! Shaders that are edited under a running application.

mod app;
#[cfg(not(feature = "egui-0-38"))]
mod on_screen;
mod sources;
mod whole;

use std::fs;

use app::{App, Files};
use tweakgen::Value;

const PROBE: &str = "probe.wgsl";
const ADDED: &[(&str, &str)] = &[
    ("struct Params {", "struct Params {\n    glow: vec4f, // @default: [7, 8, 9, 10]"),
    ("extra()", "params.glow.y"),
];
const AT_FIRST: [[f32; 4]; 2] = [[2.0, 0.0, 3.0, 0.0], [2.0, 2.0, 1.5, 0.0]];

#[test]
fn a_member_is_added_under_a_running_application() {
    let mut app = App::new();
    app.panel.set("params.gain", 4.0).unwrap();
    (app.params.time, app.params.lamps[1].power) = (0.25, 5.0);
    assert_eq!(app.frame()[0], [4.0, 0.25, 5.0, 0.0]);

    app.files.edit(PROBE, ADDED);
    assert_eq!(app.reloaded()[0], [4.0, 0.25, 5.0, 8.0]);
    app.panel.set("params.glow", [0.0, 1.0, 0.0, 0.0]).unwrap();
    app.params.time = 0.5;
    assert_eq!(app.frame()[0], [4.0, 0.5, 5.0, 1.0]);

    // A struct in an array, in an import.
    app.files.edit("parts.wgsl", &[("struct Lamp {", "struct Lamp {\n    at: mat4x4f,")]);
    assert_eq!(app.reloaded()[0], [4.0, 0.5, 5.0, 1.0]);
    assert!(app.panel.undo() && app.panel.undo());
    assert_eq!(app.frame()[0], [2.0, 0.5, 5.0, 8.0]);
    assert_eq!(app.params.gain, 2.0);

    let unchanged = app::build(&app.device);
    assert_eq!(app.run(&unchanged, &app.group)[0], [2.0, 0.5, 5.0, 0.0], "shares the group");
}

#[test]
fn a_file_that_changed_since_the_build_is_followed() {
    let files = Files::new();
    files.edit(PROBE, ADDED);
    assert_eq!(App::start(files).reloaded()[0], [2.0, 0.0, 3.0, 8.0]);
}

#[test]
fn without_its_files_the_embedded_shader_runs() {
    let files = Files::new();
    fs::remove_dir_all(files.path("")).unwrap();
    let mut app = App::start(files);
    assert_eq!([app.frame(), app.frame(), app.frame()], [AT_FIRST; 3]);
    assert_eq!(app.error(), "");
}

#[test]
fn values_follow_new_tags_names_and_types() {
    let mut app = App::new();
    app.files.edit(PROBE, &[("@default: 2", "@default: 3"), ("High]", "High, Top]")]);
    assert_eq!(app.reloaded()[0][0], 3.0, "an untouched value has the new default");
    app.panel.set("params.gain", 4.0).unwrap();
    app.panel.set("params.mode", "Top").unwrap();
    app.params.time = 0.25;
    app.frame();
    assert_eq!(app.frame()[1][3], 2.0, "an option that the enum lacks");

    let retyped = [("time: f32", "time: u32"), ("params.time", "f32(params.time)")];
    let renamed = [("gain: f32, //", "level: f32, // @was: gain"), ("params.gain", "params.level")];
    app.files.edit(PROBE, &[retyped, renamed].concat());
    assert_eq!(app.reloaded(), [[4.0, 0.0, 3.0, 0.0], [2.0, 2.0, 1.5, 2.0]]);
    assert_eq!(app.panel.get("params.gain"), None);

    app.files.edit(
        PROBE,
        &[("level: f32, // @was: gain", "other: f32, //"), ("params.level", "params.other")],
    );
    assert_eq!(app.reloaded()[0][0], 3.0);
    app.files.edit(PROBE, &[("other", "level")]);
    assert_eq!(app.reloaded()[0][0], 4.0, "a member that returns has its tuned value");
}

#[test]
fn a_body_may_start_to_use_and_to_sample() {
    let mut app = App::new();
    app.files.edit(PROBE, &[("extra()", "spare")]);
    assert_eq!(app.reloaded()[0][3], 6.0);
    let sampled = "spare + textureSampleLevel(photo, smoothly, vec2f(), 0).a);";
    app.files.edit(PROBE, &[("spare);", sampled)]);
    assert_eq!(app.reloaded()[0][3], 7.0);
}

#[test]
fn a_bad_save_keeps_the_last_good_shader() {
    let mut app = App::new();
    let good = fs::read_to_string(app.files.path(PROBE)).unwrap();
    let new_binding = "@group(0) @binding(9) var<uniform> more: f32;\n@compute";
    let cases: &[(&[(&str, &str)], &str)] = &[
        (&[("extra()", "extra(")], "probe.wgsl:24:"),
        (&[(&good, "")], "probe.wgsl` is empty"),
        (&[("@compute", "override UNSET: f32;\n@compute"), ("extra()", "UNSET")], "wgpu refuses"),
        (
            &[("@compute", new_binding), ("extra()", "more")],
            "restart needed: `more` is a new binding",
        ),
        (&[("array<vec4f, 2>", "array<vec4f, 3>")], "restart needed: `results` has another type"),
        (&[("@binding(1)", "@binding(7)")], "restart needed: `results` has another `@group`"),
        (&[("fn main", "fn start")], "restart needed: the entry point `main` is gone"),
        (&[("size(1)", "size(2)")], "restart needed: the entry point `main` has another"),
    ];
    for (edits, words) in cases {
        app.files.edit(PROBE, edits);
        assert_eq!(app.refused(words), AT_FIRST, "{words}");
        fs::write(app.files.path(PROBE), &good).unwrap();
        assert_eq!(app.until(|app, _| app.error().is_empty()), AT_FIRST, "{words}");
    }
}

#[test]
fn old_bytes_never_meet_a_new_layout() {
    let mut app = App::start(Files::new());
    app.matches = false;
    app.files.edit(PROBE, ADDED);
    assert_eq!(app.refused("no bind group follows it"), AT_FIRST);

    let mut app = App::new();
    app.group = app.group_with_buffer();
    app.frame();
    app.files.edit(PROBE, ADDED);
    assert_eq!(app.refused("its buffer is not a `Uniform`"), AT_FIRST);

    let mut app = App::new();
    app.files.edit(PROBE, ADDED);
    app.reloaded();
    app.group = app.group_with_buffer();
    assert_eq!(app.refused("its buffer is not a `Uniform`")[0], [0.0; 4]);
}

#[test]
fn constants_overrides_and_defines_recompile() {
    let mut app = App::new();
    app.params.lamps[1].power = 5.0;
    for (path, value) in [("ROUNDS", 7), ("COUNT", 3), ("BIAS", 4)] {
        app.panel.set(path, value).unwrap();
    }
    assert_eq!(app.reloaded(), [[2.0, 0.0, 5.0, 0.0], [7.0, 3.0, 4.0, 0.0]]);
    assert_eq!(app.panel.get("params.lamps[2].power"), Some(Value::Number(3.0)));

    app.files.edit(PROBE, &[("extra()", "1.0")]);
    assert_eq!(app.reloaded(), [[2.0, 0.0, 5.0, 1.0], [7.0, 3.0, 4.0, 0.0]]);
    app.panel.reset_all();
    assert_eq!(app.reloaded()[1], AT_FIRST[1]);
}
