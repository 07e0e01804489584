//! `apply`.

use std::fs;

use serde_json::{Value, json};

use crate::project::{Project, Run};

const UNIFORM: &str = "@group(0) @binding(0) var<uniform> p: P;\n";
const GAIN: &str =
    "struct P {\n    gain: f32, // @default: 1\n}\n@group(0) @binding(0) var<uniform> p: P;\n";

fn preset(values: Value) -> String {
    json!({ "version": 1, "values": values }).to_string()
}

fn apply(project: &Project, file: &str, values: Value) -> Run {
    project.write("preset.json", preset(values));
    project.run(&["apply", file, "--preset", "preset.json"])
}

/// In `marked`, each `«old|new»` is an edit, and nothing else may change. A second run changes nothing.
#[track_caller]
fn rewrites(file: &str, marked: &str, values: Value) {
    let side = |side: usize| -> String {
        let parts = marked.split(['«', '»']).enumerate();
        parts.map(|(index, part)| part.split('|').nth(side * (index % 2)).unwrap()).collect()
    };
    let project = Project::new(&[(file, &side(0))]);
    for _ in 0..2 {
        apply(&project, file, values.clone()).ends_with(0);
        assert_eq!(project.read(file), side(1));
    }
}

#[test]
fn tags_are_rewritten_or_added_as_a_person_would() {
    let marked = r##"struct P {
    // @range(0, 2) @default: «0.4|0.7» @unit: "m"
    density: f32,
    call: f32, // @default(«1|-2») and a remark
    on: u32, // @toggle«| @default: true»
    edge: u32, // @options: { Soft: 0, Hard: 4 } @default: «Soft|Hard»
    tint: vec3f, // @default: "#«8fb4d9|ffbc00»"
    color: vec4f,«| // @default: "#336699"»
    fog_color: vec3f, // In the distance.«| @default: [0.3, 0.2, 0.1]»
    «|/* @default: 1e-7 */ »a: f32, b: f32,«| // @default: 3»
    // @label Long name«| @default: [[0, 1], [-1, 0]]»
    turn: mat2x2f,
    // @default: «[[1, 1, 1, 1],
    //            [2, 2, 2, 2]]|[2, 2, 2, 2]»
    same: array<vec4f, 2>,
    each: array<vec4f, 2>,«| // @default: [[0, 0, 0, 0], [1, 2, 3, 4]]»
    fresh: f32 // @was: old«| @default: 5»
}
"##;
    let values = json!({
        "p.density": 0.699999988, "p.call": -2, "p.on": true, "a::p.edge": 4, "p.tint": [1, 0.5, 0],
        "p.color": "#369", "p.fog_color": [0.3, 0.2, 0.1], "p.a": 1e-7, "p.b": 3, "p.old": 5,
        "p.turn": [[0, 1], [-1, 0]], "p.same[0]": [2, 2, 2, 2], "p.each[1]": [1, 2, 3, 4],
    });
    rewrites("a.wgsl", &format!("{marked}{UNIFORM}"), values);
}

#[test]
fn initialisers_keep_their_type_and_shape() {
    let marked = "// @range(1, 64)
#define STEPS «16|32»u
const GAIN = «1.5|2.0»; // @gui
const SUN = vec3f(0, /* up */ «1|-0.5», 0); // @gui
const FLAT = «vec2f(1)|vec2f(1.0, 2.0)»; // @gui
const TURN = «2f * 3|1.5f»; // @gui
override lit = «true|false»; // @gui
override level: f32; // @gui«| @default: 2»
";
    let values = json!({
        "STEPS": 32, "GAIN": 2, "SUN": [0, -0.5, 0], "FLAT": [1, 2], "TURN": 1.5, "lit": false, "level": 2,
    });
    rewrites("a.wgsl", marked, values);
}

