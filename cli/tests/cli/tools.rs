//! The drawing of `inspect`, `generate --watch`, completions, help and colour.

use std::{
    io::{BufRead as _, BufReader},
    process::Stdio,
    sync::mpsc,
    time::Duration,
};

use crate::project::Project;

fn uniform(members: &str) -> String {
    format!(
        "struct In {{ x: f32 }} struct P {{ {members} }} @group(0) @binding(0) var<uniform> p: P;"
    )
}

fn inspect(members: &str) -> String {
    Project::new(&[("a.wgsl", &uniform(members))]).run(&["inspect", "a.wgsl"]).ends_with(0).stdout
}

#[test]
fn inspect_draws_padding_and_suggests_only_orders_that_hold() {
    let text = inspect(
        "a: f32, v: vec3f, b: f32, w: vec3f, m: mat3x3f, c: vec2f, big: array<vec4f, 99>, d: f32",
    );
    assert!(
        text.contains(&format!("0  [a             ]{}\n", "·".repeat(48))) && text.contains('⋮'),
        "{text}"
    );
    assert!(text.contains("takes 1680 bytes: v, a, w, b, m, big, c, d"), "{text}");
    let reordered = inspect(
        "v: vec3f, a: f32, w: vec3f, b: f32, m: mat3x3f, big: array<vec4f, 99>, c: vec2f, d: f32",
    );
    assert!(
        reordered.contains("P: 1680 bytes") && !reordered.contains("this order"),
        "{reordered}"
    );
    // In a uniform, neither may `inner` follow `v` at byte 12, nor `a` follow `inner` at once.
    assert!(!inspect("inner: In, v: vec3f").contains("this order"));
    assert!(!inspect("a: f32, @align(32) b: f32").contains("this order"));
}

#[test]
fn inspect_prints_its_object_for_a_wrong_package() {
    let project =
        Project::new(&[("Cargo.toml", "[package]\nname = \"a\"\n[workspace]"), ("src/lib.rs", "")]);
    let report = project.run(&["inspect", "--json", "-p", "b"]).ends_with(2).json();
    assert_eq!(report["diagnostics"][0]["message"], "the workspace has no package `b`");
}

#[test]
fn watching_outlives_a_fault_and_sees_new_files() {
    let project = Project::new(&[("in/a.wgsl", &uniform("first: f32"))]);
    let mut command = project.command(&["generate", "in", "--out", "out", "--watch"]);
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let ((sender, lines), stderr) = (mpsc::channel(), BufReader::new(child.stderr.take().unwrap()));
    std::thread::spawn(move || {
        stderr.lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
    });
    let says = |text: &str| {
        std::iter::from_fn(|| lines.recv_timeout(Duration::from_secs(20)).ok())
            .any(|line| line.contains(text))
    };
    let steps = [
        ("a", "struct {".to_owned(), "error"),
        ("a", uniform("second: f32"), "1 shader"),
        ("b", uniform("c: f32"), "2 shaders"),
    ];
    let followed = says("1 shader")
        && steps.iter().all(|(name, source, answer)| {
            project.write(&format!("in/{name}.wgsl"), source);
            says(answer)
        });
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(followed && project.read("out/a.shader.rs").contains("second"));
}

#[test]
fn each_command_has_examples_and_completions() {
    let project = Project::new(&[]);
    let shells = ["bash", "zsh", "fish", "powershell", "elvish"];
    let scripts = shells.map(|shell| project.run(&["completions", shell]).ends_with(0).stdout);
    for command in ["init", "check", "inspect", "generate", "apply", "completions"] {
        assert!(project.run(&[command, "--help"]).ends_with(0).stdout.contains("Examples:"));
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
    project.run(&["completions", "dos"]).ends_with(2);
}

#[test]
fn colour_yields_to_pipes_and_no_color() {
    let project = Project::new(&[("a.wgsl", &uniform("a: f32"))]);
    let is_coloured = |variables: &[&str]| {
        let mut command = project.command(&["inspect", "a.wgsl"]);
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[]) && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
