//! Generates a material for each shader in `assets/shaders`.

fn main() {
    tweakgen_build::generate();
}
