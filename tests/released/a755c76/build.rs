//! The usual build script, with every option in the manifest.

fn main() {
    let generate: fn() = tweakgen_build::generate;
    generate();
}
