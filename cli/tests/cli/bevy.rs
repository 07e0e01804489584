//! Shaders as Bevy's materials. `bevy/tests` compiles and draws the generated code.

use serde_json::json;

use crate::project::{Project, Run};

const MANIFEST: &str = "[package]\nname = 'game'\nedition = '2024'\n[workspace]\n\
                        [package.metadata.tweakgen]\ntarget = 'bevy'\n";
const FRAGMENT: &str = "@fragment fn fragment() -> @location(0) vec4f { return vec4f(); }\n";
const GAIN: &str = "@group(3) @binding(0) var<uniform> gain: f32;\n";

fn package(files: &[(&str, &str)]) -> Project {
    Project::new(&[&[("Cargo.toml", MANIFEST), ("src/main.rs", "")], files].concat())
}

/// `head` stands before a fragment stage.
fn run(name: &str, head: &str, arguments: &[&str]) -> Run {
    package(&[(&format!("assets/shaders/{name}"), &format!("{head}\n{FRAGMENT}"))]).run(arguments)
}

#[test]
fn the_kind_comes_from_the_imports_the_bindings_or_the_tag() {
    let oil = |import: &str, binding: u32| {
        format!(
            "#import {import}\n@group(#{{MATERIAL_BIND_GROUP}}) @binding({binding}) var<uniform> a: f32;"
        )
    };
    let wesl = |import: &str| {
        format!(
            "import {import};\n@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> a: f32;"
        )
    };
    for (name, head, kind) in [
        ("a.wgsl", oil("bevy_pbr::forward_io::VertexOutput", 0), Some("3d")),
        ("a.wgsl", oil("bevy_pbr::forward_io::VertexOutput", 100), Some("extension")),
        ("a.wgsl", oil("bevy_sprite::mesh2d_vertex_output::VertexOutput", 0), Some("2d")),
        ("a.wgsl", oil("bevy_ui::ui_vertex_output::UiVertexOutput", 0), Some("ui")),
        ("a.wgsl", "// @material: 3d\n".to_owned() + &oil("bevy_pbr::utils", 100), Some("3d")),
        ("a.wgsl", "// @material: none\n".to_owned() + &oil("bevy_pbr::utils", 0), None),
        ("a.wesl", wesl("bevy_pbr::render::forward_io::VertexOutput"), Some("3d")),
        ("a.wesl", wesl("bevy_sprite_render::mesh2d::vertex_output::VertexOutput"), Some("2d")),
        ("a.wesl", "// @material: ui".to_owned(), Some("ui")),
        ("a.wesl", "@group(0) @binding(0) var screen: texture_2d<f32>;".to_owned(), None),
    ] {
        let report = run(name, &head, &["inspect", "--json"]).ends_with(0).json();
        assert_eq!(report["shaders"][0]["material"].as_str(), kind, "{head}");
        assert_eq!(report["diagnostics"], json!([]), "{head}");
    }
}

