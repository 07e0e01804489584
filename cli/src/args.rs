//! The command line.

use clap::{Parser, Subcommand};

use crate::commands::{apply, check, completions, generate, init, inspect};

/// Typed Rust, wgpu layouts and a live panel, from comments in shaders.
///
/// Given files or folders, a command needs no Cargo project. Given none, it reads what the
/// package's build script reads.
#[derive(Parser)]
#[command(name = "cargo-tweakgen", bin_name = "cargo tweakgen", version)]
#[command(after_help = "Exit status: 0 fine, 1 an error in the input, 2 a usage error.")]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Add tweakgen to an existing package
    #[command(
        after_help = "Examples:\n  cargo tweakgen init\n  cargo tweakgen init -p game --path ../tweakgen"
    )]
    Init(init::Args),
    /// Report every problem
    #[command(
        after_help = "Examples:\n  cargo tweakgen check --workspace --deny-warnings\n  cargo tweakgen check fog.wgsl -D LIGHTS=4"
    )]
    Check(check::Args),
    /// Show layouts, bindings and controls
    #[command(
        after_help = "Examples:\n  cargo tweakgen inspect shaders/fog.wgsl\n  cargo tweakgen inspect --json"
    )]
    Inspect(inspect::Args),
    /// Write the Rust into a folder
    #[command(
        after_help = "Examples:\n  cargo tweakgen generate --out src/shaders\n  cargo tweakgen generate --out src/shaders --check\n  cargo tweakgen generate --out src/shaders --watch"
    )]
    Generate(generate::Args),
    /// Write tuned values into the source as its defaults
    #[command(
        after_help = "Examples:\n  cargo tweakgen apply --dry-run\n  cargo tweakgen apply shaders/fog.wgsl --preset presets/dusk.json"
    )]
    Apply(apply::Args),
    /// Print a shell's completion script
    #[command(after_help = "Examples:\n  source <(cargo tweakgen completions bash)")]
    Completions(completions::Args),
    /// Run a fragment shader in a window, with its panel and hot reload
    #[cfg(feature = "preview")]
    #[command(
        after_help = "Examples:\n  cargo tweakgen preview shaders/fog.wgsl\n  cargo tweakgen preview blur.wgsl --entry across --texture photo=cat.jpg"
    )]
    Preview(crate::commands::preview::Args),
    /// Draw a fragment shader into a PNG file, with no window
    #[cfg(feature = "preview")]
    #[command(
        after_help = "Examples:\n  cargo tweakgen render fog.wgsl --out fog.png --size 1920x1080 --time 2.5\n  cargo tweakgen render fog.wgsl --out fog.png --preset dusk.json --set params.density=0.7\n  cargo tweakgen render fog.wgsl --out frames/fog.png --frames 0..120 --fps 60"
    )]
    Render(crate::commands::render::Args),
}
