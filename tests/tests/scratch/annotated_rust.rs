//! Annotated Rust in a crate of its own: what must not compile, and what must not be regenerated.

use std::{fs, path::PathBuf};

use crate::scratch::Scratch;

fn library(name: &str, source: &str) -> Scratch {
    let scratch = Scratch::new(name, "");
    scratch.write("src/lib.rs", source);
    scratch
}

#[test]
fn a_host_only_struct_on_the_gpu_names_its_field() {
    let source = "// @gui\npub struct Rules { title: String }\ntweakgen::tweak!(Rules);\n\
                  // @gui\npub struct Game { speed: f32, rules: Rules }\ntweakgen::tweak!(Game);\n";
    let scratch = library("host-only", source);
    assert!(!scratch.cargo(&["build"]).succeeds().stderr.contains("warning"));
    for call in [
        "tweakgen::Uniform::<Game>::new(device)",
        "tweakgen::Storage::new(device, &vec![Game::default()])",
    ] {
        scratch.write(
            "src/lib.rs",
            &format!("{source}pub fn upload(device: &tweakgen::wgpu::Device) {{ {call}; }}"),
        );
        scratch
            .cargo(&["build"])
            .fails_with(&["`Game` cannot go on the GPU: its field `rules.title` is a `String`"]);
    }
}

#[test]
fn a_mirror_that_drifts_fails_with_both_offsets() {
    let source = "// @mirrors: fog::Params\n#[repr(C)]\npub struct Fog { density: f32, tint: [f32; 3] }\ntweakgen::tweak!(Fog);";
    let scratch = library("drift", source);
    scratch.write("shaders/fog.wgsl", "struct Params { density: f32, tint: vec3f }\n@group(0) @binding(0) var<uniform> params: Params;");
    scratch.cargo(&["build"]).fails_with(&[
        "`tint` is at byte 4 in Rust, but at byte 16 in the shader",
        "src/lib.rs:3:32",
        "[u8; 12]",
    ]);

    // Its name says 12 bytes, but it has 16: only rustc can know.
    let impostor = "mod math { macro_rules! declare { () => { #[repr(C)] #[derive(Clone, Copy)] pub struct Vec3(pub [f32; 4]); } } declare!(); \
                    impl From<[f32; 3]> for Vec3 { fn from(_: [f32; 3]) -> Self { Self([0.0; 4]) } } \
                    impl From<Vec3> for [f32; 3] { fn from(_: Vec3) -> Self { [0.0; 3] } } }\n";
    scratch.write(
        "src/lib.rs",
        &format!(
            "{impostor}{}",
            source.replace("tint: [f32; 3]", "_a: [u8; 12], tint: math::Vec3, _b: f32")
        ),
    );
    scratch.cargo(&["build"]).fails_with(&["`Fog::_b` must be at byte 28 to match the shader"]);
}

#[test]
fn a_syntax_error_is_left_for_rustc() {
    for broken in ["a: f32 b: f32 }", "a: f32,"] {
        let scratch = library(
            "syntax",
            &format!("// @gui\npub struct Fog {{ {broken}\ntweakgen::tweak!(Fog);"),
        );
        scratch.write("shaders/a.wgsl", "#include <rust/Fog>");
        let stderr =
            scratch.cargo(&["build"]).fails_with(&["could not compile `syntax` (lib)"]).stderr;
        assert!(!stderr.contains("build script") && !stderr.contains("syntax@"), "{stderr}");
    }
}

#[test]
fn features_choose_fields_and_plain_edits_leave_generated_files_alone() {
    let source = "mod shaders { tweakgen::include_generated!(); }\nmod plain;\n\
                  // @gui\nconst SKY: &str = \"@group(0) @binding(0) var<uniform> haze: f32;\";\n\
                  // @gui\nstruct Fog { #[cfg(feature = \"far\")] far: f32, #[cfg(test)] notes: Vec<u8>, near: f32 }\ntweakgen::tweak!(Fog);\n\
                  mod twin {\n pub struct Fog { /* @gui */ a: f32 }\n tweakgen::tweak!(twin::Fog); }\n\
                  fn main() { print!(\"{}|{}\", env!(\"OUT_DIR\"), <Fog as tweakgen::ShaderData>::SIZE); }";
    let scratch = Scratch::new("plain-edits", "[features]\nfar = []");
    scratch.write("src/main.rs", source).write("src/plain.rs", "");
    let run = |arguments: &[&str]| {
        let stdout = scratch.cargo(arguments).succeeds().stdout;
        let (folder, size) = stdout.split_once('|').unwrap();
        let files = fs::read_dir(PathBuf::from(folder).join("tweakgen"))
            .unwrap()
            .map(|entry| entry.unwrap());
        let mut written: Vec<_> = files
            .map(|file| (file.file_name(), file.metadata().unwrap().modified().unwrap()))
            .collect();
        written.sort();
        (written, size.to_owned())
    };
    let before = run(&["run"]);
    assert_eq!((before.0.len(), &*before.1), (4, "4"));
    scratch
        .write("src/main.rs", &format!("fn helper() {{}}\n\n{source}"))
        .write("src/plain.rs", "pub struct Other;");
    assert_eq!(run(&["run"]), before);
    assert_eq!(run(&["run", "--features", "far"]).1, "8");
    scratch.cargo(&["test"]).succeeds();
}