#[test]
fn rust_takes_values_in_fields_constants_and_inline_shaders() {
    let marked = r##"enum Pace { Slow, Fast }
// @gui
struct Game {
    pub title: String,«| // @default: "A \"b\""»
    pace: Pace,«| // @default: Fast»
    lives: usize,«| // @default: 0»
}
impl Default for Game { fn default() -> Self { todo!() } }
const GRAVITY: f32 = «9.8|2.0»_f32; // @gui
const PACE: Pace = «Pace::Slow|Pace::Fast»; // @gui
const WIND: [f32; 2] = «[1.0; 2]|[1.0, 3.0]»; // @gui
const NAME: &str = «"a"|"é"»; // @gui
// @gui
const SKY: &str = r#"
@group(0) @binding(0) var<uniform> tint: vec3f;«| // @default: '#ff0000'»
"#;
// @gui
const SEA: &str = "@group(0) @binding(0) var<uniform> color: vec3f; // @default: «\"#fff\"|'#0000ff'»\n";
"##;
    let values = json!({
        "Game.title": "A \"b\"", "Game.pace": 1, "Game.lives": 0, "GRAVITY": 2, "PACE": "fast",
        "WIND": [1, 3], "NAME": "é", "tint": [1, 0, 0], "color": [0, 0, 1],
    });
    rewrites("a.rs", marked, values);
}

#[test]
fn every_other_byte_stays_in_every_encoding() {
    let savings: [fn(&str) -> Vec<u8>; 6] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replacen('\n', "\r", 2).trim_end().into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        |text| text.chars().map(|c| c as u8).chain([0x1a]).collect(),
    ];
    let text = |tag: &str| format!("// Café\nstruct P {{\n\tgain: f32, // é{tag}\n}}\n{UNIFORM}");
    for save in savings {
        let project = Project::new(&[]);
        project.write("a.wgsl", save(&text("")));
        apply(&project, "a.wgsl", json!({ "p.gain": 2 })).ends_with(0);
        assert_eq!(fs::read(project.path("a.wgsl")).unwrap(), save(&text(" @default: 2")));
    }
}

#[test]
fn an_import_is_written_in_the_file_that_declares_it() {
    for (file, import, header) in [
        ("a.wgsl", "#include \"lib.wgsl\"", ""),
        ("a.wesl", "import package::lib::P;", ""),
        ("a.wgsl", "#import lib::P", "#define_import_path lib\n"),
    ] {
        let library =
            |value| format!("{header}struct P {{\n    gain: f32, // @default: {value}\n}}\n");
        let project =
            Project::new(&[(file, &format!("{import}\n{UNIFORM}")), ("lib.wgsl", &library(1))]);
        apply(&project, file, json!({ "p.gain": 2 })).ends_with(0);
        assert_eq!(project.read("lib.wgsl"), library(2));
    }
}

#[test]
fn what_cannot_be_a_default_is_explained_and_nothing_is_written() {
    let source = format!(
        "struct P {{ gain: f32, /* @range(0, 1) */ mix: f32 }}\n{UNIFORM}@group(0) @binding(1) var<uniform> q: P;"
    );
    let project = Project::new(&[("a.wgsl", &source)]);
    for (values, reason) in [
        (json!({ "p.gain": 2, "q.gain": 3, "p.mix": 1 }), "`p.gain` is 2 and `q.gain` is 3"),
        (json!({ "p.gain": 2, "p.mix": 5 }), "outside the range"),
        (json!({ "p.gain": [1, 2] }), "2 numbers in place of 1"),
        (json!({ "p.gian": 1 }), "did you mean `p.gain`"),
    ] {
        apply(&project, "a.wgsl", values).ends_with(1).says(reason);
        assert_eq!(project.read("a.wgsl"), source);
    }
    apply(&project, "a.wgsl", json!({ "p.gain": 2 })).ends_with(0).says("is also that of `q.gain`");

    let project = Project::new(&[("a.wgsl", GAIN), ("b.wgsl", GAIN)]);
    apply(&project, ".", json!({ "p.gain": 2 })).ends_with(1).says("two declarations");
}

