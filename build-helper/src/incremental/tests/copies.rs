//! Random edits of shaders that meet with no import: by `share = true`, `@layout` and warnings.

use super::{
    cases::{BODY, package},
    check_random_edits,
    package::names_read,
};

const SHADER: &str = "\
moved? // A line that moves all below it.
variants? // @variants: { FOG: [false, true] }
doc? /// Where the eye is.
struct Camera {
tag? // @range(0, 9)
default? // @default: 2
zoom: f32,
#ifdef FOG
foggy? haze: f32,
#endif
member? tilt: f32,
}
index! @group(0) @binding(0) var<uniform> camera: Camera;
index? @group(2) @binding(0) var<uniform> eye: Camera;
unfilterable? // @unfilterable
@group(1) @binding(0) var picture: texture_2d<f32>;
@group(1) @binding(1) var smoothly: sampler;
layout! // @layout: mesh::Corner
struct Corner {
@location(0) at: vec4f,
uv? @location(1) uv: vec2f,
}
@vertex fn place(corner: Corner) -> @builtin(position) vec4f { return corner.at; }
@fragment fn paint() {
sample! _ = textureSample(picture, smoothly, vec2f());
body? let unused = 1;
}
count? @compute @workgroup_size(1) fn count() { _ = textureDimensions(picture); }
";

const MESH: &str = "\
rust? // @layout: crate::Point
struct Whole { @location(0) at: vec4f }
struct Corner {
@location(0) at: vec4f,
format? // @format: unorm8x2
@location(1) uv: vec2f,
member? @location(2) size: f32,
}
@vertex fn place(whole: Whole) -> @builtin(position) vec4f { return whole.at; }
owner! @vertex fn other(corner: Corner) -> @builtin(position) vec4f { return corner.at; }
";

const RUST: &str = "#[repr(C)] pub struct Point {\nfield? size: f32,\nat: [f32; 4] }";

#[test]
fn random_edits_of_copies_give_what_a_full_run_gives() {
    let copies = ["shaders/a.wgsl", "shaders/b.wgsl", "shaders/c.wgsl", "shaders/n.wgsl"];
    let files = copies.map(|file| (file, SHADER));
    let files = [&files[..], &[("shaders/mesh.wgsl", MESH), ("src/lib.rs", RUST)]].concat();
    for (seed, options, most_on) in [(1, "share = true", 0), (2, "share = true", 6), (3, "", 6)] {
        let partial = check_random_edits(package(options, &files), seed, 150, most_on);
        assert!(partial > 7, "only {partial} runs used the record");
    }
}

#[test]
fn a_warning_about_two_shaders_is_kept_and_quoted_anew() {
    let copy = SHADER.replace("layout! ", "layout? ");
    let files = [("shaders/a.wgsl", &*copy), ("shaders/mesh.wgsl", MESH), ("shaders/n.wgsl", BODY)];
    let mut package = package("", &files);
    assert_eq!(package.build().messages.len(), 1);
    package.flip("shaders/n.wgsl", "edit");
    assert_eq!(names_read(&package.check()), ["n"]);
    package.flip("shaders/a.wgsl", "moved");
    assert_eq!(names_read(&package.check()), ["a", "mesh"]);
}
