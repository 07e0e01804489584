//! What this machine has.

use std::{
    env,
    io::IsTerminal,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

/// What shows that a package, or its like from elsewhere, is there.
#[derive(Clone, Copy, PartialEq)]
pub enum Evidence {
    Program(&'static str),
    Library(&'static str),
    /// The Debian package itself, where nothing else will do.
    Package(&'static str),
    VulkanDriver,
    MesaOpenGlDriver,
}

/// How `apt-get` can be run.
#[derive(Clone, Copy)]
pub enum Installer {
    Root,
    Sudo,
}

#[derive(Clone, Copy)]
pub enum Display {
    X11,
    Other,
}

pub fn display() -> Option<Display> {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    if !cfg!(target_os = "linux") || is_set("WAYLAND_DISPLAY") {
        Some(Display::Other)
    } else {
        is_set("DISPLAY").then_some(Display::X11)
    }
}

pub fn has(evidence: Evidence) -> bool {
    match evidence {
        Evidence::Program(name) => folders("PATH").any(|folder| folder.join(name).is_file()),
        Evidence::Library(name) => has_library(name),
        Evidence::Package(name) => {
            output("dpkg-query", &["--status", name]).contains("Status: install ok installed")
        }
        Evidence::VulkanDriver => has_vulkan_driver(),
        Evidence::MesaOpenGlDriver => has_mesa_opengl_driver(),
    }
}

pub fn installer() -> Option<Installer> {
    if !has(Evidence::Program("apt-get")) {
        return None;
    }
    if output("id", &["-u"]).trim() == "0" {
        return Some(Installer::Root);
    }
    let needs_no_password = || {
        let status = Command::new("sudo").args(["-n", "true"]).stderr(Stdio::null()).status();
        status.is_ok_and(|status| status.success())
    };
    (has(Evidence::Program("sudo")) && (std::io::stdin().is_terminal() || needs_no_password()))
        .then_some(Installer::Sudo)
}

fn has_library(name: &str) -> bool {
    let usual = ["/usr/lib", "/usr/lib64", "/usr/local/lib"].map(PathBuf::from);
    folders("LD_LIBRARY_PATH").chain(usual).any(|folder| folder.join(name).exists())
        || output("/sbin/ldconfig", &["-p"]).split_whitespace().any(|word| word == name)
}

/// Whether the Vulkan loader would find a driver's manifest.
fn has_vulkan_driver() -> bool {
    let mut named = ["VK_DRIVER_FILES", "VK_ICD_FILENAMES", "VK_ADD_DRIVER_FILES"]
        .into_iter()
        .flat_map(folders);
    let usual = ["/etc", "/usr/share", "/usr/local/share"].map(PathBuf::from);
    let has_manifest = |folder: &Path| {
        let mut files = folder.join("vulkan/icd.d").read_dir().into_iter().flatten().flatten();
        files.any(|file| file.path().extension().is_some_and(|extension| extension == "json"))
    };
    named.any(|path| path.exists())
        || folders("XDG_DATA_DIRS").chain(usual).any(|folder| has_manifest(&folder))
}

/// Whether Mesa's software driver is in a `dri` folder, which Debian puts under the architecture's.
fn has_mesa_opengl_driver() -> bool {
    let usual = ["/usr/lib", "/usr/lib64"].map(PathBuf::from);
    let by_architecture = usual[0].read_dir().into_iter().flatten().flatten().map(|it| it.path());
    let dri = by_architecture.chain(usual).map(|folder| folder.join("dri"));
    folders("LIBGL_DRIVERS_PATH").chain(dri).any(|folder| folder.join("swrast_dri.so").exists())
}

fn folders(variable: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let list = env::var_os(variable).unwrap_or_default();
    env::split_paths(&list).collect::<Vec<_>>().into_iter()
}

/// What a program prints, or nothing if it cannot run.
fn output(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output();
    output.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default()
}
