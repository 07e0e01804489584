//! What `init` makes of a package's wgpu, egui and winit. The libraries are empty crates on disk.

use crate::project::{Project, Run};

/// Each with its version, and its own dependencies.
const LIBRARIES: [(&str, &str, &[&str]); 16] = [
    ("wgpu", "24.0.5", &[]),
    ("wgpu", "29.0.4", &[]),
    ("wgpu", "30.0.2", &[]),
    ("wgpu", "31.0.1", &[]),
    ("egui", "0.33.0", &[]),
    ("egui", "0.36.2", &[]),
    ("egui", "0.37.0", &[]),
    ("winit", "0.29.0", &[]),
    ("winit", "0.30.13", &[]),
    ("sdl3", "0.17.0", &[]),
    ("bevy", "0.18.1", &[]),
    ("bevy", "0.19.1", &["wgpu 29.0.4"]),
    ("bevy", "0.20.1", &["wgpu 30.0.2"]),
    ("pixels", "0.17.0", &["wgpu 29.0.4"]),
    ("eframe", "0.36.2", &["egui 0.36.2", "wgpu 30.0.2", "winit 0.30.13"]),
    ("eframe", "0.37.0", &["egui 0.37.0", "wgpu 30.0.2", "winit 0.30.13"]),
];

fn entries(folder: &str, libraries: &[&str]) -> String {
    let entry = |library: &&str| {
        let name = library.split(' ').next().unwrap();
        format!("{name} = {{ path = '{folder}/{library}' }}\n")
    };
    libraries.iter().map(entry).collect()
}

/// `more` follows the libraries in `[dependencies]`.
fn package(libraries: &[&str], more: &str) -> Project {
    let project = Project::new(&[("game/src/lib.rs", "")]);
    let write = |folder: &str, name: &str, version: &str, dependencies: String| {
        let head = format!("[package]\nname = '{name}'\nversion = '{version}'\nedition = '2024'\n");
        project.write(
            &format!("{folder}/Cargo.toml"),
            format!("{head}[dependencies]\n{dependencies}"),
        );
        project.write(&format!("{folder}/src/lib.rs"), "");
    };
    for (name, version, own) in LIBRARIES {
        write(&format!("{name} {version}"), name, version, entries("..", own));
    }
    let features = ["backends", "panel", "glam", "wgpu-29", "wgpu-30", "wgpu-31"]
        .into_iter()
        .chain(["egui-0-36", "egui-0-37", "egui-winit-0-36", "egui-winit-0-37", "egui-winit-0-38"]);
    let features: String = features.map(|name| format!("{name} = []\n")).collect();
    let released_wgpu = entries("../..", &["wgpu 30.0.2"]);
    write("clone/runtime", "tweakgen", "0.1.0", format!("{released_wgpu}[features]\n{features}"));
    write("clone/wgpu-runtime", "tweakgen-wgpu", "0.1.0", format!("[features]\n{features}"));
    write("clone/core", "tweakgen-core", "0.1.0", String::new());
    let features = "[features]\nbevy = []\nrust = []\nwesl = []\nnaga-oil = []\n";
    write("clone/build-helper", "tweakgen-build", "0.1.0", features.to_owned());
    let features = "[features]\nbevy-0-19 = []\npanel-0-19 = []\nbevy-0-20 = []\npanel-0-20 = []\n";
    write("clone/bevy/runtime", "tweakgen-bevy", "0.1.0", features.to_owned());
    write("game", "game", "0.1.0", entries("..", libraries) + more);
    project
}

fn init(project: &Project) -> (Run, toml::Table) {
    let run = project.run_in("game", &["init", "--path", "../clone"]).ends_with(0);
    let text = project.read("game/Cargo.toml");
    project.run_in("game", &["init", "--path", "../clone"]).ends_with(0).says("already");
    (run, toml::from_str(&text).unwrap())
}

fn versioned(features: &[&str]) -> toml::Value {
    let entry = format!(
        "package = 'tweakgen-wgpu'\npath = '../clone/wgpu-runtime'\nfeatures = {features:?}"
    );
    toml::from_str::<toml::Table>(&entry).unwrap().into()
}

