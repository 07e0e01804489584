//! GLSL that a plain translation would refuse or get wrong, judged by what it draws.

use crate::{picture::Picture, project::Project};

/// Each shader ends in `bool is_right()`.
const MEANINGS: &[(&str, &str)] = &[
    (
        "a case falls through",
        "int run(int i) { int n = 0; switch (i) { case 0: n += 1; case 1: case 2: { n += 10; if (i == 2) break; }
           default: { n += 100; break; } case 7: n = 7; } return n; }
         bool is_right() { return run(one - 1) == 111 && run(one) == 110 && run(2) == 10 && run(5) == 100 && run(7) == 7; }",
    ),
    (
        "arrays of arrays",
        "const int table[2][3] = {{1, 2, 3}, {4, 5, 6}};
         bool is_right() { float a[3][2]; a[2][one] = 4.0; return table[one][2] == 6 && a[2][1] == 4.0 && a.length() == 3; }",
    ),
    (
        "a number of a vector as an out argument",
        "float bump(inout float x) { x += 1.0; return x; }
         bool is_right() { vec3 v = vec3(1, 2, 3); float r = bump(v.y) + bump(v[2]); bump(v[one]); return r == 7.0 && v == vec3(1, 4, 4); }",
    ),
    (
        "short circuits",
        "int calls = 0; bool count() { calls++; return true; }
         bool is_right() { bool b = (one == 0 && count()) || one == 1 || count(); return b && calls == 0; }",
    ),
    (
        "returns",
        "float whole() { return 2; } float open(int i) { if (i > 0) return 1.0; }
         bool is_right() { return whole() == 2.0 && open(one) == 1.0; }",
    ),
    (
        "a local hides a uniform",
        "uniform float k = 3.0; float twice(float k) { return 2.0 * k; }
         bool is_right() { float sum = k; { float k = k + 1.0; sum += k; } return sum == 7.0 && twice(1.0) == 2.0; }",
    ),
    (
        "padded uniforms",
        "uniform mat2 m = mat2(1, 2, 3, 4); uniform float w[2] = float[](5.0, 6.0); uniform bvec2 b = bvec2(false, true);
         uniform bool lit[2] = bool[](false, true);
         bool is_right() { float c[2] = w; return m * vec2(0, 1) == vec2(3, 4) && c[one] == 6.0 && b.y && !b.x && lit[one] && !lit[0]; }",
    ),
    (
        "missing functions and old names",
        "bool is_right() { float sample = 2.5, whole; float part = modf(sample, whole);
           return part == 0.5 && whole == 2.0 && part.xx == vec2(0.5) && mat2(vec4(1, 2, 3, 4))[1].x == 3.0 && mod(-1.0, 3.0) == 2.0; }",
    ),
    (
        "a macro that names a macro",
        "#define ADD(a, b) ((a) + (b))\n#define SUM ADD\n/* /* not nested */\nbool is_right() { return SUM(one, 2) == 3; }",
    ),
    (
        "samplers in a struct",
        "struct Material { sampler2D skin; float gloss; }; uniform Material material;
         bool is_right() { return texture(material.skin, vec2(0.5)).a == 1.0 && material.gloss == 0.0; }",
    ),
    (
        "an element as an out argument",
        "struct S { float x; }; void set(out float a, out float b) { a = 1.0; b = 2.0; }
         bool is_right() { float w[2]; S s; set(s.x, w[one]); return s.x == 1.0 && w[1] == 2.0; }",
    ),
    (
        "continue in a do loop",
        "bool is_right() { int i = 0, n = 0; do { if (++i == 2) continue; n += i; } while (i < 2); return n == 1 && i == 2; }",
    ),
    ("a vector of one bool", "bool is_right() { return length(vec4(one == 1)) == 2.0 && ivec2(true).y == 1; }"),
    (
        "prototypes",
        "float g(float); float f(float x) { return g(x) + 1.0; } float h(float x) { return 2.0 * x; }
         float g(float x) { return h(x); } bool is_right() { return f(1.0) == 3.0; }",
    ),
    (
        "an update reads its target last",
        "float glow = 1.0; float march() { glow = 5.0; return 1.0; }
         bool is_right() { float t = float(one); t += t *= 2.0; glow += march(); if (glow != 6.0) return false; vec3 p = vec3(one, 2, 3); p.xy -= (p = p.zyx).x;
           mat2 m = mat2(one); m += march(); return t == 4.0 && p == vec3(0, -1, 1) && m[0] == vec2(2, 1); }",
    ),
    (
        "one number of a matrix is assigned",
        "bool is_right() { mat2 m = mat2(0.0); m[1].y = 2.0; m[0].x += 3.0; return m == mat2(3, 0, 0, 2); }",
    ),
    (
        "blocks with names that the translation uses too",
        "uniform A { float a; /* @default: 2 */ } first; uniform Uniforms { float b; /* @default: 3 */ } uniforms;
         uniform C { float c; /* @default: 4 */ } out0;
         bool is_right() { do { return first.a == 2.0 && uniforms.b == 3.0 && out0.c == 4.0 && one == 1; } while (false); }",
    ),
    ("lines and octal", "#if 010 == 8 && __LINE__ == 3\nbool is_right() { return __LINE__ == 4; }\n#endif"),
    (
        "lengths from constants, values and indices",
        "bool is_right() { const int N = 2 + 1; float a[N], single, open[]; open[4] = 1.0; float b[]; float b[] = a;
           return b.length() == 3 && single == 0.0 && open[4] == 1.0; }",
    ),
    (
        "arguments are copied in, in order, and out",
        "int mixed(inout int a, out int b, int c) { b += a; a = 7; return b * 10 + c; } int pair(int a, int b) { return a * 10 + b; }
         void put(out int a, inout int at) { a = 5; at++; }
         bool is_right() { int v = one, i = 0, all[2]; put(all[i], i);
           return mixed(v, v, v) == 11 && v == 1 && pair(v, ++v) == 12 && all == int[](5, 0); }",
    ),
    (
        "an index with an effect runs once",
        "int calls; int next() { return calls++; }
         bool is_right() { vec2 a[3]; a[next()].yx += vec2(1, 2); a[next()]++; return calls == 2 && a[0].x == 2.0 && a[1].y == 1.0; }",
    ),
    (
        "whole comparisons",
        "struct S { mat2 m; int list[2]; };
         bool is_right() { S a = S(mat2(one), int[](1, 2)), b = a; b.list[one]++; return a == a && a != b && a.m == b.m; }",
    ),
    (
        "constants that WGSL refuses",
        "const float NONE = 0.0;
         bool is_right() { int zero = 0; if (one == 2) one / 0; return (1 << 31) < 0 && isinf(1.0 / NONE) && isnan(NONE / NONE)
           && one << 33 != 7 && 0x7fffffff + 1 < 0 && normalize(vec2(0)).x != 1.0 && clamp(float(one), 3.0, 2.0) == 2.0
           && (ivec2(4) / ivec2(one, 0)).x == 4 && -uint(one) == 0xffffffffu && 3.402823466e38 > float(one); }",
    ),
    (
        "conversions in constructors",
        "bool is_right() { return float(bvec2(one, 0)) == 1.0 && mat3(one == 1)[2][2] == 1.0 && ivec3(mat2(one, 2, 3, 4)).z == 3
           && mat3(mat2x3(one + 1))[2] == vec3(0, 0, 1) && bitCount(uint(one)) - 3 < 0; }",
    ),
    (
        "scopes",
        "struct ray { float far; }; float reach(ray ray) { return ray.far; }
         bool is_right() { int n = 0; switch (one) { case 0: int kept = 3; case 1: kept += 2; n = kept; }
           while (bool more = n < 4) n++; return n == 4 && reach(ray(2.0)) == 2.0; }",
    ),
    (
        "a macro is not replaced inside itself",
        "#define one (one + 1)\n#define SAME(x) x\n#define NEGATED(x) -x\n#define JOIN(a, b) a ## b\n#define is 0\n
         bool JOIN(is, _right)() { return SAME(one) == 2 && NEGATED(-1) == 1; }",
    ),
    (
        "directives in odd places",
        "#\n/* */ # /* */ define HAS defined(GL_core_profile)\n#line 200\n#if HAS && __LINE__ == 200\n
         bool is_ri\\\nght() { // continued \\\n return false;\n return gl_MaxDrawBuffers > __FILE__; }\n#endif",
    ),
    (
        "a function that only dead code calls needs no body",
        "int missing(); bool is_right() { if (1 > 2) return missing() == 0; return true; }",
    ),
    ("y points up", "bool is_right() { return dFdy(gl_FragCoord.y) == 1.0; }"),
];

