//! Arguments, exit statuses and the choice of packages.

use crate::project::{Project, Run};

const UNIFORM: &str = "@group(0) @binding(0) var<uniform> k: f32;";

fn names(run: Run) -> Vec<String> {
    let report = run.ends_with(0).json();
    report["shaders"]
        .as_array()
        .unwrap()
        .iter()
        .map(|shader| shader["name"].as_str().unwrap().to_owned())
        .collect()
}

fn workspace() -> Project {
    let package = |name: &str, options: &str| {
        format!("[package]\nname = '{name}'\nedition = '2024'\n{options}")
    };
    Project::new(&[
        ("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['one', 'two', 'plain']"),
        ("one/Cargo.toml", &package("one", "[package.metadata.tweakgen]")),
        ("one/shaders/fx/glow.wgsl", UNIFORM),
        ("one/shaders/.#glow.wgsl", "an editor's lock file"),
        (
            "two/Cargo.toml",
            &package(
                "two",
                "[package.metadata.tweakgen]\nshaders = 'art'\ninclude = ['lib']\ndefines = { N = 2, OFF = false }",
            ),
        ),
        (
            "two/art/sky.wgsl",
            "#include \"sun.wgsl\"\n#ifdef OFF\n#error\n#endif\nconst_assert N == 2;",
        ),
        ("two/lib/sun.wgsl", UNIFORM),
        ("plain/Cargo.toml", &package("plain", "")),
        ("one/src/lib.rs", ""),
        ("two/src/lib.rs", ""),
        ("plain/src/lib.rs", ""),
    ])
}

#[test]
fn packages_are_chosen_as_cargo_does() {
    let project = workspace();
    assert_eq!(names(project.run(&["inspect", "--json"])), ["fx/glow", "sky"]);
    assert_eq!(names(project.run_in("one/src", &["inspect", "--json"])), ["fx/glow"]);
    assert_eq!(
        names(project.run_in("one", &["inspect", "--json", "--workspace"])),
        ["fx/glow", "sky"]
    );
    assert_eq!(names(project.run(&["tweakgen", "inspect", "--json", "-p", "two"])), ["sky"]);
    assert_eq!(
        names(project.run(&["inspect", "--json", "--manifest-path", "two/Cargo.toml"])),
        ["sky"]
    );
}

#[test]
fn the_manifest_names_wesl_packages() {
    let project = Project::new(&[
        (
            "Cargo.toml",
            "[package]\nname = 'p'\nedition = '2024'\n[package.metadata.tweakgen]\npackages = { world = 'vendor' }",
        ),
        ("src/lib.rs", ""),
        ("vendor/sky.wesl", "struct Sun { power: f32 }"),
        (
            "shaders/main.wesl",
            "import world::sky::Sun;\n@group(0) @binding(0) var<uniform> sun: Sun;",
        ),
    ]);
    assert_eq!(
        project.run(&["inspect", "--json"]).ends_with(0).json()["shaders"][0]["controls"][0]["path"],
        "sun.power"
    );
}

#[test]
fn wrong_calls_end_with_2() {
    let project = workspace();
    project.run(&["check", "-p", "three"]).ends_with(2).says("`one`, `two`");
    project.run(&["check", "-D", "1x"]).ends_with(2);
    project.run(&["generate", "--out", "out"]).ends_with(2);
    Project::new(&[]).run(&["check"]).ends_with(2).says("Cargo.toml");
}

#[test]
fn faults_in_the_manifest_have_a_place() {
    let manifest = "[package]\nname = 'p'\nedition = '2024'\n[package.metadata.tweakgen]\nshader = 'a'\nmath = 'nalgebra'\ninclude = ['gone']\n";
    let stderr = Project::new(&[("Cargo.toml", manifest), ("src/lib.rs", "")])
        .run(&["check"])
        .ends_with(1)
        .stderr;
    for part in ["Cargo.toml:5:1", "did you mean `shaders`?", "Cargo.toml:6:8", "Cargo.toml:7:12"] {
        assert!(stderr.contains(part), "{part} in {stderr}");
    }
}

