//! `init`.

use crate::project::Project;

const PACKAGE: &str = "[package]\nname   = \"game\" # as written\nedition = \"2024\"\n";

#[test]
fn a_bare_package_gets_all_that_it_needs_once() {
    let project = Project::new(&[
        ("Cargo.toml", PACKAGE),
        ("src/main.rs", "fn main() {}"),
        (".gitignore", "/target"),
    ]);
    let files = || ["Cargo.toml", "build.rs", ".gitignore"].map(|name| project.read(name));
    let run = project.run(&["init"]).ends_with(0);
    assert!(run.stdout.contains("Uniform::<shaders::starter::Params>"), "{run:?}");
    let first = files();
    assert!(first[0].starts_with(PACKAGE) && first[0].contains("/build-helper\" }"), "{first:?}");
    assert_eq!(
        first[1..],
        ["fn main() {\n    tweakgen_build::generate();\n}\n", "/target\n.tweakgen/\n"]
    );
    project.run(&["check", "--deny-warnings"]).ends_with(0);
    project.run_in("src", &["init"]).ends_with(0).says("already");
    assert_eq!(files(), first);
}

#[test]
fn an_existing_script_and_shaders_are_kept() {
    let manifest = format!("{PACKAGE}\n[dependencies]\negui = \"0.37\"\n").replace('\n', "\r\n");
    let project = Project::new(&[
        ("Cargo.toml", &manifest),
        ("src/main.rs", "fn main() {}"),
        ("build.rs", "// é fn main() {\nfn main() -> Result<(), ()> {\n\tOk(())\n}\n"),
        ("assets/fog.wgsl", "struct Fog { a: f32 } @group(0) @binding(0) var<uniform> fog: Fog;"),
    ]);
    let run = project.run(&["init", "--git", "file:///srv/tweakgen"]).ends_with(0);
    assert!(
        run.stdout.contains("shaders::fog::Fog") && run.stdout.contains("panel.show"),
        "{run:?}"
    );
    assert_eq!(
        project.read("build.rs"),
        "// é fn main() {\nfn main() -> Result<(), ()> {\n\ttweakgen_build::generate();\n\tOk(())\n}\n"
    );
    let manifest = project.read("Cargo.toml");
    assert!(
        manifest.contains("\"0.37\"\r\ntweakgen = { git = \"file:///srv/tweakgen\" }\r\n"),
        "{manifest}"
    );
    assert!(manifest.contains("shaders = [\"assets\"]") && !project.path("shaders").exists());
}

#[test]
fn a_refusal_changes_nothing() {
    Project::new(&[("Cargo.toml", "[workspace]")]).run(&["init"]).ends_with(2);
    let project = Project::new(&[("Cargo.toml", PACKAGE), ("build.rs", "fn main( {")]);
    project.run(&["init", "--path", "."]).ends_with(2);
    project.run(&["init"]).ends_with(1);
    assert_eq!(project.read("Cargo.toml"), PACKAGE);
}

#[test]
fn another_version_of_a_shared_library_is_named() {
    let dependencies = "gpu = { package = 'wgpu', version = '31' }\negui = '=0.37.1'\nwinit = '*'";
    let manifest = format!("{PACKAGE}[dependencies]\n{dependencies}\n");
    let project = Project::new(&[("Cargo.toml", &manifest), ("src/main.rs", "fn main() {}")]);
    let run = project.run(&["init"]).ends_with(0);
    let warnings: Vec<_> = run.stderr.lines().filter(|it| it.starts_with("warning")).collect();
    assert_eq!(warnings, ["warning: tweakgen uses wgpu 30, but this package ^31"]);
}