#[test]
fn each_construct_keeps_its_meaning() {
    for (what, code) in MEANINGS {
        let main = "out vec4 color; void main() { color = vec4(is_right() ? 1 : 0, 0, 0, 1); }";
        let project = Project::new(&[(
            "a.frag",
            &format!("#version 430\nuniform int one = 1;\n{code}\n{main}"),
        )]);
        project.run(&["render", "a.frag", "--out", "a.png", "--size", "2x2"]).ends_with(0);
        assert_eq!(Picture::open(&project, "a.png").pixel(0, 0), [255, 0, 0, 255], "{what}");
    }
}

#[test]
fn a_block_called_color_is_not_the_output() {
    let shader = "uniform Paint { float a; /* @default: 1 */ } color;
        void mainImage(out vec4 o, vec2 p) { o = vec4(color.a, 0, 0, 1); }";
    let project = Project::new(&[("a.glsl", shader)]);
    project.run(&["render", "a.glsl", "--out", "a.png", "--size", "2x2"]).ends_with(0);
    assert_eq!(Picture::open(&project, "a.png").pixel(0, 0), [255, 0, 0, 255]);
}

#[test]
fn a_transition_sees_its_picture_upright_and_clamped() {
    let project = Project::new(&[
        (
            "ramp.glsl",
            "void mainImage(out vec4 o, vec2 p) { o = vec4(p.y < 1.0 ? 1 : 0, 0, 0, 0); }",
        ),
        (
            "slide.glsl",
            "uniform float by; // = 0.5\nvec4 transition(vec2 uv) { return getFromColor(uv - vec2(0, by)); }",
        ),
    ]);
    project.run(&["render", "ramp.glsl", "--out", "ramp.png", "--size", "2x2"]).ends_with(0);
    let column = |file| [0, 1].map(|y| Picture::open(&project, file).pixel(0, y));
    assert_eq!(column("ramp.png"), [[0, 0, 0, 255], [255, 0, 0, 255]]);
    project
        .run(&[
            "render",
            "slide.glsl",
            "--out",
            "a.png",
            "--size",
            "2x2",
            "--texture",
            "from=ramp.png",
        ])
        .ends_with(0);
    assert_eq!(column("a.png"), [[255, 0, 0, 255]; 2]);
}

