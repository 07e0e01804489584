//! The commands of `cargo xtask`: each sets up what it needs, then calls Cargo.

mod bench;
mod bevy;
mod cross;
mod examples;
mod features;
mod machine;
mod package;
mod platforms;
mod setup;
mod versions;
mod web;
mod wine;

use std::{
    env,
    ffi::OsString,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

use setup::Need;

const USAGE: &str = "\
Usage: cargo xtask <COMMAND>

  demo [--png FILE]  Run the example in a window, or with no display write a frame to a PNG
  bench [NAMES] [FOLDERS]
                     Run these benchmarks, or all, on the shaders in the folders or on our own
  bevy [SERIES]      Lint and test the materials and the plugin on Bevy 0.19, 0.20 or both
  bevy --example     Run the example for Bevy in a window
  bevy --lint        Only lint them on the newest Bevy, with the example
  features           Lint the libraries with single features, and build the documentation
  package            Install from the packages and from a git URL, and render with a new crate
  platforms          Run the tests of files and values under Wine, and check the macOS build
  setup              Install the system packages of all commands; each also installs its own
  test [ARGUMENTS]   Run `cargo test --workspace` with these further arguments
  versions           Lint and test the other versions of wgpu and egui, the examples, and new crates on each
  web [--port PORT]  Build the example for a browser, and serve it on this machine
  web --lint         Build it under Clippy
  web --test         Do that, and test it in Chromium on WebGPU and WebGL2";

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1);
    let task = arguments.next().unwrap_or_default();
    let result = match task.to_str() {
        Some("demo") => demo(arguments.collect()),
        Some("bench") => bench::run(arguments.collect()),
        Some("bevy") => bevy::command(&arguments.collect::<Vec<_>>()),
        Some("features") => features::check(),
        Some("package") => package::check(),
        Some("platforms") => platforms::check(),
        Some("setup") => setup::provide_all(),
        Some("test") => test(arguments.collect()),
        Some("versions") => versions::test(),
        Some("web") => web::command(&arguments.collect::<Vec<_>>()),
        Some("help" | "--help" | "-h") => {
            println!("{USAGE}");
            Ok(())
        }
        Some("") => Err(format!("no command given\n\n{USAGE}")),
        _ => Err(format!("unknown command `{}`\n\n{USAGE}", task.display())),
    };
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn demo(arguments: Vec<OsString>) -> Result<(), String> {
    let display = machine::display();
    let windowed = arguments.is_empty() && display.is_some();
    let needs: &[Need] = match display {
        Some(machine::Display::X11) if windowed => &[Need::Gpu, Need::X11Window],
        _ => &[Need::Gpu],
    };
    setup::provide(needs)?;
    let mut command = examples::cargo("run");
    command.args(["--package", "tweakgen-demo", "--"]);
    if windowed || !arguments.is_empty() {
        return run(command.args(arguments));
    }
    let folder = target_folder();
    std::fs::create_dir_all(&folder)
        .map_err(|error| format!("cannot create {}: {error}", folder.display()))?;
    let file = folder.join("demo.png");
    run(command.arg("--png").arg(&file))?;
    println!("There is no display, so the frame is in {}", file.display());
    Ok(())
}

fn test(arguments: Vec<OsString>) -> Result<(), String> {
    setup::provide(&[Need::Gpu, Need::OpenGl, Need::X11Window, Need::XServer])?;
    run(cargo("test").arg("--workspace").args(arguments))
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

fn target_folder() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR")
        .and_then(|folder| std::path::absolute(folder).ok())
        .unwrap_or_else(|| workspace().join("target"))
}

fn cargo(subcommand: &str) -> Command {
    let mut command = bare_cargo(subcommand);
    command.arg("--manifest-path").arg(workspace().join("Cargo.toml"));
    command
}

fn bare_cargo(subcommand: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.arg(subcommand);
    // What `cargo run` set for this program would make some build scripts run again.
    for (name, _) in env::vars_os() {
        if name.to_str().is_some_and(|name| {
            name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")
        }) {
            command.env_remove(name);
        }
    }
    command
}

/// Has a build lint the workspace's crates with Clippy, and deny warnings. A separate `cargo clippy`
/// would go through every dependency once more.
fn linted(command: &mut Command) -> &mut Command {
    command
        .args(["--config", "build.rustc-workspace-wrapper='clippy-driver'"])
        .env("CLIPPY_ARGS", "-Dwarnings")
}

fn run(command: &mut Command) -> Result<(), String> {
    let program =
        Path::new(command.get_program()).file_name().unwrap_or_default().display().to_string();
    let status = command.status().map_err(|error| format!("cannot start {program}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{program} failed ({status})")) }
}
