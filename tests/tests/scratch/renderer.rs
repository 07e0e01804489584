//! Sharing, variants, Rust's own vertices, limits and WebGL2's padding, in one package.

use std::{fs, path::Path};

use crate::scratch::{GPU_MODULE, Outcome, Scratch};

const MANIFEST: &str = "bytemuck = { version = '1', features = ['derive'] }
[package.metadata.tweakgen]
share = true
webgl = true
variants.'shaders/blur.wgsl' = { TAPS = [1, 3], '{side}' = 4 }";

#[test]
fn a_renderers_generated_code_is_clean_and_runs() {
    let scratch = Scratch::new(
        "renderer",
        &format!("{MANIFEST}\nmath = 'glam'\nvertex-derives = ['Default']"),
    );
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scratch/fixtures/renderer");
    for entry in fs::read_dir(fixtures).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let folder = if name.ends_with(".rs") { "src" } else { "shaders" };
        scratch.write(&format!("{folder}/{name}"), &fs::read_to_string(entry.path()).unwrap());
    }
    scratch.write("src/gpu.rs", GPU_MODULE);
    let tested =
        Outcome::of(&mut scratch.command(&["test", "--lib", "--", "--nocapture"])).succeeds();
    assert!(!tested.stderr.contains("warning"), "{}", tested.stderr);
    assert!(tested.stdout.contains(" 9 passed"), "{}", tested.stdout);
    assert!(tested.stderr.contains("Put `// @unfilterable` on the texture"), "{}", tested.stderr);
}

#[test]
fn generated_code_builds_without_std_and_under_strict_lints() {
    let scratch = Scratch::new(
        "strict",
        &format!(
            "{MANIFEST}\nmath = 'mint'\nvertex-derives = ['bytemuck::Pod', 'bytemuck::Zeroable']"
        ),
    );
    scratch.write("shaders/blur.wgsl", include_str!("fixtures/renderer/blur.wgsl"));
    scratch.write(
        "shaders/mesh.wgsl",
        "struct Vertex { @location(0) kind: u32, // @format: uint8\n @location(1) at: vec4f,\n\
         @location(2) lit: u32, // @toggle\n @location(3) side: u32, // @options: [Front, Back]\n}\n\
         struct Big { cells: array<f32, 20000>, on: u32, // @toggle\n rest: array<f32> }\n\
         @group(0) @binding(0) var<storage> big: Big;\n\
         @vertex fn vs(vertex: Vertex) -> @builtin(position) vec4f { return vertex.at; }",
    );
    scratch.write(
        "src/lib.rs",
        "#![no_std]
        #![deny(warnings, unreachable_pub, missing_debug_implementations, unused_qualifications)]
        extern crate alloc;
        mod shaders {
            tweakgen::include_generated!();
            pub(crate) fn reloading_all() {}
        }
        #[derive(Debug, Default)]
        pub enum Mode { #[default] Calm, Wild }
        // @gui
        #[derive(Debug)]
        pub struct Fog { pub mode: Mode, pub name: alloc::string::String, pub steps: [u32; 6], pub on: bool }
        // @gui
        #[derive(Debug)]
        pub struct Turn { pub by: tweakgen::mint::ColumnMatrix3<f32> }
        tweakgen::tweak!(Turn);
        tweakgen::tweak!(Fog);
        // @gui
        pub const TITLE: &str = \"fog\";
        tweakgen::tweak!(Settings);
        pub fn bytes() -> usize {
            shaders::reloading_all();
            bytemuck::bytes_of(&shaders::mesh::Vertex { kind: 1, ..Default::default() }).len()
        }",
    );
    let built = scratch.cargo(&["build"]).succeeds();
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
}

#[test]
fn rustc_refuses_a_vertex_whose_vectors_are_aligned_unlike_glams() {
    let scratch = Scratch::new("own-vectors", "");
    scratch.write(
        "shaders/mesh.wgsl",
        "// @layout: Corner\nstruct Input { @location(0) tint: vec4f }\n\
         @vertex fn vs(input: Input) -> @builtin(position) vec4f { return input.tint; }",
    );
    scratch.write(
        "src/lib.rs",
        "pub mod shaders { tweakgen::include_generated!(); }\n\
         mod math { macro_rules! vector { ($name:ident) => { pub type $name = [f32; 4]; } } vector!(Vec4); }\n\
         #[repr(C)] pub struct Corner { pub size: f32, pub tint: math::Vec4 }",
    );
    scratch.cargo(&["build"]).fails_with(&["`@layout` took `crate::Corner` to have 32 bytes"]);
}

#[test]
fn a_saved_value_follows_a_shared_struct_and_stays_in_its_package() {
    let shader = "struct Params {\n    gain: f32, // @default: 1\n}\n@group(0) @binding(0) var<uniform> params: Params;";
    let state = tempfile::tempdir().unwrap();
    // Prints the saved value, and then tunes it.
    let main = format!(
        "mod shaders {{ tweakgen::include_generated!(); }}
        fn main() {{
            let (mut panel, mut params) = (tweakgen::Panel::new(), shaders::fog::Params::default());
            panel.persist({:?});
            panel.sync(&mut params);
            print!(\"{{}}\", params.gain);
            panel.set(\"params.gain\", params.gain + 1.0).unwrap();
        }}",
        state.path()
    );
    let [game, editor] = ["owner-game", "owner-editor"]
        .map(|name| Scratch::new(name, "[package.metadata.tweakgen]\nshare = true"));
    let run = |scratch: &Scratch| Outcome::of(&mut scratch.command(&["run"])).succeeds().stdout;
    for scratch in [&game, &editor] {
        assert_eq!(run(scratch.write("shaders/fog.wgsl", shader).write("src/main.rs", &main)), "1");
    }
    assert_eq!(run(game.write("shaders/bloom.wgsl", shader)), "2");
    fs::remove_file(game.path("shaders/bloom.wgsl")).unwrap();
    assert_eq!([run(&game), run(&editor)], ["3", "2"]);
}
