//! Files that are named on the command line, and lie in a package.

use serde_json::json;

use crate::project::Project;

const SHADER: &str = r#"#include "sun.wgsl"
#include "common.wgsl"
#include "rust/Fog"
@group(0) @binding(0) var<uniform> gain: f32; // @range(0, 9) @default: 1
@group(0) @binding(1) var<uniform> fog: Fog;
@fragment fn fs() -> @location(0) vec4f { return vec4f(LEVEL * gain * SUN * COMMON); }
"#;

fn package() -> Project {
    let manifest = "[package]\nname = 'game'\n[features]\ndefault = ['wet']\nwet = ['mist']\nmist = []\n\
        [package.metadata.tweakgen]\ninclude = ['lib']\ndefines = { LEVEL = 0.5 }\nmath = 'glam'\n\
        pipelines = { other = ['shaders/broken.wgsl'] }";
    let rust = "// @gui\nstruct Fog { #[cfg(feature = \"mist\")] tint: [f32; 4] }\n\
        // @mirrors: broken::Gone\nstruct Gone { a: f32 }";
    Project::new(&[
        ("game/Cargo.toml", manifest),
        ("game/src/main.rs", rust),
        ("game/lib/sun.wgsl", "const SUN = 1;\n@group(1) @binding(0) var<uniform> at: vec2f;"),
        ("game/shaders/common.wgsl", "const COMMON = 1;"),
        ("game/shaders/broken.wgsl", "fn"),
        ("game/shaders/fx/glow.wgsl", SHADER),
    ])
}

const GLOW: &str = "game/shaders/fx/glow.wgsl";

#[test]
fn a_file_has_the_options_of_its_package_and_none_of_its_errors() {
    let project = package();
    project.run(&["check", "--deny-warnings", GLOW]).ends_with(0).says("1 valid shader,");
    let report =
        project.run_in("game/src", &["inspect", "--json", "../shaders/fx/glow.wgsl"]).json();
    let [shader] = &report["shaders"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(shader["file"], "shaders/fx/glow.wgsl");
    assert_eq!(shader["bindings"][2]["min_size"], 16);

    project.run(&["generate", GLOW, "--out", "out"]).ends_with(0);
    let files = std::fs::read_dir(project.path("out")).unwrap();
    let code: String =
        files.map(|it| std::fs::read_to_string(it.unwrap().path()).unwrap()).collect();
    assert!(code.contains("glam::Vec2"), "{code}");

    project.write("dim.json", json!({ "values": { "gain": 2 } }).to_string());
    project.run(&["apply", GLOW, "--preset", "dim.json"]).ends_with(0);
    assert!(project.read(GLOW).contains("@default: 2"));
}

#[test]
fn flags_go_on_top() {
    let project = package();
    project.write("mine/sun.wgsl", "const SUN = 1;\nconst_assert LEVEL == 2;");
    project.run(&["check", GLOW, "-I", "mine"]).ends_with(1).says("const_assert");
    project.run(&["check", GLOW, "-I", "mine", "-D", "LEVEL=2"]).ends_with(0);
}

#[test]
#[cfg(feature = "preview")]
fn render_has_the_options_too() {
    package().run(&["render", GLOW, "--size", "4x4", "--out", "glow.png"]).ends_with(0);
}

#[test]
fn files_of_two_packages_each_have_their_own() {
    let project = package();
    project.write("tool/Cargo.toml", "[package.metadata.tweakgen]\ndefines = { LEVEL = 3 }");
    project.write("tool/a.wgsl", "const_assert LEVEL == 3;");
    project.write("b.wgsl", "#ifdef LEVEL\n#error\n#endif");
    project.run(&["check", GLOW, "tool/a.wgsl", "b.wgsl"]).ends_with(0).says("3 valid shaders");
    project.run(&["generate", "game/shaders/common.wgsl", "b.wgsl", "--out", "out"]).ends_with(0);
}

#[test]
fn a_broken_or_unrelated_manifest_stops_nothing() {
    for (manifest, file, warnings) in [
        ("[package]\nname = 'p'", "p/a.wgsl", 0),
        ("[package", "p/a.wgsl", 0),
        ("[package.metadata.tweakgen", "a.wgsl", 1),
        ("[package.metadata.tweakgen]\ninclude = ['gone']", "a.wgsl", 1),
        ("[build-dependencies]\ngen = { package = 'tweakgen-build' }", "a.wgsl", 0),
    ] {
        let project = Project::new(&[("p/Cargo.toml", manifest), ("p/a.wgsl", "const K = 1;")]);
        let report = project.run(&["inspect", "--json", "p/a.wgsl"]).ends_with(0).json();
        assert_eq!(report["shaders"][0]["file"], file, "{manifest}");
        assert_eq!(report["diagnostics"].as_array().unwrap().len(), warnings, "{manifest}");
    }
}
