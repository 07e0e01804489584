//! Whole messages, as a person sees them.

use crate::project::Project;

#[test]
fn one_run_shows_every_fault_with_its_fix() {
    let source = "\
struct P {
    lit: bool,
    taps: array<f32, 6>,
    k: f32, // @rnage(0, 1) @default: [1, 2]
}
@group(0) @binding(0) var<uniform> u: P;
fn first() -> f32 { return missing; }
fn second() -> f32 { let a = 1 +; }
";
    let expected = include_str!("messages/every-fault.txt");
    assert_eq!(
        Project::new(&[("a.wgsl", source)]).run(&["check", "a.wgsl"]).ends_with(1).stderr,
        expected
    );
}

#[test]
fn validation_errors_name_the_function_and_no_arena_index() {
    let source = "\
@group(0) @binding(0) var<storage> fixed: f32;
@compute @workgroup_size(1) fn store() {
    fixed = 1.0;
}
@vertex fn no_position() -> @location(0) vec4f { return vec4f(0); }
";
    let expected = include_str!("messages/validation.txt");
    assert_eq!(
        Project::new(&[("a.wgsl", source)]).run(&["check", "a.wgsl"]).ends_with(1).stderr,
        expected
    );
}

#[test]
fn a_fault_in_a_shared_file_is_reported_once() {
    let user = "#include \"lib.wgsl\"\n";
    let project =
        Project::new(&[("a.wgsl", user), ("b.wgsl", user), ("lib.wgsl", "const k: f33 = 1;")]);
    let stderr = project.run(&["check", "."]).ends_with(1).stderr;
    assert_eq!(stderr.matches("--> lib.wgsl:1:10").count(), 1, "{stderr}");
}

#[test]
fn broken_files_that_include_each_other_are_not_excused() {
    let project = Project::new(&[
        ("a.wgsl", "#include \"b.wgsl\"\nnonsense"),
        ("b.wgsl", "#include \"a.wgsl\"\n"),
    ]);
    project.run(&["check", "."]).ends_with(1).says("a.wgsl:2:1");
}

#[test]
fn stages_of_a_pipeline_must_agree() {
    let manifest = "[package]\nname = 'p'\nedition = '2024'\n[package.metadata.tweakgen.pipelines]\nlit = ['shaders/a.wgsl', 'shaders/b.wgsl']";
    let project = Project::new(&[
        ("Cargo.toml", manifest),
        ("src/lib.rs", ""),
        ("shaders/a.wgsl", "@group(0) @binding(0) var<uniform> a: f32;"),
        ("shaders/b.wgsl", "@group(0) @binding(0) var<uniform> b: u32;"),
    ]);
    assert_eq!(project.run(&["check"]).ends_with(1).stderr, include_str!("messages/pipeline.txt"));
}

#[test]
fn tags_that_a_pipeline_cannot_use_are_reported() {
    let manifest = "[package]\nname = 'p'\nedition = '2024'\n[package.metadata.tweakgen.pipelines]\nlit = ['a.wgsl', 'b.wgsl']";
    let stage = |tag: &str| format!("@group(0) @binding(0) var<uniform> k: f32; // {tag}");
    let (a, b) = (stage("@default: 2"), stage("@range(0, 5)"));
    let project = Project::new(&[
        ("Cargo.toml", manifest),
        ("src/lib.rs", ""),
        ("a.wgsl", &a),
        ("b.wgsl", &b),
    ]);
    project.run(&["check"]).ends_with(0).says("the pipeline `lit` ignores the tags");
}

#[test]
fn a_wrong_return_type_is_told_without_handles() {
    let sources = [
        "fn a(x: f32) -> vec3f { return x; }",
        "@fragment fn a() -> @location(0) vec4f { return; }",
    ];
    for source in sources {
        let run = Project::new(&[("a.wgsl", source)]).run(&["check", "a.wgsl"]).ends_with(1);
        run.says("in function `a`: what it returns is not of its declared return type");
    }
}
