//! A winit and wgpu application with a tweakgen panel. Its controls come from `shaders/lake.wgsl`.

mod picture;
mod screenshot;
mod window;

mod shaders {
    tweakgen::include_generated!();
}

use std::{path::Path, process::ExitCode};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const SIZE: [u32; 2] = [1280, 720];

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let result = match &arguments[..] {
        [] => window::run(),
        [flag, file] if flag == "--png" => screenshot::write(Path::new(file)),
        _ => Err("usage: tweakgen-demo [--png FILE]".into()),
    };
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
