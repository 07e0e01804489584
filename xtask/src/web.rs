//! The demo in a browser.

use std::{ffi::OsString, path::PathBuf, process::Command};

use crate::{
    cross, examples, linted, run,
    setup::{self, Need},
};

const TARGET: &str = "wasm32-unknown-unknown";
const USUAL_PORT: &str = "8000";

pub fn command(arguments: &[OsString]) -> Result<(), String> {
    match arguments {
        [] => serve(USUAL_PORT.into()),
        [flag, port] if flag == "--port" => serve(port.clone()),
        [flag] if flag == "--lint" => build_for_tests().map(drop),
        [flag, more @ ..] if flag == "--test" => test(more),
        _ => Err("usage: cargo xtask web [--port PORT | --lint | --test]".to_owned()),
    }
}

fn serve(port: OsString) -> Result<(), String> {
    let demo =
        build(cross::cargo("build", TARGET)?, &["tweakgen-demo"])?.join("tweakgen-demo.wasm");
    run(examples::cargo("run").args(["--package", "tweakgen-web", "--"]).arg(demo).arg(port))
}

fn test(arguments: &[OsString]) -> Result<(), String> {
    setup::provide(&[Need::Browser])?;
    let folder = build_for_tests()?;
    let mut test = examples::cargo("test");
    // The whole workspace, whose features are those that `cargo xtask versions` has built.
    linted(&mut test).args(["--workspace", "--test", "browser", "--"]);
    // Each test has a browser, whose GPU is the CPU.
    run(test.arg("--test-threads=1").args(arguments).env("TWEAKGEN_WASM", folder))
}

fn build_for_tests() -> Result<PathBuf, String> {
    build(cross::linted_cargo("build", TARGET)?, &["tweakgen-demo", "tweakgen-still"])
}

/// Gives the folder of the modules.
fn build(mut build: Command, packages: &[&str]) -> Result<PathBuf, String> {
    build.args(["--locked", "--manifest-path"]).arg(examples::manifest());
    build.args(packages.iter().flat_map(|name| ["--package", name]));
    // As in a release build, the panel then shows only with `?tweakgen`.
    run(build.args(["--config", "profile.dev.package.tweakgen-wgpu.debug-assertions=false"]))?;
    Ok(cross::target_folder(TARGET).join(TARGET).join("debug"))
}
