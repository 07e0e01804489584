//! Warnings of declarations that two shaders repeat, but not quite.

use crate::project::Project;

const CAMERA: &str = "struct Camera {\nzoom: f32,\ntilt: f32,\n}\n@group(0) @binding(0) var<uniform> camera: Camera;";
const SKY: &str = "@group(0) @binding(0) var sky: texture_2d<f32>;
    @group(0) @binding(1) var blend: sampler;
    @fragment fn paint() { _ = textureSample(sky, blend, vec2f()); }";
const CORNER: &str = "struct Corner { @location(0) at: vec4f, @location(1) uv: vec2f }
    @vertex fn vs(corner: Corner) -> @builtin(position) vec4f { return corner.at; }";

/// What `check` says of a package with these two shaders.
fn warnings(share: bool, a: &str, b: &str) -> String {
    let manifest = format!("[package]\nname = 'two'\n[package.metadata.tweakgen]\nshare = {share}");
    let rust = "#[repr(C)] struct Point { at: [f32; 4], uv: [f32; 2] }";
    let shaders = [("shaders/a.wgsl", a), ("shaders/b.wgsl", b)];
    let files = [[("Cargo.toml", &*manifest), ("src/lib.rs", rust)], shaders].concat();
    let said = Project::new(&files).run(&["check"]).ends_with(0).stderr;
    said.replace("2 valid shaders, 0 errors, 0 warnings\n", "")
}

#[track_caller]
fn assert_has(warnings: &str, words: &str) {
    let has = |words: &str| warnings.contains(words);
    assert!(has(words) && has("a.wgsl:") && has("b.wgsl:"), "{warnings}");
}

#[test]
fn structs_that_have_drifted_apart() {
    let wider = CAMERA.replace("tilt", "roll: f32, tilt");
    assert_has(&warnings(true, CAMERA, &wider), "first at `roll`, so they are two types");
    assert_eq!(warnings(false, CAMERA, &wider), "");
    assert_eq!(warnings(true, CAMERA, &CAMERA.replace("zoom", "x").replace("tilt", "y")), "");

    let tagged =
        |most: u32| CAMERA.replace("zoom: f32,", &format!("zoom: f32, // @range(0, {most})"));
    assert_has(&warnings(true, &tagged(1), &tagged(2)), "in its tags");
    assert_eq!(warnings(true, &tagged(1), &tagged(1)) + &warnings(true, CAMERA, &tagged(1)), "");
}

#[test]
fn a_texture_that_is_unfilterable_in_one_copy() {
    let tagged = format!("// @unfilterable\n{SKY}");
    assert_has(&warnings(true, SKY, &tagged), "`@unfilterable` only in `shaders/b.wgsl`");
    assert_has(&warnings(true, &tagged, SKY), "`@unfilterable` only in `shaders/a.wgsl`");
    assert_eq!(warnings(true, &tagged, &tagged) + &warnings(false, SKY, &tagged), "");
}

#[test]
fn a_vertex_that_is_a_part_of_another() {
    let part = CORNER.replace(", @location(1) uv: vec2f", "");
    for share in [false, true] {
        assert_has(&warnings(share, &part, CORNER), "put `// @layout: b::Corner` above it");
        let reader = format!("// @layout: Point\n{CORNER}");
        assert_has(&warnings(share, &part, &reader), "put `// @layout: Point` above it");
        assert_eq!(warnings(share, &format!("// @layout: b::Corner\n{part}"), CORNER), "");
    }
}

#[test]
fn a_vertex_that_lacks_the_tags_of_another() {
    for (share, tag) in [(true, "@instance"), (false, "@instance"), (true, "@format: unorm8x2")] {
        let place = if tag == "@instance" { "struct" } else { "@location(1)" };
        let tagged = CORNER.replace(place, &format!("\n// {tag}\n{place}"));
        let said = warnings(share, CORNER, &tagged);
        assert_has(&said, "lacks the vertex tags");
        assert!(said.contains(" 1 warning"), "{said}");
        assert_eq!(warnings(share, &tagged, &tagged), "");
    }
}