#[test]
fn the_features_and_the_advice_follow_the_resolved_versions() {
    for (libraries, features, advice) in [
        (&["wgpu 31.0.1", "winit 0.30.13"][..], ["wgpu-31", "egui-winit-0-38"], "Overlay::new"),
        (&["pixels 0.17.0", "winit 0.30.13"], ["wgpu-29", "egui-winit-0-38"], "Overlay::new"),
        (&["pixels 0.17.0", "wgpu 31.0.1"], ["wgpu-31", "egui-winit-0-38"], "preview"),
        (&["eframe 0.36.2"], ["wgpu-30", "egui-0-36"], "Panel::new"),
        (&["eframe 0.37.0"], ["wgpu-30", "egui-0-37"], "Panel::new"),
        (&["wgpu 29.0.4", "sdl3 0.17.0"], ["wgpu-29", "egui-0-38"], "Overlay::without_winit"),
        (&["wgpu 30.0.2", "winit 0.29.0"], ["wgpu-30", "egui-0-38"], "Overlay::without_winit"),
    ] {
        let (run, manifest) = init(&package(libraries, ""));
        assert_eq!(manifest["dependencies"]["tweakgen"], versioned(&features), "{libraries:?}");
        assert_eq!(manifest["dependencies"].as_table().unwrap().len(), libraries.len() + 1);
        assert!(run.stdout.contains(advice) && !run.stderr.contains("warning"), "{run:?}");
    }
}

#[test]
fn a_package_with_no_wgpu_gets_the_newest() {
    let only_in_tests = format!("[dev-dependencies]\n{}", entries("..", &["pixels 0.17.0"]));
    let (_, manifest) = init(&package(&[], &only_in_tests));
    assert_eq!(manifest["dependencies"]["wgpu"].as_str(), Some("31"));
    assert_eq!(manifest["dependencies"]["tweakgen"], versioned(&["wgpu-31", "egui-winit-0-38"]));
}

#[test]
fn an_unsupported_wgpu_gets_data_and_an_unsupported_egui_no_panel() {
    let (run, manifest) = init(&package(&["wgpu 24.0.5"], ""));
    let run = run.says("has wgpu 24, and tweakgen works with 29 to 31").says("`target = \"data\"`");
    assert_eq!(manifest["package"]["metadata"]["tweakgen"]["target"].as_str(), Some("data"));
    assert_eq!(manifest["dependencies"]["tweakgen-core"]["path"].as_str(), Some("../clone/core"));
    assert!(manifest["dependencies"].get("tweakgen").is_none() && run.stdout.contains("to_bytes"));

    let (run, manifest) = init(&package(&["wgpu 29.0.4", "egui 0.33.0"], ""));
    run.says("has egui 0.33, and tweakgen works with 0.35 to 0.38");
    assert_eq!(manifest["dependencies"]["tweakgen"], versioned(&["wgpu-29"]));
}

#[test]
fn the_released_crate_stays_where_it_fits_or_nothing_does() {
    let released = "tweakgen = { path = '../clone/runtime' }\n";
    for libraries in [&[][..], &["eframe 0.37.0"], &["wgpu 30.0.2"], &["wgpu 24.0.5"]] {
        let project = package(libraries, released);
        let (_, manifest) = init(&project);
        assert!(project.read("game/Cargo.toml").contains(released), "{libraries:?}");
        assert_eq!(manifest["dependencies"].as_table().unwrap().len(), libraries.len() + 1);
    }
}

#[test]
fn an_entry_follows_an_upgrade_and_keeps_its_other_features() {
    let released = "tweakgen = { path = '../clone/runtime', features = ['glam', 'backends'] }\n";
    let (_, manifest) = init(&package(&["wgpu 31.0.1"], released));
    let wanted = versioned(&["glam", "wgpu-31", "egui-winit-0-38"]);
    assert_eq!(manifest["dependencies"]["tweakgen"], wanted);

    let older = "tweakgen = { package = 'tweakgen-wgpu', path = '../clone/wgpu-runtime', \
                 features = ['wgpu-29', 'egui-0-36', 'glam'] }\n";
    let (_, manifest) = init(&package(&["eframe 0.37.0"], older));
    assert_eq!(manifest["dependencies"]["tweakgen"], versioned(&["glam", "wgpu-30", "egui-0-37"]));

    let optional = "tweakgen = { path = '../clone/runtime', default-features = false }\n\
                    [features]\ntune = ['tweakgen/backends', 'tweakgen/panel']\n";
    let (_, manifest) = init(&package(&["eframe 0.36.2"], optional));
    assert_eq!(manifest["dependencies"]["tweakgen"]["features"], vec!["wgpu-30"].into());
    assert_eq!(manifest["features"]["tune"], vec!["tweakgen/egui-winit-0-36"].into());
}

