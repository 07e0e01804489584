//! What a user who picks features gets: each alone, the documentation, and no heavy dependency.

use std::fs;

use crate::{cargo, package::CRATES, run, workspace};

pub fn check() -> Result<(), String> {
    for (name, folder) in CRATES.into_iter().filter(|(name, _)| *name != "cargo-tweakgen") {
        let manifest = fs::read_to_string(workspace().join(folder).join("Cargo.toml"))
            .map_err(|error| format!("cannot read the manifest of {name}: {error}"))?;
        for feature in feature_sets(name, &manifest) {
            println!("{name} with the features [{feature}]");
            run(cargo("clippy")
                .args(["--quiet", "--locked", "--package", name, "--no-default-features"])
                .args(["--features", &feature, "--", "-D", "warnings"]))?;
        }
    }
    // The whole workspace, since clippy has checked its dependencies with these features.
    run(cargo("doc")
        .args(["--locked", "--workspace", "--no-deps", "--lib"])
        .env("RUSTDOCFLAGS", "-D warnings"))
}

/// The runtime needs a wgpu beside each feature, and `tweakgen` covers the features that it forwards.
fn feature_sets(package: &str, manifest: &str) -> Vec<String> {
    if package != "tweakgen-wgpu" {
        return [""].into_iter().chain(features(manifest)).map(str::to_owned).collect();
    }
    let set = |feature: &str| match feature.split('-').next() {
        Some("wgpu") => Some(format!("{feature},hot-reload,images")),
        Some("egui") => Some(format!("{feature},wgpu-30")),
        _ => None,
    };
    features(manifest).filter_map(set).collect()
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
