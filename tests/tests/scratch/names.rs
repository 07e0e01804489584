//! Awkward names and texts give code without a warning, under every option.

use std::path::Path;

use crate::scratch::{Outcome, Scratch};

#[test]
fn generated_code_is_clean_in_both_editions_with_each_math_library() {
    for (edition, math) in [("2021", "arrays"), ("2024", "glam"), ("2024", "mint")] {
        let options = format!(
            "[package.metadata.tweakgen]\nmath = '{math}'\nderives = ['serde::Serialize', 'serde::Deserialize', 'Debug']"
        );
        let scratch = Scratch::with_edition(&format!("names-{math}"), edition, &options);
        scratch.write("shaders/post fx/2-loop.wgsl", include_str!("fixtures/names.wgsl"));
        for (id, name) in ["mod.wgsl", "fog.wgsl", "FOG!.WGSL", "fog/inner.wgsl", "tweakgen.wgsl"]
            .iter()
            .enumerate()
        {
            scratch.write(&format!("shaders/{name}"), &format!("const ID = {id};"));
        }
        scratch.write("src/lib.rs", include_str!("fixtures/names.rs"));

        // Clippy as the compiler, since `cargo clippy` would check every dependency once more.
        let clippy = Path::new(env!("CARGO"))
            .with_file_name(format!("clippy-driver{}", std::env::consts::EXE_SUFFIX));
        let tested = Outcome::of(scratch.command(&["test"]).env("RUSTC_WORKSPACE_WRAPPER", clippy))
            .succeeds();
        assert!(!tested.stderr.contains("warning"), "{}", tested.stderr);
        assert!(tested.stdout.contains("names_and_values ... ok"), "{}", tested.stdout);
        assert!(
            tested.stderr.contains("Doc-tests") && tested.stdout.contains("running 0 tests"),
            "{}",
            tested.stdout
        );
    }
}
