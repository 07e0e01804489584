//! The window and the screenshot that the examples share.

mod screenshot;
mod window;

use std::{path::Path, process::ExitCode};

use tweakgen::{Overlay, wgpu};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What an example draws.
pub trait Example {
    /// The title of the window.
    const TITLE: &str;
    /// The size of the window and of the screenshot. The width is a multiple of 64.
    const SIZE: [u32; 2];
    /// The frames that lead up to a screenshot, at 30 a second.
    const LEAD_IN: u16 = 0;

    /// The overlay, which gets the window's events.
    fn overlay(&mut self) -> &mut Overlay;

    /// Draws and submits one frame, `seconds` after the start.
    fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &wgpu::TextureView,
        seconds: f32,
    );
}

/// Runs the example that `create` makes in a window, or writes one frame of it to `png`.
pub fn run<E: Example>(
    png: Option<&Path>,
    create: impl FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E,
) -> ExitCode {
    let result = match png {
        Some(file) => screenshot::write(file, create),
        None => window::run(create),
    };
    if let Err(error) = result {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
