//! `math = "glam"` and `templates`, with shaders and Rust in their default folders.

pub mod shaders {
    tweakgen::include_generated!();
}

pub struct Found {
    pub level: f32, // @default: 7
}
tweakgen::tweak!(Found);