#[test]
fn saved_values_are_found_shown_as_a_diff_and_then_dropped() {
    let project = Project::new(&[
        ("Cargo.toml", "[package]\nname = \"game\"\nedition = \"2024\"\n[workspace]"),
        ("src/main.rs", "// @gui\nstruct Sun { power: f32 }"),
        ("shaders/a.wgsl", GAIN),
        ("shaders/b.wgsl", &format!("#include <rust/Sun>\n{GAIN}")),
        ("shaders/.tweakgen/a/state.json", &preset(json!({ "p.gain": 2 }))),
        (".tweakgen/state.json", "damaged"),
        (".tweakgen/state-2.json", &preset(json!({ "b::p.gain": 3, "Sun.power": 4, "gone": 1 }))),
    ]);
    let diff = project.run(&["apply", "--dry-run"]).ends_with(0).stdout;
    let hunk = "+++ b/shaders/a.wgsl\n@@ -1,4 +1,4 @@\n struct P {\n-    gain: f32, // @default: 1\n+    gain: f32, // @default: 2\n";
    assert!(diff.contains(hunk), "{diff}");
    project.run(&["apply", "shaders/b.wgsl"]).ends_with(0);
    assert!(project.read("shaders/b.wgsl").contains("@default: 3"));
    assert_eq!(project.read("shaders/a.wgsl"), GAIN);

    project.run(&["apply"]).ends_with(0);
    assert!(project.read("shaders/a.wgsl").contains("@default: 2"));
    assert!(project.read("src/main.rs").contains("/* @default: 4 */ power"));
    let state: Value = serde_json::from_str(&project.read(".tweakgen/state-2.json")).unwrap();
    assert_eq!(state["values"], json!({ "gone": 1 }));
}

#[test]
fn values_leave_the_state_of_a_running_preview() {
    let state = ".tweakgen/a/state.json";
    let project = Project::new(&[("a.wgsl", GAIN), (state, &preset(json!({ "p.gain": 2 })))]);
    let preview = fs::File::create(project.path(".tweakgen/a/state.lock")).unwrap();
    preview.lock().unwrap();
    project.run(&["apply", "a.wgsl"]).ends_with(0);
    assert!(project.read("a.wgsl").contains("@default: 2"));
    assert!(!project.read(state).contains("p.gain"));
}

#[test]
#[cfg(unix)]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt as _, symlink};
    let project = Project::new(&[("real.wgsl", GAIN)]);
    let real = project.path("real.wgsl");
    symlink(&real, project.path("a.wgsl")).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    apply(&project, "a.wgsl", json!({ "p.gain": 2 })).ends_with(0);
    assert!(project.path("a.wgsl").is_symlink() && project.read("real.wgsl").contains(": 2"));
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn hard_links_stay_and_a_read_only_file_is_refused() {
    let project = Project::new(&[("a.wgsl", GAIN)]);
    let file = project.path("a.wgsl");
    fs::hard_link(&file, project.path("twin.wgsl")).unwrap();
    apply(&project, "a.wgsl", json!({ "p.gain": 3 })).ends_with(0);
    assert!(project.read("twin.wgsl").contains(": 3"));
    let mut permissions = fs::metadata(&file).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&file, permissions).unwrap();
    apply(&project, "a.wgsl", json!({ "p.gain": 4 })).ends_with(1).says("read-only");
}

#[test]
fn a_file_that_changed_since_it_was_read_is_refused() {
    use tweakgen_reflect::write_back::{Tuned, Values, plan};
    use tweakgen_schema::file::apply_edits;
    let project = Project::new(&[("a.wgsl", GAIN)]);
    let values = Values {
        entries: [("p.gain".into(), Tuned::Numbers(vec![2.0]))].into(),
        ..Values::default()
    };
    let edits = plan(&[project.path("a.wgsl")], &Default::default(), &[values]).edits;
    project.write("a.wgsl", "// newer");
    assert!(apply_edits(&edits).unwrap_err().to_string().contains("has changed"));
    assert_eq!(project.read("a.wgsl"), "// newer");
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 1);
}

