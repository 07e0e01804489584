//! A winit and wgpu application with a tweakgen panel. Its controls come from `shaders/lake.wgsl`.
//! Edit that file while it runs. The window and its events are in `examples/shell`.

mod picture;

mod shaders {
    tweakgen::include_generated!();
}

use std::{path::Path, process::ExitCode};

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let png = match &arguments[..] {
        [] => None,
        [flag, file] if flag == "--png" => Some(Path::new(file)),
        _ => {
            eprintln!("error: usage: tweakgen-demo [--png FILE]");
            return ExitCode::FAILURE;
        }
    };
    tweakgen_shell::run(png, |device, _, format, overlay| {
        picture::Picture::new(device, format, overlay)
    })
}
