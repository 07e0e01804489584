//! `render`, judged by the pixels of its files.

use std::fs;

use crate::{
    picture::Picture,
    project::{Project, Run},
};

/// A project whose `a.wgsl` has these declarations and paints this colour.
fn painting(declarations: &str, color: &str) -> Project {
    let stage = "@fragment fn paint(@location(0) uv: vec2f) -> @location(0) vec4f";
    Project::new(&[("a.wgsl", &format!("{declarations}\n{stage} {{ return {color}; }}"))])
}

fn run(project: &Project, flags: &str) -> Run {
    let size = if flags.contains("--size") { "" } else { "--size 2x2" };
    let words = format!("render a.wgsl --out a.png {size} {flags}");
    project.run(&words.split_whitespace().collect::<Vec<_>>())
}

#[track_caller]
fn draw(project: &Project, flags: &str) -> Picture {
    run(project, flags).ends_with(0);
    Picture::open(project, "a.png")
}

const PARAMS: &str = r##"
struct Params {
    gain: f32,   // @default: 0.5
    tint: vec3f, // @color @default: "#ff0000"
    mode: u32,   // @options: { Off: 0, Half: 2 }
    on: u32,     // @toggle @default: true
    turn: mat2x2f, // @gui
    floor: f32,  // @no-gui @default: 0.25
}
@group(1) @binding(3) var<uniform> params: Params;"##;

#[test]
fn uv_starts_at_the_top_left_and_the_output_is_encoded() {
    let picture = draw(&painting("", "vec4f(uv, 0, 0.5)"), "--size 5x2");
    assert_eq!(picture.size, [5, 2]);
    picture.has([0, 0], [0.1, 0.25, 0.0, 0.5]);
    picture.has([4, 1], [0.9, 0.75, 0.0, 0.5]);
    assert_eq!(picture.pixel(2, 0)[0].div_ceil(2), 94, "half of the light is 188 in sRGB");
}

#[test]
fn values_come_from_defaults_then_the_preset_then_set() {
    let project =
        painting(PARAMS, "vec4f(params.tint * params.gain + vec3f(0, 0, params.floor), 1)");
    let preset = r#"{ "version": 1, "values": { "params.gain": 0.1, "params.tint": [0, 1, 0], "gone": 1 } }"#;
    project.write(".tweakgen/a/state.json", preset);
    project.write("dusk.json", preset);
    draw(&project, "").has([0, 0], [0.5, 0.0, 0.25, 1.0]);
    run(&project, "--preset dusk.json").ends_with(0).says("`gone`");
    Picture::open(&project, "a.png").has([0, 0], [0.0, 0.1, 0.25, 1.0]);
    draw(&project, "--set params.gain=.75 --preset dusk.json").has([0, 0], [0.0, 0.75, 0.25, 1.0]);
    for tint in ["1,1,0", "[1,1,0]", "#ffff00"] {
        draw(&project, &format!("--set params.tint={tint}")).has([0, 0], [0.5, 0.5, 0.25, 1.0]);
    }

    let project =
        painting(PARAMS, "vec4f(f32(params.mode) / 4, f32(params.on), params.turn[1].x, 1)");
    draw(
        &project,
        "--set params.mode=Half --set params.on=false --set params.turn=[[0,0],[0.5,0]]",
    )
    .has([0, 0], [0.5, 0.0, 0.5, 1.0]);
}

#[test]
fn a_wrong_call_says_what_was_meant_and_writes_nothing() {
    let project = painting(PARAMS, "vec4f(params.gain)");
    for (flags, status, words) in [
        ("--set params.gian=1", 2, "the nearest is `params.gain`"),
        ("--set tint=1", 2, "the nearest is `params.tint`"),
        ("--set params.tint=1,2", 2, "it takes 3 numbers, not 2"),
        ("--set params.mode=Full", 2, "not one of Off, Half"),
        ("--set params.gain=NaN", 2, "cannot be NaN"),
        ("--texture photo=a.png", 2, "has no textures"),
        ("--entry main", 2, "the shader has `paint`"),
        ("--size 0x4", 2, "above 0"),
        ("--frames 5..5", 2, "at least one frame"),
        ("--size 900000x4", 1, "pixels a side"),
        ("--preset none.json", 1, "`none.json` does not exist"),
    ] {
        run(&project, flags).ends_with(status).says(words);
    }
    project.run(&["render", "a.wgsl", "--out", "a.wgsl"]).ends_with(2).says("`.png`");
    project.run(&["render", "a.wgsl", "--out", "a.wgsl/a.png"]).ends_with(1).says("cannot write");
    assert!(!project.path("a.png").exists());
}

