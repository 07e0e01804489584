//! New crates on the real libraries. Each compiles a wgpu, so only `cargo xtask versions` runs these.

use std::{path::Path, process::Command};

use crate::project::Project;

const WITH_WINIT: &str = "
    mod shaders { tweakgen::include_generated!(); }
    use shaders::starter;

    pub fn frame(window: std::sync::Arc<winit::window::Window>, device: &wgpu::Device, queue: &wgpu::Queue) {
        let mut params = tweakgen::Uniform::<starter::Params>::new(device);
        let _: wgpu::ShaderModule = starter::shader_module(device);
        tweakgen::Overlay::new(window, device, queue, wgpu::TextureFormat::Rgba8Unorm).panel_mut().sync(&mut params);
        params.upload(queue);
    }";

const WITH_EFRAME: &str = "
    mod shaders { tweakgen::include_generated!(); }

    pub fn frame(ui: &mut eframe::egui::Ui, gpu: &eframe::egui_wgpu::RenderState) {
        let mut params = tweakgen::Uniform::<shaders::starter::Params>::new(&gpu.device);
        let mut panel = tweakgen::Panel::new();
        panel.ui(ui, &mut params);
        params.upload(&gpu.queue);
    }";

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn after_init(dependencies: &str, source: &str) -> Project {
    let manifest = format!(
        "[package]\nname = 'fresh'\nedition = '2024'\n[workspace]\n\
         [profile.dev]\ndebug = false\nincremental = false\n[dependencies]\n{dependencies}\n"
    );
    let project = Project::new(&[("Cargo.toml", &manifest), ("src/lib.rs", source)]);
    project.write("Cargo.lock", std::fs::read(workspace().join("Cargo.lock")).unwrap());
    let init = project.command(&["init"]).env_remove("CARGO_NET_OFFLINE").output().unwrap();
    let stderr = String::from_utf8_lossy(&init.stderr);
    assert!(init.status.success() && !stderr.contains("warning"), "{stderr}");
    project
}

/// Its standard output, or else its standard error.
fn cargo(project: &Project, arguments: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .current_dir(project.path(""))
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"))
        .env("CARGO_TERM_COLOR", "never")
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

/// The package compiles, and its lock file has only these versions of wgpu and egui.
#[track_caller]
fn compiles_on(project: &Project, versions: [&str; 2]) {
    cargo(project, "check").unwrap_or_else(|errors| panic!("{errors}"));
    let lock: toml::Table = toml::from_str(&project.read("Cargo.lock")).unwrap();
    for (name, version) in ["wgpu", "egui"].into_iter().zip(versions) {
        let packages = lock["package"].as_array().unwrap().iter();
        let found = packages.filter(|it| it["name"].as_str() == Some(name));
        let found: Vec<_> = found.map(|it| it["version"].as_str().unwrap()).collect();
        assert!(found.len() == 1 && found[0].starts_with(version), "{name} {found:?}");
    }
}

#[test]
#[ignore = "`cargo xtask versions` runs it"]
fn wgpu_with_winit() {
    for version in ["29", "31"] {
        let project = after_init(&format!("wgpu = '{version}'\nwinit = '0.30'"), WITH_WINIT);
        compiles_on(&project, [version, "0.38"]);
    }
}

#[test]
#[ignore = "`cargo xtask versions` runs it"]
fn eframe() {
    for version in ["0.36", "0.38"] {
        let project = after_init(&format!("eframe = '{version}'"), WITH_EFRAME);
        compiles_on(&project, ["30", version]);
        let own = cargo(&project, "tree --package tweakgen-wgpu --edges normal --depth 1").unwrap();
        assert!(own.contains(" egui v") && !own.contains("winit"), "{own}");
    }
}

#[test]
#[ignore = "`cargo xtask versions` runs it"]
fn a_mismatch_by_hand_is_one_error() {
    let project = after_init("wgpu = '31'\nwinit = '0.30'", WITH_WINIT);
    let manifest = project.read("Cargo.toml");
    for (features, words) in [
        ("\"wgpu-29\"", "has wgpu 31, but its tweakgen is set to wgpu 29"),
        ("\"wgpu-29\", \"wgpu-31\"", "`wgpu-29` and `wgpu-31` of tweakgen-wgpu are both on"),
        ("\"images\"", "needs a feature that names the version of wgpu"),
    ] {
        project.write("Cargo.toml", manifest.replace("\"wgpu-31\"", features));
        let errors = cargo(&project, "check").unwrap_err();
        // Cargo adds a line that says that a build script has failed.
        let count = errors.lines().filter(|line| line.starts_with("error")).count();
        assert!(errors.contains(words) && count == 2, "{errors}");
    }
}
