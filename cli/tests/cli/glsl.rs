//! GLSL that naga alone refuses or gets wrong, judged by what it draws.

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
