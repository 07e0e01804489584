//! Past a limit there is a clear refusal, and up to it an answer.

use crate::project::Project;

#[track_caller]
fn refused(source: &str, reason: &str) {
    refused_at("a.wgsl", source, reason);
}

/// `place` is a file's name, or a name and a line such as `a.frag:3:`.
#[track_caller]
fn refused_at(place: &str, source: &str, reason: &str) {
    let name = place.split(':').next().unwrap();
    let stderr = Project::new(&[(name, source)]).run(&["check", name]).ends_with(1).stderr;
    assert!(stderr.contains(reason) && stderr.contains(place) && stderr.len() < 10_000, "{stderr}");
}

#[track_caller]
fn accepted(source: &str) {
    Project::new(&[("a.wgsl", source)]).run(&["check", "a.wgsl"]).ends_with(0);
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

#[test]
fn file_size() {
    refused(&" ".repeat((4 << 20) + 1), "larger than the limit of 4 MiB");
}

#[test]
fn nesting() {
    let brackets = |depth| format!("const k = {}1{};", "(".repeat(depth), ")".repeat(depth));
    accepted(&brackets(64));
    refused(&brackets(50_000), "nested more than 64 levels");
    refused(
        &format!(
            "struct S0 {{ a: f32 }}\n{}",
            lines(100, |n| format!("struct S{n} {{ a: S{} }}", n - 1))
        ),
        "nested more than 64 levels",
    );
    refused(&"#ifdef A\n".repeat(100), "nested more than 64 levels");
    refused(&format!("#if {}\n#endif", "!".repeat(100_000)), "nested more than 64 levels");
}

#[test]
fn chains() {
    let sum = |terms| format!("fn f(x: f32) -> f32 {{ return x{}; }}", " + x".repeat(terms));
    let branches =
        |count| format!("fn f(x: bool) {{ if x {{}}{} }}", " else if x {}".repeat(count));
    accepted(&sum(2_000));
    accepted(&branches(1_999));
    refused(&sum(100_000), "2000 operators");
    refused(&branches(10_000), "2000 operators");
}

#[test]
fn declarations() {
    // Each needs the next, so that naga must go all the way down before it can finish any.
    let chain = |count| {
        lines(count, |n| format!("const k{n}: i32 = k{};", n + 1))
            + &format!("const k{}: i32 = 1;", count + 1)
    };
    accepted(&chain(4_999));
    refused(&chain(5_000), "at most 5000 declarations");
}

#[test]
fn macros() {
    refused(
        &format!("#define M0 x\n{}M40", lines(40, |n| format!("#define M{n} M{0} M{0}", n - 1))),
        "macros expand past the limit",
    );
    refused(
        &format!("#define M0 x\n{}M99", lines(99, |n| format!("#define M{n} M{}", n - 1))),
        "nested more than 64 levels",
    );
    accepted("#define k k\nconst k = 1;");
}

#[test]
fn include_depth() {
    let project = Project::new(&[]);
    for number in 0..100 {
        project.write(&format!("{number}.wgsl"), format!("#include \"{}.wgsl\"", number + 1));
    }
    project.run(&["check", "0.wgsl"]).ends_with(1).says("includes are nested more than 64 levels");
}

#[test]
fn uniforms_and_controls() {
    accepted("@group(0) @binding(0) var<uniform> u: array<vec4f, 4096>;");
    refused(
        "@group(0) @binding(0) var<uniform> u: array<vec4f, 65537>;",
        "the limit for a uniform is 1048576",
    );
    refused(
        "@group(0) @binding(0) var<storage> u: array<f32, 100000000>; // @gui",
        "more than 65536 controls",
    );
    refused("@group(4000000000) @binding(0) var<uniform> u: f32;", "limit of 64 groups");
}

#[test]
fn structs_that_double_at_every_level() {
    let structs =
        lines(26, |n| format!("struct S{n} {{ a: A{0}, b: S{0} }}\nalias A{n} = S{n};", n - 1));
    refused(
        &format!("struct S0 {{ a: f32 }}\nalias A0 = S0;\n{structs}var<private> u: S26;"),
        "more than 20000 members",
    );
}

#[test]
fn structs_that_double_in_glsl_and_in_a_mirror() {
    let structs = lines(40, |n| format!("struct S{n} {{ S{} a, b; }};", n - 1));
    let source = format!("struct S0 {{ float a; }};\n{structs}S40 s; void main() {{}}");
    refused_at("a.frag:14:", &source, "more than 20000 members");

    let structs = lines(40, |n| format!("#[repr(C)] struct S{n} {{ a: S{0}, b: S{0} }}", n - 1));
    let mirror = "// @mirrors: a::U\n#[repr(C)] struct U { a: f32, b: S40 }";
    let rust = format!("#[repr(C)] struct S0 {{ a: f32 }}\n{structs}{mirror}");
    let wgsl = "struct U { a: f32 }\n@group(0) @binding(0) var<uniform> u: U;";
    let project = Project::new(&[("a.rs", &rust), ("a.wgsl", wgsl)]);
    let run = project.run(&["check", "a.rs", "a.wgsl"]).ends_with(1);
    run.says("more than 20000 members").says("a.rs:14:");
}

#[test]
fn copies_of_constants() {
    let reason = "more than 2000000 numbers";
    let doubling = lines(40, |n| format!("const a{n} = array(a{0}, a{0});", n - 1));
    refused_at("a.wgsl:20:", &format!("const a0 = 1;\n{doubling}"), reason);
    refused_at("a.wgsl:20:", &format!("fn f() {{ const a0 = 1;\n{doubling}}}"), reason);
    refused_at("a.wgsl:1:", "const a = -array<f32, 400000000>();", reason);

    let numbers = ["1.0f"; 10_000].join(", ");
    let uses = "_ = t[i];".repeat(250);
    accepted(&format!("const t = array({numbers});\nfn f(i: i32) {{ {uses} }}"));

    // Numbers are folded, not copied.
    accepted(&(lines(60, |n| format!("const a{n} = a{0} * a{0};", n - 1)) + "const a0 = 1;"));
}

#[test]
fn glsl_that_nests_chains_or_multiplies() {
    let in_main = |code: String| format!("uniform float k;\nvoid main() {{ {code}; }}");
    refused_at("a.frag:2:", &in_main(format!("{}k", "(".repeat(100_000))), "nested more than 64");
    for link in ["- ", "k + ", "k = ", "k > 0.0 ? k : ", "if (k > 0.0) "] {
        refused_at("a.frag:2:", &in_main(link.repeat(3_000) + "k"), "more than 2000 operators");
    }
    let doubling =
        lines(40, |n| format!("const int a{n}[]{} = {{a{1}, a{1}}};", "[2]".repeat(n), n - 1));
    refused_at(
        "a.frag:20:",
        &format!("const int a0[] = {{1, 2}};\n{doubling}"),
        "more than 2000000 numbers",
    );

    let copies = "sum = lights[i].m[0] + lights[i + 1].m[1];".repeat(8_000);
    let block = "uniform Light { vec4 m[2]; } lights[16]; uniform int i; vec4 sum;";
    refused_at(
        "a.frag:2:",
        &format!("{block}\nvoid main() {{ {copies} }}"),
        "as WGSL, the shader is over",
    );
}

#[test]
fn long_glsl_is_accepted() {
    let chain = |link: &str| format!("gl_FragColor.x += {}k;", link.repeat(500));
    let cases = lines(1_000, |n| format!("case {n}: gl_FragColor.y += k;"));
    let code = [
        chain("k * 2.0 + "),
        chain("k > 1.0 ? f(k) : "),
        chain("k < 1.0 ? k : "),
        format!("switch (int(k)) {{ {cases} }}"),
    ];
    let source = format!(
        "uniform float k; float f(float x) {{ return x; }} void main() {{ {} }}",
        code.concat()
    );
    Project::new(&[("a.frag", &source)]).run(&["check", "a.frag"]).ends_with(0);
}

#[test]
fn tokens_functions_and_errors() {
    refused(&"const_assert true;".repeat(100_000), "at most 250000 tokens");
    refused(
        &format!("fn f() {{ {} }}", "_ = 1;".repeat(6_000)),
        "a function may have at most 20000 tokens",
    );
    refused(
        &format!("const table = array({});", "1,".repeat(30_000)),
        "at most 40000 tokens together",
    );
    refused(&lines(2_001, |n| format!("fn f{n}() {{}}")), "at most 2000 functions");
    let stderr = Project::new(&[("a.wgsl", &"// @rnage(0, 1)\n".repeat(100_000))])
        .run(&["check", "a.wgsl"])
        .ends_with(1)
        .stderr;
    assert!(
        stderr.contains("more than 200 errors and warnings")
            && stderr.ends_with("1 error, 200 warnings\n"),
        "{stderr}"
    );
}

#[test]
fn immediates() {
    let used = |vectors| {
        format!(
            "var<immediate> u: array<vec4f, {vectors}>;\n@compute @workgroup_size(1) fn main() {{ let all = u; }}"
        )
    };
    accepted(&used(16));
    refused(&used(17), "at most 256 bytes");
}

#[test]
fn nesting_in_rust() {
    let arrays = format!("{}f32{}", "[".repeat(200_000), "; 1]".repeat(200_000));
    let generics = format!("{}f32{}", "Option<".repeat(100_000), ">".repeat(100_000));
    for (source, reason) in [
        (format!("// @gui\nstruct P {{ a: {arrays} }}"), "nested more than 64 levels"),
        (format!("// @gui\nstruct P {{ a: A }}\ntype A = {arrays};"), "nested more than 64 levels"),
        (format!("// @gui\nstruct P {{ a: {generics} }}"), "more than 2000 tokens"),
    ] {
        let run = Project::new(&[("a.rs", &source)]).run(&["check", "a.rs"]).ends_with(1);
        assert!(run.says(reason).stderr.len() < 10_000);
    }
}
