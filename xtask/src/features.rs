//! What a user who picks features gets: each alone, the documentation, and no heavy dependency.

use std::fs;

use crate::{cargo, package::CRATES, run, workspace};

pub fn check() -> Result<(), String> {
    for (name, folder) in CRATES.into_iter().filter(|(name, _)| *name != "cargo-tweakgen") {
        let manifest = fs::read_to_string(workspace().join(folder).join("Cargo.toml"))
            .map_err(|error| format!("cannot read the manifest of {name}: {error}"))?;
        for feature in [""].into_iter().chain(features(&manifest)) {
            println!("{name} with the features [{feature}]");
            run(cargo("clippy")
                .args(["--quiet", "--locked", "--package", name, "--no-default-features"])
                .args(["--features", feature, "--", "-D", "warnings"]))?;
        }
    }
    // The whole workspace, since clippy has checked its dependencies with these features.
    run(cargo("doc")
        .args(["--locked", "--workspace", "--no-deps", "--lib"])
        .env("RUSTDOCFLAGS", "-D warnings"))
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
fn the_build_helper_and_the_core_have_no_heavy_dependency() {
    for (package, heavy) in
        [("tweakgen-build", ["wgpu", "egui", "clap"]), ("tweakgen-core", ["wgpu", "egui", "winit"])]
    {
        let tree = cargo("tree")
            .args(["--locked", "--package", package, "--all-features"])
            .args(["--edges", "normal,build", "--prefix", "none"])
            .output()
            .unwrap();
        let lines = String::from_utf8_lossy(&tree.stdout);
        assert!(lines.contains("tweakgen-schema"), "{}", String::from_utf8_lossy(&tree.stderr));
        let found = lines.lines().find(|line| heavy.iter().any(|name| line.starts_with(name)));
        assert_eq!(found, None, "in {package}");
    }
}
