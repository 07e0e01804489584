//! Generates the modules for `shaders/`.

fn main() {
    tweakgen_build::generate();
}
