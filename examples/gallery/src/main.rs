//! Every widget of the panel, over a planet that uses them all: `shaders/planet.wgsl`.

mod picture;

mod shaders {
    tweakgen::include_generated!();
}

use std::{path::PathBuf, process::ExitCode};

use clap::Parser;
use tweakgen::Theme;

/// Shows every widget of the tweakgen panel.
#[derive(Parser)]
struct Arguments {
    /// Write one frame to a PNG, with no window
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Start with the light theme
    #[arg(long)]
    light: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    tweakgen_shell::run(arguments.png.as_deref(), move |device, queue, format, mut overlay| {
        if arguments.light {
            overlay.panel_mut().set_theme(Theme::Light);
        }
        picture::Picture::new(device, queue, format, overlay)
    })
}
