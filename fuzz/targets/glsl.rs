//! The preprocessor, the dialects and the passes.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tweakgen_fuzz::read("seeds/glsl/opengl.glsl", bytes));
