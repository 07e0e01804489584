//! A throw-away crate. All of them share one target folder, so wgpu is built once.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

pub const BUILD_SCRIPT: &str = "fn main() { tweakgen_build::generate(); }\n";

/// A module `gpu` with `device(features)`, for a crate that depends on pollster.
pub const GPU_MODULE: &str = include_str!("fixtures/gpu.rs");

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Scratch {
    folder: tempfile::TempDir,
}

pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    /// A crate that depends on this checkout by path, without the panel. `more` ends its manifest,
    /// after `[dependencies]`.
    pub fn new(name: &str, more: &str) -> Self {
        Self::with_edition(name, "2024", more)
    }

    pub fn with_edition(name: &str, edition: &str, more: &str) -> Self {
        let (runtime, helper) = (workspace().join("runtime"), workspace().join("build-helper"));
        // The same features everywhere, since another set would build wgpu again.
        let runtime = format!(
            "path = {runtime:?}, default-features = false, features = ['backends', 'glam', 'mint', 'serde']"
        );
        Self::with_sources(name, edition, &runtime, &format!("path = {helper:?}"), more)
    }

    /// `runtime` and `helper` are the insides of the two dependencies' tables.
    pub fn with_sources(
        name: &str,
        edition: &str,
        runtime: &str,
        helper: &str,
        more: &str,
    ) -> Self {
        let dependencies = format!(
            "tweakgen = {{ {runtime} }}\npollster = '1'\n\
             serde = {{ version = '1', features = ['derive'] }}\nserde_json = '1'\n{more}"
        );
        Self::with_dependencies(name, edition, helper, &dependencies)
    }

    /// A crate that depends only on the core, with these features, and reads every kind of import.
    pub fn on_core(name: &str, features: &str, more: &str) -> Self {
        let (core, helper) = (workspace().join("core"), workspace().join("build-helper"));
        let helper = format!("path = {helper:?}, features = ['wesl', 'naga-oil']");
        let core = format!("tweakgen-core = {{ path = {core:?}, features = [{features}] }}");
        Self::with_dependencies(name, "2024", &helper, &format!("{core}\n{more}"))
    }

    fn with_dependencies(name: &str, edition: &str, helper: &str, dependencies: &str) -> Self {
        let scratch = Self { folder: tempfile::tempdir().unwrap() };
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n[profile.dev]\ndebug = false\nincremental = false\n\
             [build-dependencies]\ntweakgen-build = {{ {helper} }}\n[dependencies]\n{dependencies}\n"
        );
        scratch.write("Cargo.toml", &manifest).write("build.rs", BUILD_SCRIPT);
        fs::copy(workspace().join("Cargo.lock"), scratch.path("Cargo.lock")).unwrap();
        scratch
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    pub fn write(&self, path: &str, text: &str) -> &Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
        self
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(self.folder.path()).env_remove("TWEAKGEN");
        command.env_remove("CLIPPY_ARGS");
        command
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"))
            .env("CARGO_TERM_COLOR", "never");
        command
    }

    /// With Clippy as the compiler, since `cargo clippy` would check every dependency once more.
    pub fn under_clippy(&self, arguments: &[&str]) -> Command {
        let driver = format!("clippy-driver{}", std::env::consts::EXE_SUFFIX);
        let mut command = self.command(arguments);
        command.env("RUSTC_WORKSPACE_WRAPPER", Path::new(env!("CARGO")).with_file_name(driver));
        command
    }

    pub fn cargo(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            succeeded: output.status.success(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert!(self.succeeded, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts a failure whose messages hold each of `parts`.
    #[track_caller]
    pub fn fails_with(self, parts: &[&str]) -> Self {
        assert!(
            !self.succeeded && parts.iter().all(|part| self.stderr.contains(part)),
            "wanted {parts:?} in:\n{}",
            self.stderr
        );
        self
    }
}
