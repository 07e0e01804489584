//! Generates the materials of the tests, for either Bevy.

fn main() {
    tweakgen_build::generate();
}
