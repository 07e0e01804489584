//! Cargo for the examples, which are a workspace of their own.

use std::{path::PathBuf, process::Command};

use crate::{bare_cargo, target_folder, workspace};

pub fn manifest() -> PathBuf {
    workspace().join("examples/Cargo.toml")
}

/// It builds in the main target folder, and so reuses what the workspaces have in common.
pub fn cargo(subcommand: &str) -> Command {
    let mut command = bare_cargo(subcommand);
    command.arg("--manifest-path").arg(manifest()).env("CARGO_TARGET_DIR", target_folder());
    command
}
