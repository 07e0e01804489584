//! Packages that exist only to be measured.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

use crate::Result;

const MANIFEST: &str = "[package]\nname = 'measured'\nedition = '2024'\n[workspace]\n";

pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A library with `shaders/shader_0.wgsl` and so on.
pub fn package(shaders: impl IntoIterator<Item = String>) -> Result<TempDir> {
    let package = tempfile::tempdir()?;
    let root = package.path();
    fs::create_dir(root.join("shaders"))?;
    fs::create_dir(root.join("src"))?;
    fs::write(root.join("src/lib.rs"), "")?;
    fs::write(root.join("Cargo.toml"), MANIFEST)?;
    for (index, text) in shaders.into_iter().enumerate() {
        fs::write(root.join(format!("shaders/shader_{index}.wgsl")), text)?;
    }
    Ok(package)
}

/// A library with these tables in its manifest, and with its dependencies downloaded.
pub fn library(tables: &str) -> Result<TempDir> {
    let package = package([])?;
    fs::write(package.path().join("Cargo.toml"), format!("{MANIFEST}{tables}"))?;
    cargo("fetch", package.path(), &package.path().join("target"))?;
    Ok(package)
}

/// The error holds what Cargo printed.
pub fn cargo(subcommand: &str, package: &Path, target: &Path) -> Result {
    let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(subcommand.split(' '))
        .current_dir(package)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_INCREMENTAL", "0")
        .output()?;
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}
