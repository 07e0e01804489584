//! Generates the struct that presets are applied to.

fn main() {
    #[cfg(feature = "runtime")]
    tweakgen_build::generate();
}
