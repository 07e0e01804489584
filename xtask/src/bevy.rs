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
        [] => SERIES.into_iter().try_for_each(test),
        [flag] if flag == "--example" => example(),
        [series] if let Some(series) = SERIES.into_iter().find(|it| series == it) => test(series),
        _ => Err(format!("usage: cargo xtask bevy [{} | --example]", SERIES.join(" | "))),
    }
}

fn test(series: &str) -> Result<(), String> {
    setup::provide(&[Need::Gpu])?;
    let package = format!("tweakgen-bevy-tests-{}", series.replace('.', "-"));
    run(linted(&mut cargo("test")).args(["--package", &package]))
}

fn example() -> Result<(), String> {
    setup::provide(&[Need::Gpu, Need::X11Window])?;
    run(cargo("run").args(["--package", "tweakgen-bevy-example"]))
}

fn cargo(subcommand: &str) -> Command {
    let mut command = bare_cargo(subcommand);
    // Bevy 0.20 asks for a newer Rust than the features here need.
    command.args(["--locked", "--ignore-rust-version", "--manifest-path"]);
    command.arg(workspace().join("bevy/Cargo.toml")).env("CARGO_TARGET_DIR", target_folder());
    command
}
