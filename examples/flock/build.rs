//! Turns `shaders/` and the annotated Rust in `src/` into code.

fn main() {
    tweakgen_build::generate();
}
