//! Runs Cargo for another target, with whichever toolchain can have that target's standard library.

use std::{
    env,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use crate::{
    machine::{self, Evidence},
    setup::{self, Need},
};

/// A Cargo command with `--target`. The caller adds the manifest's path.
pub fn cargo(subcommand: &str, target: &str) -> Result<Command, String> {
    let mut command = crate::bare_cargo(subcommand);
    if !has_standard_library(target) {
        command = debian_cargo(&command, target)?;
    }
    command.args(["--target", target]).env("CARGO_TARGET_DIR", target_folder(target));
    Ok(command)
}

/// [`cargo`] with Clippy as the compiler and warnings denied, so that one build also lints the code
/// that only this target has. Cargo caps the lints of what comes from a registry.
pub fn linted_cargo(subcommand: &str, target: &str) -> Result<Command, String> {
    let mut command = cargo(subcommand, target)?;
    let driver =
        if has_standard_library(target) { "clippy-driver" } else { "/usr/bin/clippy-driver" };
    command.env("RUSTC_WRAPPER", driver).env("RUSTFLAGS", "-D warnings");
    Ok(command)
}

/// The target folder of [`cargo`]. Artifacts are in its `{target}/{profile}`.
pub fn target_folder(target: &str) -> PathBuf {
    let folder = crate::target_folder();
    // Two compilers in one folder would rebuild each other's work.
    if has_standard_library(target) { folder } else { folder.join("debian") }
}

/// Whether the ordinary toolchain has the target. Where Debian's toolchain cannot be had, rustup is
/// asked for the target.
fn has_standard_library(target: &str) -> bool {
    let is_installed =
        || ask_rustc(&["--print", "target-libdir", "--target", target]).is_ok_and(|it| it.is_dir());
    let add = || {
        let mut rustup = Command::new("rustup");
        rustup.args(["target", "add", target]).stdout(Stdio::null()).stderr(Stdio::null());
        rustup.status().is_ok_and(|status| status.success())
    };
    let has_apt = || machine::has(Evidence::Program("apt-get"));
    is_installed() || (!has_apt() && add() && is_installed())
}

/// `ordinary` with Debian's toolchain, which builds the standard library from its source.
fn debian_cargo(ordinary: &Command, target: &str) -> Result<Command, String> {
    if !cfg!(target_os = "linux") {
        return Err(format!("the target is missing, and `rustup target add {target}` failed"));
    }
    setup::provide(&[Need::RustSource])?;
    let mut command = Command::new("/usr/bin/cargo");
    for (name, value) in ordinary.get_envs() {
        match value {
            Some(value) => command.env(name, value),
            None => command.env_remove(name),
        };
    }
    command
        .args(ordinary.get_args())
        .arg("-Zbuild-std=std,panic_abort")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTDOC", "/usr/bin/rustdoc")
        .env("RUSTC_BOOTSTRAP", "1");
    if target == "wasm32-unknown-unknown" {
        // Debian's toolchain has no `rust-lld`.
        let libraries = ask_rustc(&["--print", "target-libdir"])?;
        let linker = libraries.with_file_name("bin").join("rust-lld");
        command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    }
    Ok(command)
}

/// The path that the ordinary compiler prints.
fn ask_rustc(arguments: &[&str]) -> Result<PathBuf, String> {
    let output = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()))
        .args(arguments)
        .output()
        .map_err(|error| format!("cannot start rustc: {error}"))?;
    if !output.status.success() {
        return Err(format!("rustc failed: {}", String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(Path::new(String::from_utf8_lossy(&output.stdout).trim()).to_owned())
}
