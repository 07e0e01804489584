//! Runs each benchmark in the profile in which users meet what it measures.

use std::{ffi::OsString, path::Path};

use crate::{
    bare_cargo, cargo,
    setup::{self, Need},
    workspace,
};

const BUILD_TIME: [&str; 6] = ["generation", "edit", "scale", "rustc", "cold", "glsl"];
const RUN_TIME: [&str; 3] = ["upload", "panel", "reload"];

pub fn run(arguments: Vec<OsString>) -> Result<(), String> {
    let all = [&BUILD_TIME[..], &RUN_TIME].concat();
    let (names, folders): (Vec<_>, Vec<_>) =
        arguments.iter().partition(|it| all.iter().any(|name| it == name));
    if let Some(odd) = folders.iter().find(|folder| !Path::new(folder).is_dir()) {
        let (odd, all) = (odd.display(), all.join(", "));
        return Err(format!("`{odd}` is neither a folder nor one of these benchmarks: {all}"));
    }
    let wanted = |group: &[&'static str]| -> Vec<_> {
        let is_wanted = |name: &&str| names.is_empty() || names.iter().any(|it| it == name);
        group.iter().copied().filter(is_wanted).collect()
    };
    if !wanted(&BUILD_TIME).is_empty() {
        let manifest = workspace().join("benches/build-time/Cargo.toml");
        // `cargo run` alone would not build the program that counts the heap.
        crate::run(bare_cargo("build").arg("--manifest-path").arg(&manifest))?;
        let mut command = bare_cargo("run");
        command.args(["--quiet", "--manifest-path"]).arg(manifest);
        crate::run(command.arg("--").args(wanted(&BUILD_TIME)).args(folders))?;
    }
    for name in wanted(&RUN_TIME) {
        setup::provide(&[Need::Gpu])?;
        let features = if name == "reload" { "hot-reload" } else { "" };
        let mut command = cargo("run");
        command.args(["--release", "--package", "tweakgen-run-time", "--features", features]);
        crate::run(command.args(["--", name]))?;
    }
    Ok(())
}
