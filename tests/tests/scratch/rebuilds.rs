//! When Cargo runs the build script, and what it shows of it.

use std::fs;

use crate::scratch::Scratch;

const MAIN: &str = "mod shaders { tweakgen::include_generated!(); }\nfn main() {}\n";

fn reruns(scratch: &Scratch) -> bool {
    let stderr = scratch.cargo(&["build", "--verbose"]).succeeds().stderr;
    // Shown if the test fails: Cargo says why it found a crate dirty.
    println!("{stderr}");
    stderr.lines().any(|line| {
        line.contains("Running")
            && line.contains("/rebuilds-")
            && line.ends_with("build-script-build`")
    })
}

#[test]
fn the_script_reruns_for_each_change_to_a_source_and_for_nothing_else() {
    let scratch = Scratch::new("rebuilds", "");
    // With a line of its own, a script is not rerun for every file of the package.
    let script =
        "fn main() { println!(\"cargo::rerun-if-changed=build.rs\"); tweakgen_build::generate(); }";
    scratch.write("src/main.rs", MAIN).write("build.rs", script);
    // The target folder is shared, and what an earlier run left there would cost one more rerun.
    scratch.cargo(&["clean", "--package", "rebuilds"]).succeeds();
    assert!(reruns(&scratch), "the first build");
    assert!(!reruns(&scratch), "an untouched package without shaders");
    assert!(!reruns(scratch.write("plan.txt", "")), "a file that the script does not read");
    assert!(reruns(scratch.write("src/main.rs", &format!("{MAIN}\n"))), "Rust without shaders");

    scratch
        .write("shaders/a.wgsl", "#include \"../shared/k.wgsl\"\n")
        .write("shared/k.wgsl", "const K = 1;");
    if cfg!(windows) {
        scratch.write("src/main.rs", MAIN);
    }
    assert!(reruns(&scratch), "a first shader");
    assert!(!reruns(&scratch), "an untouched package");
    assert!(
        reruns(
            scratch.write("src/main.rs", &MAIN.replace("{}", "{ print!(\"{}\", shaders::a::K); }"))
        ),
        "an edit of Rust"
    );
    assert!(!reruns(scratch.write("notes.txt", "")), "a file that is neither");
    assert!(reruns(scratch.write("shared/k.wgsl", "const K = 2;")), "an edit of an include");
    assert_eq!(scratch.cargo(&["run"]).succeeds().stdout, "2");
    assert!(reruns(scratch.write("shaders/deep/b.wgsl", "const B = 1;")), "a new shader");
    assert!(reruns(scratch.write("shaders/deep/b.wgsl", "const B = 2;")), "an edit");
    fs::remove_file(scratch.path("shaders/deep/b.wgsl")).unwrap();
    assert!(reruns(&scratch), "a deletion");
    assert!(!reruns(&scratch), "an untouched package");
}

#[test]
fn faults_and_warnings_reach_cargo() {
    let scratch = Scratch::new("faults", "");
    scratch.write("src/main.rs", MAIN).write("shaders/a.wgsl", "// @rnage(0, 1)\nconst K = 1;\n");
    let stderr = scratch.cargo(&["build"]).succeeds().stderr;
    assert!(
        stderr.contains("warning: faults@0.0.0: unknown tag `@rnage`")
            && stderr.contains("did you mean `@range`?"),
        "{stderr}"
    );

    scratch.write("shaders/a.wgsl", "\nconst K = 1; // @range(5, 1)\n");
    let parts = [
        "error: faults@0.0.0: `@range`: `min` (5)",
        "--> shaders/a.wgsl:2:17",
        "2 | const K = 1; // @range(5, 1)",
        "= help:",
    ];
    let stderr = scratch.cargo(&["build"]).fails_with(&parts).stderr.replace('\u{200b}', "");
    let column_of = |part: &str| stderr.lines().find_map(|line| line.find(part));
    assert_eq!(column_of("^^^^^^"), column_of("@range(5"), "{stderr}");
    scratch.cargo(&["build"]).fails_with(&parts);
}

#[test]
fn a_file_that_needs_a_feature_names_it() {
    let scratch = Scratch::new("feature-off", "");
    scratch
        .write("src/main.rs", MAIN)
        .write("shaders/a.wesl", "import package::b::K;")
        .write("shaders/c.wgsl", "#import world::sky::Sun");
    scratch
        .cargo(&["build"])
        .fails_with(&["needs the `wesl` feature", "needs the `naga-oil` feature"]);
}

#[test]
fn a_builder_adds_to_the_manifest() {
    let scratch = Scratch::new(
        "builder",
        "[package.metadata.tweakgen]\nshaders = ['art']\ndefines = { A = 1, B = 1 }",
    );
    scratch.write("build.rs", "fn main() { tweakgen_build::Builder::new().shaders(\"one.wgsl\").include(\"lib\").define(\"B\", 5).generate(); }");
    scratch
        .write("art/sum.wgsl", "const SUM = A + B;")
        .write("one.wgsl", "#include <two.wgsl>")
        .write("lib/two.wgsl", "const TWO = 2;");
    scratch.write(
        "src/main.rs",
        &MAIN.replace("{}", "{ print!(\"{} {}\", shaders::sum::SUM, shaders::one::TWO); }"),
    );
    assert_eq!(scratch.cargo(&["run"]).succeeds().stdout, "6 2");
}