#[test]
fn an_upgrade_of_a_pinned_commit_gets_advice() {
    let pinned = "tweakgen = { git = 'file:///srv/tweakgen', rev = 'a755c76' }\nwgpu = '31'\n";
    let (run, manifest) = init(&package(&[], pinned));
    run.says("a newer `rev`");
    assert_eq!(manifest["dependencies"]["tweakgen"]["package"].as_str(), Some("tweakgen-wgpu"));
}

#[test]
fn an_entry_of_the_workspace_is_left_with_advice() {
    let inherited = "tweakgen.workspace = true\n[workspace.dependencies]\n\
                     tweakgen = { path = '../clone/runtime' }\n";
    init(&package(&["wgpu 31.0.1"], inherited)).0.says("\"wgpu-31\"");
    assert!(!init(&package(&["wgpu 30.0.2"], inherited)).0.stderr.contains("warning"));
}

#[test]
fn a_free_choice_follows_the_other_packages_of_the_workspace() {
    let project = package(&["wgpu 30.0.2"], "[workspace]\nmembers = ['editor']\n");
    let editor =
        "[package]\nname = 'editor'\n[dependencies]\ntweakgen = { path = '../../clone/runtime' }";
    project.write("game/editor/Cargo.toml", editor);
    project.write("game/editor/src/lib.rs", "");
    let wanted = versioned(&["wgpu-30", "egui-winit-0-37"]);
    assert_eq!(init(&project).1["dependencies"]["tweakgen"], wanted);
}

#[test]
fn without_cargos_answer_the_requirements_count() {
    let unknown = "gpu = { package = 'wgpu', version = '29.7' }\n";
    let (run, manifest) = init(&package(&[], unknown));
    run.says("Cargo cannot resolve the dependencies");
    assert_eq!(manifest["dependencies"]["tweakgen"], versioned(&["wgpu-29", "egui-winit-0-38"]));
}

#[test]
fn a_bevy_package_gets_materials_for_its_bevy() {
    for (bevy, panel, imports, starter) in [
        ("bevy 0.19.1", "panel-0-19", "naga-oil", "starter.wgsl"),
        ("bevy 0.20.1", "panel-0-20", "wesl", "starter.wesl"),
    ] {
        let project = package(&[bevy], "");
        project.write("game/src/embedded.wgsl", "not for the asset server");
        let (run, manifest) = init(&project);
        let wanted = format!(
            "metadata = {{ tweakgen = {{ target = 'bevy' }} }}
             runtime = {{ package = 'tweakgen-bevy', path = '../clone/bevy/runtime', features = ['{panel}'] }}
             helper = {{ path = '../clone/build-helper', default-features = false, features = ['rust', 'bevy', '{imports}'] }}"
        );
        let wanted: toml::Table = toml::from_str(&wanted).unwrap();
        assert_eq!(manifest["package"]["metadata"], wanted["metadata"]);
        assert_eq!(manifest["dependencies"]["tweakgen"], wanted["runtime"]);
        assert_eq!(manifest["build-dependencies"]["tweakgen-build"], wanted["helper"]);
        assert!(manifest["dependencies"].get("wgpu").is_none());
        assert!(project.path("game/assets/shaders").join(starter).is_file());
        assert!(run.stdout.contains("MeshMaterial3d(materials.add(shaders::starter::Material"));
        assert!(!run.stderr.contains("warning"), "{run:?}");
    }
}

#[test]
fn the_features_follow_an_upgrade_of_bevy_and_an_older_bevy_gets_data() {
    let project = package(&["bevy 0.19.1"], "[features]\ntune = []\n");
    init(&project);
    let text = project.read("game/Cargo.toml").replace("0.19.1", "0.20.1");
    let text = text.replace("\"panel-0-19\"", "'bevy-0-19'");
    project.write("game/Cargo.toml", text.replace("tune = []", "tune = ['tweakgen/panel-0-19']"));
    let (_, manifest) = init(&project);
    assert_eq!(manifest["dependencies"]["tweakgen"]["features"], vec!["bevy-0-20"].into());
    assert_eq!(manifest["features"]["tune"], vec!["tweakgen/panel-0-20"].into());

    let (run, manifest) = init(&package(&["bevy 0.18.1"], ""));
    run.says("has bevy 0.18, and tweakgen works with 0.19 to 0.20");
    assert_eq!(manifest["package"]["metadata"]["tweakgen"]["target"].as_str(), Some("data"));
}
