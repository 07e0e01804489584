//! A Wine prefix in the target folder, in which Cargo runs Windows programs.

use std::{fs, path::PathBuf, process::Command};

use crate::{
    run,
    setup::{self, Need},
    target_folder, workspace,
};

pub const TARGET: &str = "x86_64-pc-windows-gnu";

pub struct Wine {
    prefix: PathBuf,
}

impl Wine {
    /// Installs Wine and creates the prefix, unless they are there.
    pub fn prepare() -> Result<Self, String> {
        setup::provide(&[Need::Wine])?;
        let wine = Self { prefix: target_folder().join("wine") };
        let library = wine.prefix.join("drive_c/windows/system32/bcryptprimitives.dll");
        if !library.exists() {
            fs::create_dir_all(&wine.prefix)
                .map_err(|error| format!("cannot create {}: {error}", wine.prefix.display()))?;
            run(wine.configure(&mut Command::new("wine")).args(["wineboot", "--init"]))?;
        }
        // A later Wine has brought its own.
        if !library.exists() {
            run(Command::new("x86_64-w64-mingw32-gcc")
                .arg(workspace().join("xtask/src/bcryptprimitives.c"))
                .args(["-shared", "-ladvapi32", "-o"])
                .arg(library))?;
        }
        Ok(wine)
    }

    /// Lets `command`, which is Wine or Cargo, run programs in this prefix.
    pub fn configure<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command
            .env("WINEPREFIX", &self.prefix)
            .env("WINEDEBUG", "-all")
            // No offer to download Mono or Gecko, and no entries in the user's menus.
            .env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=")
            // `CARGO` names a Linux program, which the CLI must not try to start.
            .env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER", "env -u CARGO wine")
            .env_remove("DISPLAY")
    }
}
