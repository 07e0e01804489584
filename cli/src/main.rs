//! `cargo tweakgen`: thin commands over the engine that `build.rs` uses.

mod args;
mod commands;
mod json;
mod package;
#[cfg(feature = "preview")]
mod player;
mod report;
mod saved;
mod selection;
mod watch;
#[cfg(windows)]
mod wildcards;

use std::process::ExitCode;

use clap::{CommandFactory as _, Parser as _};

use crate::args::{Args, Command};

type Checked<T> = Result<T, Box<tweakgen_reflect::Diagnostic>>;

/// How a command ended.
#[derive(Clone, Copy)]
enum Status {
    Fine = 0,
    InputError = 1,
    UsageError = 2,
}

fn main() -> ExitCode {
    // Cargo passes the name of its subcommand on.
    let words =
        std::env::args_os().enumerate().filter(|(index, word)| *index != 1 || word != "tweakgen");
    let words = words.map(|(_, word)| word);
    #[cfg(windows)]
    let words = words.flat_map(wildcards::expand);
    let status = match Args::parse_from(words).command {
        Command::Init(args) => commands::init::run(&args),
        Command::Apply(args) => commands::apply::run(&args),
        Command::Completions(args) => commands::completions::run(&args, Args::command()),
        Command::Check(args) => commands::check::run(&args),
        Command::Inspect(args) => commands::inspect::run(&args),
        Command::Generate(args) => commands::generate::run(&args),
        #[cfg(feature = "preview")]
        Command::Preview(args) => commands::preview::run(&args),
        #[cfg(feature = "preview")]
        Command::Render(args) => commands::render::run(&args),
    };
    ExitCode::from(status as u8)
}
