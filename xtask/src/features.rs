//! What a user who picks features gets: each alone, the documentation, and a light build helper.

use std::{fs, process::Stdio};

use crate::{cargo, package::CRATES, run, workspace};

const TOO_HEAVY_FOR_A_BUILD_SCRIPT: [&str; 3] = ["wgpu", "egui", "clap"];

pub fn check() -> Result<(), String> {
    build_helper_is_light()?;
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

fn build_helper_is_light() -> Result<(), String> {
    let tree = cargo("tree")
        .args(["--locked", "--package", "tweakgen-build", "--all-features"])
        .args(["--edges", "normal,build", "--prefix", "none"])
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot start cargo: {error}"))?;
    if !tree.status.success() {
        return Err(format!("cargo tree failed ({})", tree.status));
    }
    let is_heavy = |line: &&str| {
        line.split(' ').next().is_some_and(|name| TOO_HEAVY_FOR_A_BUILD_SCRIPT.contains(&name))
    };
    match String::from_utf8_lossy(&tree.stdout).lines().find(is_heavy) {
        Some(line) => Err(format!("tweakgen-build depends on {line}")),
        None => Ok(()),
    }
}

#[test]
fn every_feature_of_a_manifest_is_found() {
    let manifest = "[features]\ndefault = [\"a\"]\n# A.\na = []\nb-c = [\n\"a\",\n]\n[x]\nd = []\n";
    assert_eq!(features(manifest).collect::<Vec<_>>(), ["a", "b-c"]);
}
