//! Awkward names and texts give code without a warning, under every option.

use crate::scratch::{Outcome, Scratch};

#[test]
fn generated_code_is_clean_in_both_editions_with_each_math_library() {
    for (edition, math) in [("2021", "arrays"), ("2024", "glam"), ("2024", "mint")] {
        let options = format!(
            "[package.metadata.tweakgen]\nmath = '{math}'\nderives = ['serde::Serialize', 'serde::Deserialize', 'Debug']"
        );
        let scratch = Scratch::with_edition(&format!("names-{math}"), edition, &options);
        check(&scratch, "tweakgen");
    }
}

/// `runtime` is the crate that generated code depends on.
pub fn check(scratch: &Scratch, runtime: &str) {
    scratch.write("shaders/post fx/2-loop.wgsl", include_str!("fixtures/names.wgsl"));
    for (id, name) in
        ["mod.wgsl", "fog.wgsl", "FOG!.WGSL", "fog/inner.wgsl", "tweakgen.wgsl"].iter().enumerate()
    {
        scratch.write(&format!("shaders/{name}"), &format!("const ID = {id};"));
    }
    scratch.write(
        "src/lib.rs",
        &include_str!("fixtures/names.rs").replace("tweakgen::", &format!("{runtime}::")),
    );

    let tested = Outcome::of(&mut scratch.under_clippy(&["test"])).succeeds();
    assert!(!tested.stderr.contains("warning"), "{}", tested.stderr);
    assert!(tested.stdout.contains("names_and_values ... ok"), "{}", tested.stdout);
    assert!(
        tested.stderr.contains("Doc-tests") && tested.stdout.contains("running 0 tests"),
        "{}",
        tested.stdout
    );
}
