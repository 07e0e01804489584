//! The preprocessor, the dialects, the parser, the checker and the writer.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tweakgen_fuzz::read("seeds/glsl/opengl.glsl", bytes));
