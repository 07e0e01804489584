//! Installs the system packages that a task needs on Linux, or names them.

use std::process::Command;

use crate::machine::{self, Evidence, Installer};

#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// A Vulkan driver. Mesa's includes one that runs on the CPU.
    Gpu,
    /// Mesa's OpenGL, through EGL.
    OpenGl,
    /// The libraries that winit loads to open a window.
    X11Window,
    /// A display for tests, and a way to move its pointer.
    XServer,
    /// Chromium, for tests.
    Browser,
    /// Debian's Rust toolchain, with the source of its standard library.
    RustSource,
    /// A linker for Windows, and Wine to run the result.
    Wine,
}

const PACKAGES: &[(Need, &str, Evidence)] = &[
    (Need::Gpu, "mesa-vulkan-drivers", Evidence::VulkanDriver),
    (Need::Gpu, "libvulkan1", Evidence::Library("libvulkan.so.1")),
    (Need::OpenGl, "libegl1", Evidence::Library("libEGL.so.1")),
    (Need::OpenGl, "libegl-mesa0", Evidence::Library("libEGL_mesa.so.0")),
    (Need::OpenGl, "libgl1-mesa-dri", Evidence::MesaOpenGlDriver),
    (Need::X11Window, "libx11-xcb1", Evidence::Library("libX11-xcb.so.1")),
    (Need::X11Window, "libxcursor1", Evidence::Library("libXcursor.so.1")),
    (Need::X11Window, "libxi6", Evidence::Library("libXi.so.6")),
    (Need::X11Window, "libxkbcommon-x11-0", Evidence::Library("libxkbcommon-x11.so.0")),
    (Need::XServer, "xvfb", Evidence::Program("Xvfb")),
    (Need::XServer, "xdotool", Evidence::Program("xdotool")),
    (Need::XServer, "x11-xkb-utils", Evidence::Program("setxkbmap")),
    (Need::Browser, "chromium", Evidence::Program("chromium")),
    (Need::RustSource, "rustc-web", Evidence::Package("rustc-web")),
    (Need::RustSource, "cargo-web", Evidence::Package("cargo-web")),
    (Need::RustSource, "rust-web-src", Evidence::Package("rust-web-src")),
    (Need::RustSource, "rust-web-clippy", Evidence::Package("rust-web-clippy")),
    (Need::Wine, "gcc-mingw-w64-x86-64-win32", Evidence::Program("x86_64-w64-mingw32-gcc")),
    (Need::Wine, "wine", Evidence::Program("wine")),
    (Need::Wine, "wine64", Evidence::Program("wine")),
];

/// For commands that will run side by side, since only one apt can run at a time.
pub fn provide_all() -> Result<(), String> {
    provide(&PACKAGES.iter().map(|(need, ..)| *need).collect::<Vec<_>>())
}

pub fn provide(needs: &[Need]) -> Result<(), String> {
    if !cfg!(target_os = "linux") {
        return Ok(());
    }
    install(&missing(needs, machine::has), machine::installer, |words| {
        crate::run(Command::new(words[0]).args(&words[1..]))
    })
}

fn missing(needs: &[Need], has: impl Fn(Evidence) -> bool) -> Vec<&'static str> {
    let absent =
        PACKAGES.iter().filter(|(need, _, evidence)| needs.contains(need) && !has(*evidence));
    absent.map(|&(_, package, _)| package).collect()
}

fn install(
    packages: &[&str],
    installer: impl FnOnce() -> Option<Installer>,
    mut run: impl FnMut(&[&str]) -> Result<(), String>,
) -> Result<(), String> {
    if packages.is_empty() {
        return Ok(());
    }
    let names = packages.join(" ");
    let by_hand = |reason: String| {
        format!(
            "{reason}\nInstall these Debian packages, or your system's equivalents, and run this again:\n  {names}"
        )
    };
    let prefix: &[&str] = match installer() {
        Some(Installer::Root) => &[],
        Some(Installer::Sudo) => &["sudo"],
        None => {
            return Err(by_hand(
                "packages are missing, and apt-get cannot be run as root here".into(),
            ));
        }
    };
    eprintln!(
        "Installing missing packages with `{}`: {names}",
        [prefix, &["apt-get"]].concat().join(" ")
    );
    let apt = [prefix, &["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]].concat();
    // One unreachable source fails the update, though the others may have all that is needed.
    if run(&[&apt[..], &["update"]].concat()).is_err() {
        eprintln!("warning: `apt-get update` failed; trying the package lists as they are");
    }
    run(&[&apt[..], &["install", "--yes", "--no-install-recommends"], packages].concat())
        .map_err(|_| by_hand("`apt-get install` failed".into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The result, and the commands that were run.
    fn try_install(
        packages: &[&str],
        installer: Option<Installer>,
        failing: &str,
    ) -> (Result<(), String>, Vec<String>) {
        let mut commands = Vec::new();
        let run = |words: &[&str]| {
            commands.push(words.join(" ").replace("env DEBIAN_FRONTEND=noninteractive ", ""));
            if words.contains(&failing) { Err("failed".to_owned()) } else { Ok(()) }
        };
        (install(packages, || installer, run), commands)
    }

    #[test]
    fn only_what_is_needed_and_absent_is_missing() {
        assert_eq!(missing(&[Need::Gpu], |_| false), ["mesa-vulkan-drivers", "libvulkan1"]);
        let all_but_xvfb = |evidence| evidence != Evidence::Program("Xvfb");
        assert_eq!(missing(&[Need::Gpu, Need::XServer], all_but_xvfb), ["xvfb"]);
        assert!(missing(&[Need::Gpu, Need::X11Window], all_but_xvfb).is_empty());
    }

    #[test]
    fn a_complete_machine_is_left_alone() {
        assert_eq!(try_install(&[], None, ""), (Ok(()), vec![]));
        assert_eq!(try_install(&[], Some(Installer::Root), ""), (Ok(()), vec![]));
    }

    #[test]
    fn the_lists_are_updated_first_with_sudo_unless_root() {
        for (installer, sudo) in [(Installer::Root, ""), (Installer::Sudo, "sudo ")] {
            let commands = vec![
                format!("{sudo}apt-get update"),
                format!("{sudo}apt-get install --yes --no-install-recommends xvfb xdotool"),
            ];
            for failing in ["", "update"] {
                assert_eq!(
                    try_install(&["xvfb", "xdotool"], Some(installer), failing),
                    (Ok(()), commands.clone())
                );
            }
        }
    }

    #[test]
    fn what_cannot_be_installed_is_named() {
        for (installer, attempts) in [(None, 0), (Some(Installer::Root), 2)] {
            let (result, commands) = try_install(&["xvfb", "xdotool"], installer, "install");
            assert!(result.unwrap_err().ends_with("run this again:\n  xvfb xdotool"));
            assert_eq!(commands.len(), attempts);
        }
    }
}