#[test]
fn glsl_defaults_are_rewritten_in_their_own_dialect() {
    let plain = "#version 330\nuniform float gain = «0.5|0.25»;\nuniform vec3 axis = vec3(«1.0|1.0, 2.0, 3.0»);\n\
                 uniform int count;«| // @default: 4»\nconst int STEPS = «8|9»; // @range(1, 16)\nvoid main() {}\n";
    rewrites("a.frag", plain, json!({ "gain": 0.25, "axis": [1, 2, 3], "count": 4, "STEPS": 9 }));
    let transition = "uniform vec2 way; // = vec2(0.0, «1.0|-1.0»)\nvec4 transition(vec2 uv) { return vec4(way, uv); }\n";
    rewrites("a.glsl", transition, json!({ "way": [0, -1] }));
    let isf = r#"/*{ "INPUTS": [{ "DEFAULT": [«0|3», 1], "NAME": "at", "TYPE": "point2D" },
        { "NAME": "lit", "TYPE": "bool", "DEFAULT": «0|true» }] }*/ void main() {}"#;
    rewrites("a.fs", isf, json!({ "at": [3, 1], "lit": true }));
    let slang = "#version 450\nlayout(push_constant) uniform P { float GLOW; } p;\n\
                 #pragma parameter GLOW \"Glow\" «0.5|0.75» 0.0 1.0 0.05\n#pragma stage fragment\nvoid main() {}\n";
    rewrites("a.slang", slang, json!({ "p.GLOW": 0.75 }));
}

#[test]
fn text_that_rustc_would_refuse_is_escaped() {
    let source = "// @gui\nstruct Sign { words: String, size: f32 }\ntweakgen::tweak!(Sign);";
    let project = Project::new(&[("a.rs", source)]);
    let text = "a\u{202e}\u{2066}\r\0\u{2028} */ /* é";
    apply(&project, "a.rs", json!({ "Sign.words": text })).ends_with(0);
    let tag = r#"/* @default: "a\u202e\u2066\u000d\u0000\u2028 *\u002f /\u002a é" */"#;
    assert_eq!(project.read("a.rs"), source.replace("words", &format!("{tag} words")));
    let again = apply(&project, "a.rs", json!({ "Sign.words": text }));
    again.ends_with(0).says("no default changes");
}

#[test]
fn a_saved_value_is_written_only_to_the_shader_that_it_was_tuned_in() {
    let state = |owner: &str| {
        json!({ "values": { "p.gain": 2 }, "owners": { owner: ["p.gain"] } }).to_string()
    };
    let frag = "#version 450\nlayout(binding = 0) uniform P {\n    float gain; // @default: 1\n} p;\n\
                layout(location = 0) out vec4 color;\nvoid main() { color = vec4(p.gain); }\n";
    let project = Project::new(&[
        ("fx/a.wgsl", GAIN),
        ("fx/a.frag", frag),
        ("fx/.tweakgen/a/state.json", &state("a.wgsl")),
    ]);
    project
        .run(&["apply", "fx/a.frag"])
        .ends_with(0)
        .says("the values of `a.wgsl` stay saved: `p.gain`");
    project.run(&["apply", "fx/a.wgsl"]).ends_with(0);
    assert_eq!(
        (project.read("fx/a.frag"), project.read("fx/a.wgsl")),
        (frag.into(), GAIN.replace(": 1", ": 2"))
    );

    let project = Project::new(&[
        ("Cargo.toml", "[package]\nname = 'game'\nedition = '2024'\n[workspace]"),
        ("src/main.rs", "// @gui\nstruct Sun { power: f32 }"),
        ("shaders/a.wgsl", GAIN),
        ("shaders/b.wgsl", GAIN),
        (".tweakgen/state.json", &state("editor/shaders/b.wgsl")),
    ]);
    project.run(&["apply"]).ends_with(0).says("the values of `editor/shaders/b.wgsl` stay saved");
    let shared = json!({ "values": { "p.gain": 2 }, "owners": { "game/shaders/a.wgsl": ["p.gain"], "game/shaders/b.wgsl": ["p.gain"] } });
    project.write(".tweakgen/state.json", shared.to_string());
    project.run(&["apply"]).ends_with(1).says("two declarations");
    project.write(".tweakgen/state.json", state("game/shaders/b.wgsl"));
    project.run(&["apply"]).ends_with(0);
    assert_eq!(
        (project.read("shaders/a.wgsl"), project.read("shaders/b.wgsl")),
        (GAIN.into(), GAIN.replace(": 1", ": 2"))
    );
    let tuned = json!({ "values": { "Sun.power": 4 }, "owners": { "game/src/main.rs::Sun": ["Sun.power"] } });
    project.write(".tweakgen/state.json", tuned.to_string());
    project.run(&["apply"]).ends_with(0);
    assert!(project.read("src/main.rs").contains("/* @default: 4 */ power"));
}
