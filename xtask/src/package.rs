//! Uses the crates outside the checkout, from their packages and from a git URL.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::{self, Command},
};

use crate::{
    bare_cargo, cargo, run,
    setup::{self, Need},
    target_folder, workspace,
};

/// Each published crate, with its folder.
const CRATES: [(&str, &str); 8] = [
    ("tweakgen-schema", "schema"),
    ("tweakgen-reflect", "reflect"),
    ("tweakgen-templates", "templates"),
    ("tweakgen-build", "build-helper"),
    ("tweakgen-core", "core"),
    ("tweakgen-wgpu", "wgpu-runtime"),
    ("tweakgen", "runtime"),
    ("cargo-tweakgen", "cli"),
];

/// This profile and these dependencies are those of the scratch tests, whose builds are then reused.
const PROFILE: &str = "[profile.dev]\ndebug = false\nincremental = false\n";
const APPLICATION: &str = "[package]\nname = 'newcomer'\nedition = '2024'\n[workspace]\n\
    [dependencies]\npng = '0.18'\npollster = '1'\n\
    serde = { version = '1', features = ['derive'] }\nserde_json = '1'\n";

pub fn check() -> Result<(), String> {
    setup::provide(&[Need::Gpu])?;
    let outside = env::temp_dir().join(format!("tweakgen-package-{}", process::id()));
    from_packages(&outside.join("packages"))
        .and_then(|()| from_git(&outside.join("git")))
        .map_err(|error| format!("{error}; the files are in {}", outside.display()))?;
    at(&outside, fs::remove_dir_all(&outside))?;
    // The copy of an example, which needs the wgpu and the egui that were just built.
    run(cargo("test").args(["--locked", "--workspace", "--test", "scratch", "--", "--ignored"]))
}

fn from_packages(folder: &Path) -> Result<(), String> {
    // The builds below verify the packages.
    let mut package = cargo("package");
    package.args(["--no-verify", "--allow-dirty", "--no-metadata", "--target-dir"]);
    run(package.arg(scratch()).args(CRATES.iter().flat_map(|(name, _)| ["--package", name])))?;

    // The patches stand in for a registry.
    let crates = folder.join("crates");
    let mut patches = "[patch.crates-io]\n".to_owned();
    for (name, home) in CRATES {
        let home = crates.join(home);
        at(&home, fs::create_dir_all(&home))?;
        let archive = scratch().join(format!("package/{name}-{}.crate", env!("CARGO_PKG_VERSION")));
        let mut tar = Command::new("tar");
        run(tar.arg("-xmzf").arg(archive).arg("--strip-components=1").current_dir(&home))?;
        for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
            if fs::read(home.join(licence)).ok() != fs::read(workspace().join(licence)).ok() {
                return Err(format!("the package of {name} lacks the text of {licence}"));
            }
        }
        if name != "cargo-tweakgen" {
            patches += &format!("{name} = {{ path = {home:?} }}\n");
        }
    }
    let members = CRATES.map(|(_, home)| home);
    manifest(&crates, &format!("[workspace]\nresolver = '3'\nmembers = {members:?}\n{patches}"))?;
    // Fits the checkout's lock file to these crates, keeping its versions.
    run(outside_cargo("update", &crates).args(["--workspace", "--quiet"]))?;
    run(install(folder).arg("--path").arg(crates.join("cli")))?;
    init_and_render(folder, &patches)
}

/// From a repository of the files as they are on disk, committed or not.
fn from_git(folder: &Path) -> Result<(), String> {
    let repository = target_folder().join("tmp/package.git");
    if repository.exists() {
        at(&repository, fs::remove_dir_all(&repository))?;
    }
    for step in ["init --quiet", "add --all", "commit --quiet --no-verify --message Snapshot"] {
        let settings = ["user.name=tests", "user.email=tests@example.com", "commit.gpgsign=false"];
        run(Command::new("git")
            .args(settings.iter().flat_map(|setting| ["-c", setting]))
            .args(step.split(' '))
            .current_dir(workspace())
            .env("GIT_DIR", &repository)
            .env("GIT_WORK_TREE", workspace())
            .env_remove("GIT_INDEX_FILE"))?;
    }
    at(folder, fs::create_dir_all(folder))?;
    let url = format!("file://{}", repository.display());
    run(install(folder).args(["--git", &url, "cargo-tweakgen"]))?;
    init_and_render(folder, "")
}

/// Without `preview`, which would compile wgpu once more. The new crate renders instead.
fn install(folder: &Path) -> Command {
    let mut command = outside_cargo("install", folder);
    command.args(["--debug", "--locked", "--no-default-features", "--root"]).arg(folder);
    command
}

/// `init` has to find the crates from where the CLI in `folder` was installed.
fn init_and_render(folder: &Path, patches: &str) -> Result<(), String> {
    let application = folder.join("newcomer");
    manifest(&application, &format!("{APPLICATION}{patches}"))?;
    write(&application.join("src/main.rs"), include_str!("../fixtures/render.rs"))?;
    let mut init = Command::new(folder.join("bin/cargo-tweakgen"));
    run(init.args(["tweakgen", "init"]).current_dir(&application))?;
    run(&mut outside_cargo("run", &application))
}

fn manifest(folder: &Path, text: &str) -> Result<(), String> {
    write(&folder.join("Cargo.toml"), &format!("{text}{PROFILE}"))?;
    let lock = folder.join("Cargo.lock");
    at(&lock, fs::copy(workspace().join("Cargo.lock"), &lock).map(drop))
}

fn outside_cargo(subcommand: &str, folder: &Path) -> Command {
    let mut command = bare_cargo(subcommand);
    command.current_dir(folder).env("CARGO_TARGET_DIR", scratch());
    command
}

/// The target folder of `tests/tests/scratch`.
fn scratch() -> PathBuf {
    target_folder().join("tmp/scratch")
}

fn write(file: &Path, text: &str) -> Result<(), String> {
    at(file, file.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(file, text)))
}

fn at(path: &Path, result: io::Result<()>) -> Result<(), String> {
    result.map_err(|error| format!("cannot change {}: {error}", path.display()))
}