#[test]
fn what_cannot_be_a_material_is_reported_at_its_place() {
    let unknown = "@group(constants::MATERIAL_BIND_GROUP) @binding(0) var<uniform> a: f32;";
    let array = "enable wgpu_binding_array; @group(3) @binding(0) var all: binding_array<texture_2d<f32>, 4>;";
    let two_names = "// @material: 3d\n// @variants: { B: [false, true] }\n\
                     @if(!B) @group(3) @binding(0) var<uniform> a: f32;\n\
                     @if(B) @group(3) @binding(0) var<uniform> b: f32;";
    let depth = "// @material: 3d\n@group(3) @binding(0) var far: texture_depth_2d;\n\
                 @group(3) @binding(1) var near: sampler;";
    let under_bevys_def = "// @material: 3d\nstruct P { @if(VERTEX_UVS) a: f32, b: f32 }\n\
                           @group(3) @binding(0) var<uniform> p: P;";
    let two_layouts = "// @material: 3d\n// @variants: { WIDE: [false, true] }\n\
                       struct P { a: f32, @if(WIDE) b: f32 }\n@group(3) @binding(0) var<uniform> p: P;";
    for (head, status, words, line) in [
        (unknown, 1, "do not tell what kind of material", 1),
        ("\n// @material: mesh", 1, "`mesh` is no kind of material", 2),
        ("// @material: { kind: 2d, alpha: add }", 1, "`add` is no alpha mode", 1),
        ("// @material: { kind: 3d, vertx: a }", 1, "unknown key `vertx`", 1),
        ("// @material: { kind: 3d, vertex: \"gone.wesl\" }", 1, "gone.wesl", 1),
        (&format!("// @material: extension\n{GAIN}"), 1, "`StandardMaterial` has the binding 0", 2),
        (
            &format!("// @material: 3d\n// @variants: {{ A: [0.5, 1] }}\n{GAIN}"),
            1,
            "cannot be `0.5`",
            2,
        ),
        (two_names, 1, "binding 0 differs between the variants", 4),
        (depth, 1, "`near` is a sampler without a texture of its kind", 3),
        (under_bevys_def, 0, "`p` is generated without `VERTEX_UVS`", 3),
        (
            &format!("// @material: 3d\n@if(SKINNED) {GAIN}"),
            0,
            "`gain` is generated without `SKINNED`",
            2,
        ),
        (two_layouts, 1, "binding 0 differs between the variants", 4),
        (&format!("// @material: 3d\n{array}"), 1, "`all` is a binding array", 2),
        (&format!("import bevy_pbr::a::B;\n{array}"), 0, "so no material is generated", 2),
        ("@group(0) @binding(0) var<uniform> a: f32; // @range(0, 1)", 0, "its tags do nothing", 1),
    ] {
        run("a.wesl", head, &["check"])
            .ends_with(status)
            .says(words)
            .says(&format!("a.wesl:{line}:"));
    }
}

#[test]
fn a_flag_that_may_be_undefined_cannot_be_compared() {
    let head = format!(
        "// @material: 3d\n// @variants: {{ A: [false, true] }}\n#import bevy_pbr::a\n#if A == true\n#endif\n{GAIN}"
    );
    run("a.wgsl", &head, &["check"]).ends_with(1).says("write `#ifdef A`").says("a.wgsl:4:");
}

#[test]
fn a_group_may_be_a_constant_and_padding_may_depend_on_bevy() {
    let head = "// @material: 3d\nconst GROUP = constants::MATERIAL_BIND_GROUP;\n\
                struct P { a: f32, @if(SIXTEEN_BYTE_ALIGNMENT) _pad: vec3f }\n\
                @group(GROUP) @binding(0) var<uniform> p: P;";
    let report = run("a.wesl", head, &["inspect", "--json"]).ends_with(0).json();
    assert_eq!(report["shaders"][0]["bindings"][0]["name"], "p");
    assert_eq!(report["diagnostics"], json!([]));
}

