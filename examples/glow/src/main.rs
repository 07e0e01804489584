//! Draws `shaders/rings.frag` with OpenGL into a PNG, from code generated with `target = "data"`.
//!
//! ```sh
//! cargo run -- rings.png presets/mint.json look.radius=0.1
//! ```

mod context;
mod renderer;

mod shaders {
    tweakgen_core::include_generated!();
}

use std::{env, error::Error, fs::File, process::ExitCode};

use context::Headless;
use shaders::rings::Look;
use tweakgen_core::{Editor, Preset};

const SIDE: u32 = 256;
const USAGE: &str = "usage: tweakgen-glow OUT.png [PRESET.json | PATH=NUMBER,...]...";

fn main() -> ExitCode {
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let file = arguments.next().ok_or(USAGE)?;
    let look = edited_look(arguments)?;
    let pixels = renderer::draw(&Headless::new(SIDE)?.gl, &look, SIDE)?;

    let mut encoder = png::Encoder::new(File::create(file)?, SIDE, SIDE);
    encoder.set_color(png::ColorType::Rgba);
    Ok(encoder.write_header()?.write_image_data(&pixels)?)
}

/// The defaults, after each preset or assignment in turn.
fn edited_look(edits: impl Iterator<Item = String>) -> Result<Look, Box<dyn Error>> {
    let (mut look, mut editor) = (Look::default(), Editor::new());
    // The first call tells the editor which controls there are.
    editor.sync(&mut look);
    for edit in edits {
        if let Some((path, numbers)) = edit.split_once('=') {
            let numbers: Result<Vec<f64>, _> = numbers.split(',').map(str::parse).collect();
            editor.set(path, numbers?)?;
        } else {
            editor.apply_preset(&Preset::load(&edit)?);
        }
        editor.sync(&mut look);
    }
    for message in editor.messages() {
        eprintln!("warning: {message}");
    }
    Ok(look)
}