#[test]
fn json_is_printed_also_when_a_file_is_missing() {
    let report = Project::new(&[("a.wgsl", UNIFORM)])
        .run(&["inspect", "--json", "a.wgsl", "gone.wgsl"])
        .ends_with(1)
        .json();
    assert_eq!(report["shaders"][0]["name"], "a");
    assert!(report["diagnostics"][0]["message"].as_str().unwrap().contains("gone.wgsl"));
}

#[test]
fn warnings_fail_only_on_request() {
    let project = Project::new(&[("a.wgsl", "  // @rnage(0, 1)\nconst k = 1;")]);
    project.run(&["check", "a.wgsl"]).ends_with(0);
    let warning = project
        .run(&["check", "a.wgsl", "--deny-warnings", "--message-format", "json"])
        .ends_with(1)
        .json();
    assert_eq!(
        (&warning["severity"], &warning["line"], &warning["column"]),
        (&"warning".into(), &1.into(), &6.into())
    );
}

#[test]
fn a_file_that_only_others_include_is_no_error() {
    let main =
        "const SCALE = 2.0;\n#include \"part.wgsl\"\n#ifdef OTHER\n#include \"other.wgsl\"\n#endif";
    let needs_main = "fn scaled(x: f32) -> f32 { return x * SCALE; }";
    let project =
        Project::new(&[("main.wgsl", main), ("part.wgsl", needs_main), ("other.wgsl", needs_main)]);
    assert_eq!(names(project.run(&["inspect", "--json", "."])), ["main"]);
}

#[test]
fn inspect_shows_padding() {
    let project = Project::new(&[(
        "a.wgsl",
        "struct P { k: f32, tint: vec3f }\n@group(0) @binding(0) var<uniform> u: P;",
    )]);
    let stdout = project.run(&["inspect", "a.wgsl"]).ends_with(0).stdout;
    for row in
        ["struct P: 32 bytes, 16 wasted", "4       12    (padding)", "u.tint  color   1, 1, 1"]
    {
        assert!(stdout.contains(row), "{row} in {stdout}");
    }
}

#[test]
fn rust_with_no_tag_or_with_bad_syntax_gives_nothing() {
    for source in [
        "struct Plain { a: f32 } // mail@example.com",
        "// @gui\nstruct Fog { a: f32 b }",
        "// @gui\nstruct Fog { a: f32",
    ] {
        let report = Project::new(&[("a.rs", source)])
            .run(&["inspect", "--json", "a.rs"])
            .ends_with(0)
            .json();
        assert_eq!(
            (&report["shaders"], &report["diagnostics"]),
            (&serde_json::json!([]), &serde_json::json!([])),
            "{source}"
        );
    }
}

#[test]
fn check_names_the_line_that_a_struct_lacks() {
    Project::new(&[("a.rs", "// @gui\nstruct Fog { a: f32 }")])
        .run(&["check", "a.rs"])
        .ends_with(0)
        .says("add `tweakgen::tweak!(Fog);`");
}

#[test]
fn cfg_holds_as_it_does_for_rustc() {
    macro_rules! conditions {
        ($($condition:meta),*) => { [$((stringify!($condition), cfg!($condition))),*] };
    }
    let conditions = conditions![
        target_endian = "little",
        target_endian = "big",
        target_env = "gnu",
        target_env = "msvc",
        target_env = "",
        target_abi = "",
        target_vendor = "unknown",
        target_has_atomic = "32",
        target_feature = "sse2",
        not(target_os = "none"),
        windows
    ];
    let (mut fields, mut wanted) = (String::new(), Vec::new());
    for (index, (condition, holds)) in conditions.into_iter().enumerate() {
        fields += &format!("#[cfg({condition})] f{index}: f32,\n");
        wanted.extend(holds.then(|| format!("P.f{index}")));
    }
    let project = Project::new(&[("a.rs", &format!("// @gui\nstruct P {{\n{fields}}}"))]);
    let report = project.run(&["inspect", "--json", "a.rs"]).ends_with(0).json();
    let controls = report["shaders"][0]["controls"].as_array().unwrap().iter();
    assert_eq!(controls.map(|it| it["path"].as_str().unwrap()).collect::<Vec<_>>(), wanted);
}
