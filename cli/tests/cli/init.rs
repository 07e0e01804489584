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
        manifest.contains(
            "\"0.37\"\r\ntweakgen = { package = \"tweakgen-wgpu\", git = \"file:///srv/tweakgen\", "
        ) && !manifest.replace("\r\n", "").contains('\n'),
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

const VALID: &str = "struct Fog { a: f32 } @group(0) @binding(0) var<uniform> fog: Fog;";

fn package_with(more: &str, files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    project.write("Cargo.toml", format!("{PACKAGE}{more}"));
    if !project.path("src/lib.rs").exists() {
        project.write("src/lib.rs", "");
    }
    project
}

fn manifest_of(project: &Project) -> toml::Table {
    toml::from_str(&project.read("Cargo.toml")).unwrap()
}

#[test]
fn imports_get_their_features_and_no_others() {
    let inline = "// @gui\nconst S: &str = r#\"\n#import b::K\nfn f() {}\"#;";
    for (file, source, wanted) in [
        ("shaders/a.wgsl", "#import b", None),
        ("shaders/a.frag", "#import \"b::c\"", None),
        ("shaders/a.wesl", "const J = 1;", Some("wesl")),
        ("shaders/a.wgsl", "import package::b::K;", Some("wesl")),
        ("shaders/a.wgsl", "#import b::K", Some("naga-oil")),
        ("shaders/a.wgsl", "#import b.wgsl as B", Some("naga-oil")),
        ("src/lib.rs", inline, Some("naga-oil")),
    ] {
        let project = package_with("", &[(file, source), ("shaders/b.wgsl", "const K = 1;")]);
        project.run(&["init"]).ends_with(0);
        let manifest = manifest_of(&project);
        let features = manifest["build-dependencies"]["tweakgen-build"].get("features");
        assert_eq!(features.cloned(), wanted.map(|it| vec![it].into()), "{source}");
        assert_eq!(
            manifest["dependencies"]["tweakgen"]["features"],
            vec!["wgpu-31", "egui-winit-0-38"].into()
        );
    }
}

#[test]
fn features_are_added_to_the_dependencies_that_are_there() {
    let dependencies = "[dependencies.tweakgen]\nversion = '0.1'\nfeatures = ['hot-reload']\n\
        [build-dependencies]\ntweakgen-build = '0.1'\n";
    let project = package_with(dependencies, &[("shaders/a.wesl", VALID)]);
    project.run(&["init"]).ends_with(0);
    let wanted = dependencies
        .replace("'hot-reload'", "'hot-reload', \"wesl\"")
        .replace("build = '0.1'", "build = { version = \"0.1\", features = [\"wesl\"] }");
    assert_eq!(project.read("Cargo.toml"), format!("{PACKAGE}{wanted}"));
    project.run(&["init"]).ends_with(0).says("already");
}