#[test]
fn a_material_has_the_bindings_of_the_modules_that_it_uses() {
    let module = "struct Fog { density: f32 }\n@group(3) @binding(1) var<uniform> fog: Fog;\n\
                  @group(3) @binding(2) var<uniform> unused: f32;\nfn density() -> f32 { return fog.density; }\n";
    let body = "@fragment fn fragment() -> @location(0) vec4f { return vec4f(density() * gain); }";
    for (extension, path, import) in [
        ("wesl", "", "import package::shaders::fog::density;"),
        ("wgsl", "", "#import \"shaders/fog.wgsl\"::density"),
        ("wgsl", "#define_import_path game::fog\n", "#import game::fog::density"),
    ] {
        let project = package(&[
            (&format!("assets/shaders/fog.{extension}"), &format!("{path}{module}")),
            (
                &format!("assets/shaders/a.{extension}"),
                &format!("// @material: 3d\n{import}\n{GAIN}{body}"),
            ),
        ]);
        let report = project.run(&["inspect", "--json"]).ends_with(0).json();
        let [shader] = &report["shaders"].as_array().unwrap()[..] else { panic!("{report}") };
        let names: Vec<_> =
            shader["bindings"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
        assert_eq!(names, ["gain", "fog"], "{import}");
    }
}

const PAINT: &str = "// @material: 2d
struct Paint { color: vec4f, strength: f32, edge: vec2f }
@group(2) @binding(0) var<uniform> paint: Paint;
@group(2) @binding(1) var sky: texture_cube<f32>;
@group(2) @binding(2) var sky_sampler: sampler;
@group(2) @binding(3) var<storage> marks: array<u32>;
@group(2) @binding(4) var<uniform> offset: vec3f;
";

const MIRROR: &str = "// @mirrors: a::Material
#[derive(AsBindGroup)]
#[uniform(4, Offset)]
struct Painted {
    #[uniform(0)] settings: Settings,
    #[texture(1, dimension = \"cube\")] #[sampler(2)] sky: Handle<Image>,
    #[storage(3, read_only)] marks: Handle<ShaderBuffer>,
}
tweakgen::tweak!(Painted);
#[derive(ShaderType)]
struct Settings { color: LinearRgba, strength: f32, edge: Vec2 }
type Offset = Vec3;
";

#[test]
fn a_hand_written_material_that_has_drifted_fails() {
    let check = |rust: &str| {
        package(&[("assets/shaders/a.wgsl", &format!("{PAINT}{FRAGMENT}")), ("src/main.rs", rust)])
            .run(&["check"])
    };
    check(MIRROR).ends_with(0);
    for (old, new, words, line) in [
        (
            "strength: f32, edge: Vec2",
            "edge: Vec2, strength: f32",
            "`strength` is at byte 24 in Rust, but at byte 16",
            11,
        ),
        ("strength: f32", "strength: u32", "`u32` meets `f32`", 11),
        ("strength: f32", "#[shader(size(12))] strength: f32", "`edge` is at byte 32 in Rust", 11),
        (", edge: Vec2", "", "has no field for the shader's `edge`", 11),
        ("= Vec3", "= Vec2", "`vec3<f32>` in the shader", 4),
        (", dimension = \"cube\"", "", "write `dimension = \"cube\"`", 6),
        ("#[sampler(2)]", "", "has nothing for `sky_sampler`", 4),
        ("#[sampler(2)]", "#[sampler(2, sampler_type = \"comparison\")]", "binding 2 differs", 6),
        (", read_only", "", "write `#[storage(3, read_only)]`", 7),
        ("storage(3, read_only)", "uniform(3)", "write `#[storage(3)]`", 7),
        ("a::Material", "a::Paint", "write `@mirrors: a::Material`", 1),
    ] {
        check(&MIRROR.replace(old, new)).ends_with(1).says(words).says(&format!("main.rs:{line}:"));
    }
    // Bevy's own stages may use a binding that the shader does not declare.
    check(&MIRROR.replace("marks:", "#[texture(9)] marks:")).ends_with(0);
}

#[test]
fn the_values_of_an_instance_become_the_defaults_of_its_shader() {
    let shader = format!("// @material: 3d\n// @default: 1\n{GAIN}{FRAGMENT}");
    // Its `sun.gain` is a member of a variable, and the other's is a variable of an instance.
    let other = format!(
        "// @material: 3d\nstruct Sun {{ gain: f32 }}\n@group(3) @binding(0) var<uniform> sun: Sun;\n{FRAGMENT}"
    );
    let project = package(&[("assets/shaders/a.wgsl", &shader), ("assets/shaders/b.wgsl", &other)]);
    let save = |sun: f64, moon: f64| {
        let owners = json!({ "game/assets/shaders/a.wgsl": ["sun.gain", "moon.gain"] });
        let state = json!({ "values": { "sun.gain": sun, "moon.gain": moon }, "owners": owners });
        project.write(".tweakgen/state.json", state.to_string());
    };
    save(2.0, 3.0);
    project.run(&["apply"]).ends_with(1).says("has one default but two tuned values");
    assert_eq!(project.read("assets/shaders/a.wgsl"), shader);
    save(2.0, 2.0);
    project.run(&["apply"]).ends_with(0);
    assert_eq!(project.read("assets/shaders/a.wgsl"), shader.replace("default: 1", "default: 2"));
    assert_eq!(project.read("assets/shaders/b.wgsl"), other);
    assert!(!project.read(".tweakgen/state.json").contains("gain"));
}

#[test]
fn options_that_bevy_cannot_follow_are_refused() {
    for (option, words) in
        [("math = 'mint'", "mint"), ("defines = { A = 'b' }", "`A` cannot be `b`")]
    {
        package(&[("Cargo.toml", &format!("{MANIFEST}{option}"))])
            .run(&["check"])
            .ends_with(1)
            .says(words);
    }
}