#[test]
fn a_pair_shares_a_specialisation_constant() {
    let stage =
        |name, code| format!("#version 450\nlayout(constant_id = 3) const int {name} = 1;\n{code}");
    let project = Project::new(&[
        ("a.vert", &stage("KIND", "void main() { gl_Position = vec4(KIND); }")),
        (
            "a.frag",
            &stage("SORT", "layout(location = 0) out vec4 o; void main() { o = vec4(SORT); }"),
        ),
    ]);
    project.run(&["check", "."]).ends_with(0).says("1 valid shader,");
}

/// The first pixel of what `arguments` render.
fn first_pixel(project: &Project, arguments: &[&str]) -> [u8; 4] {
    project
        .run(&[&["render", "--out", "out.png", "--size", "2x2"], arguments].concat())
        .ends_with(0);
    Picture::open(project, "out.png").pixel(0, 0)
}

/// With `grid.png`, whose texel at `x, y` from the bottom left has the red `x` and the green `y`.
fn with_grid(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    project.write(
        "grid.glsl",
        "void mainImage(out vec4 o, vec2 p) { o = vec4(floor(p), 0, 0) / 255.0; }",
    );
    project.run(&["render", "grid.glsl", "--out", "grid.png", "--size", "8x4"]).ends_with(0);
    project
}

