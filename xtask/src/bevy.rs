//! The tests of tweakgen-bevy, which is a workspace of its own.

use std::{ffi::OsString, process::Command};

use crate::{
    bare_cargo, linted, run,
    setup::{self, Need},
    target_folder, workspace,
};

const SERIES: [&str; 2] = ["0.19", "0.20"];

pub fn command(arguments: &[OsString]) -> Result<(), String> {
    match arguments {
        [] => {
            SERIES.into_iter().try_for_each(test)?;
            // Without the panel.
            clippy(&["--package", &tests_of(SERIES[0]), "--no-default-features"])
        }
        [flag] if flag == "--example" => example(),
        [flag] if flag == "--lint" => lint_newest(),
        [series] if let Some(series) = SERIES.into_iter().find(|it| series == it) => test(series),
        _ => Err(format!("usage: cargo xtask bevy [{} | --example | --lint]", SERIES.join(" | "))),
    }
}

fn test(series: &str) -> Result<(), String> {
    setup::provide(&[Need::Gpu])?;
    run(linted(&mut cargo("test")).args(["--package", &tests_of(series)]))
}

fn lint_newest() -> Result<(), String> {
    clippy(&[
        "--package",
        &tests_of(SERIES[SERIES.len() - 1]),
        "--package",
        "tweakgen-bevy-example",
    ])
}

fn clippy(arguments: &[&str]) -> Result<(), String> {
    run(cargo("clippy").arg("--all-targets").args(arguments).args(["--", "-D", "warnings"]))
}

fn tests_of(series: &str) -> String {
    format!("tweakgen-bevy-tests-{}", series.replace('.', "-"))
}

fn example() -> Result<(), String> {
    setup::provide(&[Need::Gpu, Need::X11Window])?;
    run(cargo("run").args(["--package", "tweakgen-bevy-example"]))
}

fn cargo(subcommand: &str) -> Command {
    let mut command = bare_cargo(subcommand);
    // Bevy 0.20 asks for a newer Rust than the features here need.
    command.args(["--locked", "--ignore-rust-version", "--manifest-path"]);
    command.arg(workspace().join("bevy/Cargo.toml"));
    // A folder of its own, so that other builds need not wait for its lock.
    command.env("CARGO_TARGET_DIR", target_folder().join("bevy"));
    command
}
