//! What a user who picks features gets: each alone, the documentation, and no heavy dependency.

use std::fs;

use crate::{cargo, run, workspace};

/// Clippy also lints the crates below these, with the features that are forwarded to them.
const WITH_EACH_FEATURE: [(&str, &str); 2] =
    [("tweakgen-core", "core"), ("tweakgen-build", "build-helper")];

/// Each set can cost a check of wgpu. The tests and the examples cover the remaining versions.
const RUNTIME: [(&str, &str); 4] = [
    ("tweakgen", ""),
    ("tweakgen", "hot-reload"),
    ("tweakgen-wgpu", "wgpu-30,egui-winit-0-35"),
    ("tweakgen-wgpu", "wgpu-30,egui-winit-0-36"),
];

pub fn check() -> Result<(), String> {
    for (name, folder) in WITH_EACH_FEATURE {
        let manifest = fs::read_to_string(workspace().join(folder).join("Cargo.toml"))
            .map_err(|error| format!("cannot read the manifest of {name}: {error}"))?;
        [""].into_iter().chain(features(&manifest)).try_for_each(|feature| lint(name, feature))?;
    }
    RUNTIME.iter().try_for_each(|(name, features)| lint(name, features))?;
    // The whole workspace, since clippy has checked its dependencies with these features.
    run(cargo("doc")
        .args(["--locked", "--workspace", "--no-deps", "--lib"])
        .env("RUSTDOCFLAGS", "-D warnings"))
}

fn lint(package: &str, features: &str) -> Result<(), String> {
    println!("{package} with the features [{features}]");
    run(cargo("clippy")
        .args(["--quiet", "--locked", "--package", package, "--no-default-features"])
        .args(["--features", features, "--", "-D", "warnings"]))
}

fn features(manifest: &str) -> impl Iterator<Item = &str> {
    let table = manifest.lines().skip_while(|line| *line != "[features]").skip(1);
    table
        .take_while(|line| !line.starts_with('['))
        .filter_map(|line| Some(line.split_once(" = [")?.0))
        .filter(|name| *name != "default" && !name.starts_with('#'))
}

#[test]
fn every_feature_of_a_manifest_is_found() {
    let manifest = "[features]\ndefault = [\"a\"]\n# A.\na = []\nb-c = [\n\"a\",\n]\n[x]\nd = []\n";
    assert_eq!(features(manifest).collect::<Vec<_>>(), ["a", "b-c"]);
}

#[test]
fn no_crate_has_a_heavy_dependency_that_it_does_not_need() {
    for (package, features, heavy) in [
        ("tweakgen-build", "--all-features", &["wgpu", "egui", "clap"][..]),
        ("tweakgen-core", "--all-features", &["wgpu", "egui", "winit"]),
        ("tweakgen", "--no-default-features", &["egui", "winit", "wgpu v29", "wgpu v31"]),
        ("tweakgen-wgpu", "--features=wgpu-31,egui-0-38", &["winit", "wgpu v30", "egui v0.37"]),
    ] {
        let tree = cargo("tree")
            .args(["--locked", "--package", package, features])
            .args(["--edges", "normal,build", "--prefix", "none"])
            .output()
            .unwrap();
        let lines = String::from_utf8_lossy(&tree.stdout);
        assert!(lines.contains("tweakgen-schema"), "{}", String::from_utf8_lossy(&tree.stderr));
        let found = lines.lines().find(|line| heavy.iter().any(|name| line.starts_with(name)));
        assert_eq!(found, None, "in {package}");
    }
}