#[test]
fn lookups_find_the_texels_that_opengl_finds() {
    let checks = [
        "texelFetchOffset(grid, ivec2(1, 1), 0, ivec2(2, 1)).xy, vec2(3, 2)",
        "textureOffset(grid, at(1, 1), ivec2(3, 1)).xy, vec2(4, 2)",
        "textureProjLod(grid, vec3(at(5, 3) * 2.0, 2), 0.0).xy, vec2(5, 3)",
        "textureGather(grid, at(2.5, 1.5), 1), vec4(2, 2, 1, 1)",
        "textureGatherOffset(grid, at(2.5, 1.5), ivec2(one, 0)), vec4(3, 4, 4, 3)",
        "textureGatherOffsets(grid, at(0.5, 0.5), ivec2[](ivec2(1, 0), ivec2(2, 0), ivec2(5, 0), ivec2(0))), vec4(1, 2, 5, 0)",
        "second(layers, one).xy, vec2(6, 2)",
    ];
    let all: String = checks
        .iter()
        .zip(0..)
        .map(|(check, bit)| format!("wrong |= int(!near({check})) << {bit};"))
        .collect();
    let shader = format!(
        "#version 430
         uniform sampler2D grid, layers[2]; uniform int one = 1; out vec4 o;
         #define near(found, wanted) (distance(found * 255.0, wanted) < 0.1)
         vec2 at(float x, float y) {{ return (vec2(x, y) + 0.5) / vec2(8, 4); }}
         vec4 second(sampler2D all[2], int which) {{ return texture(all[which], at(6, 2)); }}
         void main() {{ int wrong; {all} o = vec4(wrong, 0, 0, 255) / 255.0; }}"
    );
    let project = with_grid(&[("a.frag", &shader)]);
    let textures = ["--texture", "grid=grid.png", "--texture", "layers_1=grid.png"];
    assert_eq!(first_pixel(&project, &[&["a.frag"], &textures[..]].concat()), [0, 0, 0, 255]);
}

#[test]
fn opengl_needs_no_colour() {
    assert_eq!(
        first_pixel(&Project::new(&[("a.frag", "void main() { discard; }")]), &["a.frag"]),
        [0; 4]
    );
}

#[test]
fn a_pixel_that_leaves_a_loop_early_takes_no_further_step() {
    let shader = "void mainImage(out vec4 o, vec2 p) {
        float t = p.x;
        for (o += 100.0; o.x > 0.0 && t > 1.0; o -= 1.0) t *= 0.5;
        o /= 255.0;
    }";
    let project = Project::new(&[("a.glsl", shader)]);
    project.run(&["render", "a.glsl", "--out", "a.png", "--size", "8x2"]).ends_with(0);
    let picture = Picture::open(&project, "a.png");
    assert_eq!([0, 1, 2, 4].map(|x| picture.pixel(x, 0)[0]), [100, 99, 98, 97]);
}

#[test]
fn pixel_centres_can_be_whole_numbers() {
    let shader = "#version 330
        layout(pixel_center_integer) in vec4 gl_FragCoord; out vec4 o;
        void main() { o = vec4(gl_FragCoord.xy, 0, 1); }";
    assert_eq!(first_pixel(&Project::new(&[("a.frag", shader)]), &["a.frag"]), [0, 255, 0, 255]);
}

#[test]
fn the_vertex_stage_beside_a_fragment_stage_is_used() {
    let fragment = "#version 330\nin vec2 tint; out vec4 o; void main() { o = vec4(tint, 0, 1); }";
    for (vertex, wanted) in [
        (
            "void main() { tint = vec2(0.2, 1); gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }",
            [51, 255],
        ),
        (
            "in vec2 uv; in vec3 position; void main() { tint = uv.yx; gl_Position = vec4(position, 1); }",
            [191, 64],
        ),
    ] {
        let project = Project::new(&[
            ("a.frag", fragment),
            ("a.vert", &format!("#version 330\nout vec2 tint; {vertex}")),
        ]);
        assert_eq!(first_pixel(&project, &["a.frag"])[..2], wanted);
    }
}

#[test]
fn shadertoy_files_are_drawn_as_the_site_draws_them() {
    let project = Project::new(&[
        ("buffalo.glsl", "#define mainImage(O, U) O = vec4(U.x < 1.0, isnan(0.0 / 0.0), 0, 0)"),
        ("Buffer A.glsl", "void mainImage(out vec4 o, vec2 p) { o = vec4(1, 0, 0, 0.2); }"),
    ]);
    assert_eq!(first_pixel(&project, &["buffalo.glsl"]), [255, 255, 0, 255]);
    assert_eq!(first_pixel(&project, &["Buffer A.glsl"]), [255, 0, 0, 51]);
}

