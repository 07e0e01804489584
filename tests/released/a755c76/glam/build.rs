fn main() {
    tweakgen_build::generate();
}
