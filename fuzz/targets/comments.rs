//! Comments, tags and their values, in WGSL.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tweakgen_fuzz::read("seeds/comments/tags.wgsl", bytes));
