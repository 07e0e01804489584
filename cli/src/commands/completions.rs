//! `completions`.

use clap_complete::Shell;

use crate::{Status, report};

#[derive(clap::Args)]
pub struct Args {
    /// The shell to write the script for
    shell: Shell,
}

/// `command` is the whole command line.
pub fn run(args: &Args, mut command: clap::Command) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "cargo-tweakgen", &mut script);
    report::result(String::from_utf8_lossy(&script).trim_end());
    Status::Fine
}
