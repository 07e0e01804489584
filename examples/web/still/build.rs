//! Turns `shaders/` into Rust.

fn main() {
    tweakgen_build::generate();
}