#[test]
fn immediates_storage_and_constants_have_controls() {
    let declarations = "
        var<immediate> near: f32; // @default: 0.25
        struct Light { power: f32, /* @default: 0.5 */ }
        @group(0) @binding(0) var<storage> lights: array<Light, 2>; // @gui
        const STEPS = 2; // @range: 1..8
        override cover: f32; // @default: 0.5";
    let project = painting(declarations, "vec4f(near, lights[1].power, f32(STEPS) / 8, cover)");
    draw(&project, "").has([0, 0], [0.25, 0.5, 0.25, 0.5]);
    draw(&project, "--set near=1 --set lights[1].power=0.1 --set STEPS=6 --set cover=1")
        .has([0, 0], [1.0, 0.1, 0.75, 1.0]);
}

#[test]
fn a_sequence_counts_time_and_frames() {
    let declarations = "
        struct Host {
            time: f32, // @no-gui
            iFrame: u32,
            resolution: vec2f,
            step: f32, // @auto: delta
        }
        @group(0) @binding(0) var<uniform> host: Host;";
    let color = "vec4f(host.time, f32(host.iFrame) / 10, host.resolution.x / 10, host.step)";
    let project = painting(declarations, color);
    let done = run(&project, "--frames 2..=3 --fps 5 --time 0.1").ends_with(0);
    assert!(!done.stderr.contains("frames"), "a pipe gets no progress bar");
    Picture::open(&project, "a-0002.png").has([0, 0], [0.5, 0.2, 0.2, 0.2]);
    Picture::open(&project, "a-0003.png").has([0, 0], [0.7, 0.3, 0.2, 0.2]);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 3);

    project
        .run(&["render", "a.wgsl", "--out", "new/f##x.png", "--frames", "1", "--size", "3x1"])
        .ends_with(0);
    Picture::open(&project, "new/f00x.png").has([0, 0], [0.0, 0.0, 0.3, 1.0 / 30.0]);
}

#[test]
fn an_image_comes_through_unchanged_with_its_own_sampler() {
    let card = painting("", "vec4f(uv, 0.5, 1)");
    let original = draw(&card, "");
    let declarations = "
        @group(0) @binding(0) var unused: texture_2d<f32>;
        @group(0) @binding(1) var photo: texture_2d<f32>;
        @group(0) @binding(2) var blend: sampler;";
    let project = painting(declarations, "textureSample(photo, blend, uv + vec2f(1, 0))");
    project.write("card.png", fs::read(card.path("a.png")).unwrap());
    let flags = "--texture photo=card.png --texture unused=card.png";
    assert_eq!(draw(&project, flags).rgba, original.rgba);
    let clamped = draw(&project, "--set photo=card.png --set photo.wrap=Clamp");
    assert_eq!(clamped.pixel(0, 1), original.pixel(1, 1));

    run(&project, "--texture foto=card.png").ends_with(2).says("the nearest is `photo`");
    run(&project, "--texture photo=none.png").ends_with(1).says("no such file");
    run(&project, "--set photo=a.wgsl").ends_with(1).says("cannot load `a.wgsl`");
}

#[test]
fn the_panel_is_drawn_the_same_each_time() {
    let project = painting(PARAMS, "vec4f(params.tint, 1)");
    let picture = draw(&project, "--size 640x400 --panel");
    assert_eq!(picture.pixel(500, 30), [0x17, 0x18, 0x1d, 255], "the panel's title bar");
    picture.has([100, 30], [1.0, 0.0, 0.0, 1.0]);
    let first = fs::read(project.path("a.png")).unwrap();
    draw(&project, "--size 640x400 --panel");
    assert!(first == fs::read(project.path("a.png")).unwrap());
}

#[test]
fn stages_are_chosen_or_supplied() {
    let stages = "
        struct Out { @builtin(position) at: vec4f, @location(0) shade: f32 }
        @vertex fn mesh(@location(0) at: vec4f) -> Out { return Out(at, 0); }
        @vertex fn right_half(@builtin(vertex_index) index: u32) -> Out {
            var corners = array(vec2f(0, -1), vec2f(1, -1), vec2f(0, 1), vec2f(1, 1));
            return Out(vec4f(corners[index], 0, 1), 0.5);
        }
        @fragment fn first(in: Out) -> @location(0) vec4f { return vec4f(in.shade, 0, 0, 1); }
        struct Many { @location(1) a: vec4f, @location(2) b: vec4f, @builtin(frag_depth) depth: f32 }
        @fragment fn second(
            @location(1) normal: vec3f,
            @location(2) @interpolate(flat) id: u32,
            @location(4) @interpolate(linear, centroid) color: vec4f,
        ) -> Many { return Many(vec4f(normal.z, f32(id), color.b, 1), vec4f(), 0.5); }";
    let project = Project::new(&[("a.wgsl", stages)]);
    run(&project, "").ends_with(0).says("`--entry` chooses another: `second`");
    let picture = Picture::open(&project, "a.png");
    picture.has([0, 0], [0.0; 4]);
    (0..2).for_each(|y| picture.has([1, y], [0.5, 0.0, 0.0, 1.0]));
    run(&project, "--entry second").ends_with(0).says("a full-screen stage takes its place");
    Picture::open(&project, "a.png").has([0, 0], [1.0, 0.0, 1.0, 1.0]);
    run(&project, "--entry mesh").ends_with(1).says("`mesh` needs vertex buffers");
}

