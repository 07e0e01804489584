//! The tests on the versions of wgpu and egui that `cargo xtask test` leaves out.

use crate::{
    bare_cargo, cargo, examples, linted, run,
    setup::{self, Need},
    target_folder, workspace,
};

/// The features of `tests/`, and the tests that run with them. egui 0.38 has no egui_kittest.
const MATRIX: [(&str, &[&str]); 2] =
    [("wgpu-29,egui-0-35", &["gpu", "panel"]), ("wgpu-31,egui-0-38", &["gpu"])];

pub fn test() -> Result<(), String> {
    setup::provide(&[Need::Gpu, Need::OpenGl, Need::X11Window, Need::XServer])?;
    for (features, tests) in MATRIX {
        println!("The tests with the features [{features}]");
        run(linted(&mut cargo("test"))
            .args(["--locked", "--package", "tweakgen-tests", "--no-default-features"])
            .args(["--features", "backends", "--features", features])
            .args(tests.iter().flat_map(|test| ["--test", test])))?;
    }
    run(linted(&mut examples::cargo("test")).args(["--locked", "--workspace"]))?;
    // The same applications without the panel.
    run(linted(&mut examples::cargo("build")).args([
        "--locked",
        "--workspace",
        "--no-default-features",
    ]))?;
    run(linted(&mut bare_cargo("test"))
        .args(["--locked", "--manifest-path"])
        .arg(workspace().join("examples/flock/Cargo.toml"))
        .env("CARGO_TARGET_DIR", target_folder()))?;
    // New crates outside the workspace. They share a target folder, so they take turns.
    run(linted(&mut cargo("test")).args(["--locked", "--workspace", "--test", "cli"]).args([
        "--",
        "--ignored",
        "--test-threads=1",
    ]))
}