#[test]
fn the_host_fills_dates_rates_and_sizes() {
    let project = with_grid(&[
        (
            "toy.glsl",
            "uniform sampler2D iChannel1;
             void mainImage(out vec4 o, vec2 p) {
                 for (int i = 1; i < 2; i++) o.x = iChannelResolution[i].x + texture(iChannel1, p).b;
                 o = vec4(o.x, iFrameRate, iDate.x - 1970.0 + iDate.y + iDate.z, 0) / 255.0;
             }",
        ),
        (
            "viewer.frag",
            "uniform sampler2D u_tex0; uniform vec2 u_tex0Resolution;
             void main() { gl_FragColor = vec4(u_tex0Resolution, 0, 255) / 255.0; }",
        ),
    ]);
    let mut render =
        project.command(&["render", "toy.glsl", "--out", "a.png", "--fps", "25", "--size", "1x1"]);
    render.args(["--texture", "iChannel1=grid.png"]).env("SOURCE_DATE_EPOCH", "951782400");
    assert!(render.status().unwrap().success());
    assert_eq!(Picture::open(&project, "a.png").pixel(0, 0), [8, 25, 30 + 1 + 29, 255]);
    assert_eq!(
        first_pixel(&project, &["viewer.frag", "--texture", "u_tex0=grid.png"]),
        [8, 4, 0, 255]
    );
}

#[test]
fn libretro_stores_its_output_as_the_format_says() {
    for (format, grey) in [("", 128), ("#pragma format R8G8B8A8_SRGB", 188)] {
        let shader = format!(
            "#version 450\n{format}
             layout(push_constant) uniform Push {{ vec4 SourceSize, OutputSize; }} params;
             #pragma stage vertex
             layout(location = 0) in vec4 Position; void main() {{ gl_Position = Position; }}
             #pragma stage fragment
             layout(binding = 2) uniform sampler2D Source; layout(location = 0) out vec4 o;
             void main() {{ o = vec4(0.502, params.OutputSize.z * 2.0, 0, params.SourceSize.w * 0.8); }}"
        );
        let project = with_grid(&[("a.slang", &shader)]);
        assert_eq!(
            first_pixel(&project, &["a.slang", "--texture", "Source=grid.png"]),
            [grey, 255, 0, 51]
        );
    }
}

#[test]
fn an_imported_picture_of_isf_is_shown() {
    let shader = |path| {
        format!(
            r#"/*{{ "ISFVSN": "2", "IMPORTED": {{ "grid": {{ "PATH": "{path}" }} }} }}*/
            void main() {{ gl_FragColor = IMG_PIXEL(grid, vec2(5.5, 2.5)); }}"#
        )
    };
    let project = with_grid(&[("a.fs", &shader("grid.png")), ("b.fs", &shader("gone.png"))]);
    assert_eq!(first_pixel(&project, &["a.fs"]), [5, 2, 0, 255]);
    project
        .run(&["render", "b.fs", "--out", "b.png", "--size", "1x1"])
        .ends_with(0)
        .says("`grid` cannot show");
}

#[test]
fn one_run_reports_each_wrong_statement() {
    let lines = |source| {
        let report = Project::new(&[("a.frag", source)])
            .run(&["inspect", "--json", "a.frag"])
            .ends_with(1)
            .json();
        report["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["line"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    let types =
        "void f() { Unknown u;\n u.x++;\n int i = 0.5;\n i.z; }\nvoid main() { if (1) g(); }";
    assert_eq!(lines(types), [1, 3, 4, 5, 5]);
    assert_eq!(
        lines("void f() { 1 +;\n for (;;;) { 2; }\n 3; }\nfloat 4;\nvoid main() { (5; }"),
        [1, 2, 4, 5]
    );
}

#[test]
fn a_computed_constant_reaches_rust_unless_a_plain_one_has_its_name() {
    let shader = "const float ROOT = sqrt(4.0), A = sqrt(9.0), a = 1.5; void main() {}";
    let project = Project::new(&[("k.frag", shader)]);
    project.run(&["generate", "--out", "out", "k.frag"]).ends_with(0);
    let code = project.read("out/k.shader.rs");
    assert!(
        code.contains("const ROOT: f32 = 2.0") && code.contains("const A: f32 = 1.5"),
        "{code}"
    );
}