#[test]
fn what_nothing_fills_is_zero_with_a_warning() {
    let declarations = "
        @group(0) @binding(0) var<storage, read_write> cells: array<f32>;
        @group(0) @binding(1) var sky: texture_cube<f32>;
        @group(0) @binding(2) var blend: sampler;
        @group(0) @binding(3) var shadow: texture_depth_2d;
        @group(0) @binding(4) var compare: sampler_comparison;
        @group(0) @binding(5) var ids: texture_multisampled_2d<u32>;";
    let color = "vec4f(cells[0] + f32(textureLoad(ids, vec2(0), 0).r), textureSample(sky, blend, vec3f(1)).g,
        textureSampleCompare(shadow, compare, uv, 0.5), 1)";
    let project = painting(declarations, color);
    run(&project, "").ends_with(0).says("nothing fills `sky`");
    Picture::open(&project, "a.png").has([0, 0], [0.0, 0.0, 1.0, 1.0]);
}

#[test]
fn a_shader_that_cannot_run_alone_says_what_is_missing() {
    let stored = "@group(0) @binding(0) var paper: texture_storage_2d<r32float, read>;";
    let far = "@group(0) @binding(4000000000) var<uniform> far: vec4f;";
    for (project, words) in [
        (
            Project::new(&[("a.wgsl", "@compute @workgroup_size(1) fn step() {}")]),
            "no fragment entry",
        ),
        (
            Project::new(&[("a.wgsl", "@fragment fn id() -> @location(0) u32 { return 1; }")]),
            "writes no colour",
        ),
        (Project::new(&[]), "a.wgsl"),
        (painting(stored, "textureLoad(paper, vec2(0))"), "`paper` needs a storage texture"),
        (painting("override gain: f32;", "vec4f(gain)"), "`gain` needs a value"),
        (painting("", "oops"), "a.wgsl:2:"),
        (painting(far, "far"), "error: wgpu: "),
    ] {
        run(&project, "").ends_with(1).says(words);
    }
}

#[test]
fn with_no_gpu_it_says_what_to_install() {
    let project = painting("", "vec4f(1)");
    let mut command = project.command(&["render", "a.wgsl", "--out", "a.png"]);
    // No system has both.
    let output =
        command.env("WGPU_BACKEND", if cfg!(windows) { "metal" } else { "dx12" }).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("install a graphics driver"));
}

#[test]
fn a_panic_in_wgpus_compiler_is_an_error() {
    let code = "fn fill(x: ptr<function, f32>) { *x = 1.0; }
                fn one() -> f32 { var a: array<f32, 2>; fill(&a[1]); return a[1]; }";
    let (project, words) = (painting(code, "vec4f(one())"), "wgpu's shader compiler failed");
    // Only the Vulkan back end has this fault.
    let run = run(&project, "");
    match project.path("a.png").exists() {
        true => Picture::open(&project, "a.png").has([0, 0], [1.0; 4]),
        false => _ = run.ends_with(1).says(words),
    }
}

#[test]
fn a_define_chooses_a_variant() {
    let declarations = "// @variants: { GREEN: [false, true], BLUE: [0.25, 0.75] }
        #ifdef GREEN\nconst G = 1.0;\n#else\nconst G = 0.0;\n#endif";
    let project = painting(declarations, "vec4f(0, G, BLUE, 1)");
    draw(&project, "").has([0, 0], [0.0, 0.0, 0.25, 1.0]);
    draw(&project, "-D GREEN").has([0, 0], [0.0, 1.0, 0.25, 1.0]);
    draw(&project, "-D BLUE=0.75 -D GREEN=false").has([0, 0], [0.0, 0.0, 0.75, 1.0]);
    draw(&project, "--set GREEN=true --set BLUE=0.75").has([0, 0], [0.0, 1.0, 0.75, 1.0]);
    run(&project, "-D BLUE=0.5").ends_with(2).says("`-D BLUE=0.25` or `-D BLUE=0.75`");
}
