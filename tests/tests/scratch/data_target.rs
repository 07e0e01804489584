//! `target = "data"`: a crate that has the core and nothing else.

use std::fs;

use tweakgen_reflect::files_under;

use crate::scratch::{Outcome, Scratch, workspace};

const OPTIONS: &str = "[package.metadata.tweakgen]\ntarget = 'data'\n";

#[test]
fn every_test_shader_builds_and_runs_on_the_core_alone() {
    let scratch =
        Scratch::on_core("data-all", "'glam', 'mint'", &format!("{OPTIONS}defines.GAIN = 2"));
    let tests = workspace().join("tests");
    for file in files_under(&tests.join("shaders"), |_| true).unwrap() {
        let name = file.strip_prefix(&tests).unwrap().to_str().unwrap();
        scratch.write(name, &fs::read_to_string(&file).unwrap());
    }
    let annotated_rust = include_str!("../../src/rust_first.rs");
    let annotated_rust = annotated_rust.replace("tweakgen::", "tweakgen_core::");
    // That file is there for its comments, and is no model of style.
    scratch.write("src/rust_first.rs", &format!("#![allow(clippy::pedantic)]\n{annotated_rust}"));
    scratch.write("shaders/lamp.frag", include_str!("fixtures/data/lamp.frag"));
    scratch.write("shaders/grid.comp", include_str!("fixtures/data/grid.comp"));
    scratch.write("src/main.rs", include_str!("fixtures/data/main.rs"));
    let run = Outcome::of(&mut scratch.under_clippy(&["run"])).succeeds();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);

    let tree = scratch.cargo(&["tree", "--prefix", "none"]).succeeds().stdout;
    assert!(tree.contains("\ntweakgen-core "), "{tree}");
    let crates: Vec<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    for renderer in ["wgpu", "egui", "winit"] {
        assert!(!crates.iter().any(|name| name.contains(renderer)), "{tree}");
    }
}

#[test]
fn awkward_names_are_clean_with_each_math_library_serde_and_sharing() {
    for math in ["glam", "mint"] {
        let more = format!(
            "serde = {{ version = '1', features = ['derive'] }}\nserde_json = '1'\n\
             {OPTIONS}share = true\nmath = '{math}'\nderives = ['serde::Serialize', 'serde::Deserialize']"
        );
        let scratch = Scratch::on_core(&format!("data-{math}"), "'glam', 'mint', 'serde'", &more);
        let view = "struct View { eye: vec3f }\n@group(0) @binding(0) var<uniform> view: View;";
        let is_one_type = format!(
            "use data_{math}::shaders::*;\n#[test] fn shared() {{ let _: a::View = b::View::default(); }}"
        );
        scratch.write("shaders/a.wgsl", view).write("shaders/b.wgsl", view);
        scratch.write("tests/shared.rs", &is_one_type);
        crate::names::check(&scratch, "tweakgen_core");
    }
}