#[test]
fn what_has_errors_is_left_out_of_a_first_build() {
    let files = [
        ("art/fog.wgsl", VALID),
        ("art/deep/sky.wgsl", "#include \"fog.wgsl\""),
        ("art/half.wgsl", "fn f() { elsewhere(); }"),
        ("fx/glow.wgsl", VALID),
        ("src/lib.rs", "// @gui\nstruct S {\n    a: f32, // @range(5, 1)\n}"),
    ];
    let project = package_with("", &files);
    project.run(&["init"]).ends_with(0).says("art/half.wgsl:1").says(r#"["art", "fx"]"#);
    let options = &manifest_of(&project)["package"]["metadata"]["tweakgen"];
    assert_eq!(options["shaders"], vec!["art/deep/sky.wgsl", "art/fog.wgsl", "fx"].into());
    project.run(&["check", "--deny-warnings"]).ends_with(0).says("3 valid shaders");

    let project = package_with("", &[("shaders/half.wgsl", "fn")]);
    project.run(&["init"]).ends_with(0);
    project.run(&["check", "--deny-warnings"]).ends_with(0).says("1 valid shader");
}

#[test]
fn a_package_that_uses_tweakgen_keeps_its_shaders_with_their_errors() {
    let project = package_with("[package.metadata.tweakgen]\n", &[("shaders/half.wgsl", "fn")]);
    project.run(&["init"]).ends_with(1);
    assert_eq!(manifest_of(&project)["package"]["metadata"]["tweakgen"], toml::Table::new().into());
}

#[test]
fn only_a_package_that_is_new_to_tweakgen_shares() {
    let renamed = "[workspace.dependencies]\nknobs = { package = 'tweakgen', version = '0.1' }\n\
        [dependencies]\nknobs.workspace = true";
    for (more, wanted) in [
        ("", Some(true)),
        ("[package.metadata.other]\n[dependencies]\nwgpu = '30'", Some(true)),
        ("[package.metadata.tweakgen]", None),
        ("[package.metadata.tweakgen]\nshare = false", Some(false)),
        ("[dependencies]\ntweakgen = '0.1'", None),
        ("[dev-dependencies]\nknobs = { package = 'tweakgen', version = '0.1' }", None),
        ("[target.'cfg(unix)'.build-dependencies]\ntweakgen-build = '0.1'", None),
        ("[dependencies]\ntweakgen = 'no version'", None),
        (renamed, None),
    ] {
        let project = package_with(more, &[("shaders/a.wgsl", VALID)]);
        project.run(&["init"]).ends_with(0);
        let manifest = manifest_of(&project);
        let options = manifest["package"].get("metadata").and_then(|it| it.get("tweakgen"));
        assert_eq!(options.and_then(|it| it.get("share")?.as_bool()), wanted, "{more}");
    }
}

#[test]
fn the_advice_fits_the_dependencies() {
    for (dependencies, has_overlay, has_panel) in [
        ("", false, false),
        ("[dev-dependencies]\nwinit = '0.30'", false, false),
        ("[target.'cfg(unix)'.dependencies]\nwinit = '0.30'", true, false),
        (
            "[dependencies]\nwinit = '0.30'\nui = { package = 'egui', version = '0.37' }",
            false,
            true,
        ),
    ] {
        let stdout = package_with(dependencies, &[]).run(&["init"]).ends_with(0).stdout;
        let advice = (stdout.contains("Overlay"), stdout.contains("Panel::new"));
        assert_eq!(advice, (has_overlay, has_panel), "{dependencies}");
    }
    let project = package_with("", &[("shaders/a.wgsl", "#if __DEBUG\n#endif")]);
    assert!(project.run(&["init"]).ends_with(0).stdout.contains("define(\"__DEBUG\""));
}

#[test]
fn a_copied_package_gets_paths_that_lead_to_the_crates() {
    let dependencies = "[dependencies]\ntweakgen = { path = '../../runtime', features = ['glam'] }\n\
        [build-dependencies]\ntweakgen-build = { path = 'helper' }\n";
    let project = Project::new(&[
        ("Cargo.toml", &format!("{PACKAGE}{dependencies}")),
        ("src/main.rs", "fn main() {}"),
        ("helper/Cargo.toml", ""),
    ]);
    project.run(&["init", "--git", "file:///srv/tweakgen"]).ends_with(0);
    let wanted = dependencies.replace("path = '../../runtime', ", "");
    let wanted = wanted.replace("'] }", "'], git = \"file:///srv/tweakgen\" }");
    assert!(project.read("Cargo.toml").ends_with(&wanted), "{}", project.read("Cargo.toml"));
}

#[test]
fn a_path_to_the_crates_is_plain_and_has_slashes() {
    let project = Project::new(&[
        ("game/Cargo.toml", PACKAGE),
        ("game/src/main.rs", "fn main() {}"),
        ("lib/clone/wgpu-runtime/Cargo.toml", ""),
        ("lib/clone/build-helper/Cargo.toml", ""),
    ]);
    let written = |arguments: &[&str]| {
        project.write("game/Cargo.toml", PACKAGE);
        project.run_in("game", arguments).ends_with(0);
        let manifest: toml::Table = toml::from_str(&project.read("game/Cargo.toml")).unwrap();
        manifest["dependencies"]["tweakgen"]["path"].as_str().unwrap().to_owned()
    };
    let clone = project.path("lib").join("clone");
    assert_eq!(written(&["init", "--path", clone.to_str().unwrap()]), "../lib/clone/wgpu-runtime");
    // Absolute, where this clone and the scratch folder share no folder.
    let own = written(&["init"]);
    assert!(!own.contains(['\\', '?']), "{own}");
    assert!(project.path("game").join(own).join("Cargo.toml").is_file());
}
