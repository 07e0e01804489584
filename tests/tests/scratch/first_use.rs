//! A new crate that gets tweakgen from a git URL.

use std::{fs, path::Path, process::Command};

use crate::scratch::{BUILD_SCRIPT, GPU_MODULE, Outcome, Scratch, workspace};

/// A repository of the crates as they are on disk, committed or not.
fn snapshot_url() -> String {
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snapshot.git");
    let _ = fs::remove_dir_all(&repository);
    let git = |arguments: &[&str]| {
        let mut command = Command::new("git");
        command
            .args([
                "-c",
                "user.name=tests",
                "-c",
                "user.email=tests@example.com",
                "-c",
                "commit.gpgsign=false",
            ])
            .args(arguments);
        command
            .current_dir(workspace())
            .env("GIT_DIR", &repository)
            .env("GIT_WORK_TREE", workspace())
            .env_remove("GIT_INDEX_FILE");
        // The same files then give the same commit, which Cargo has built already.
        Outcome::of(command.envs(
            ["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2026-01-01T00:00:00Z")),
        ))
        .succeeds();
    };
    git(&["init", "--quiet"]);
    git(&["add", "--all"]);
    git(&["commit", "--quiet", "--no-verify", "--message", "Snapshot"]);
    format!("file://{}", repository.display())
}

#[test]
fn the_documented_api_reaches_the_gpu_and_the_panel_is_for_development() {
    let source = format!("git = {:?}", snapshot_url());
    let scratch = Scratch::with_sources("first-use", "2024", &source, &source, "");
    scratch.write("shaders/fog.wgsl", include_str!("fixtures/fog.wgsl"));
    scratch
        .write("src/main.rs", include_str!("fixtures/first_use.rs"))
        .write("src/gpu.rs", GPU_MODULE);
    let run = scratch.cargo(&["run"]).succeeds();
    assert_eq!(run.stdout, "[0.4, 0.69387174, 1.0, 1.5]\n[0.4, 0.25, 0.0, 2.5]\npanel: true\n");
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);

    // As in a release build, without optimising wgpu.
    let mut release = scratch.command(&[
        "run",
        "--config",
        "profile.dev.package.tweakgen-wgpu.debug-assertions=false",
    ]);
    assert!(Outcome::of(&mut release).succeeds().stdout.ends_with("panel: false\n"));
    assert!(Outcome::of(release.env("TWEAKGEN", "1")).succeeds().stdout.ends_with("panel: true\n"));
}

/// The test above builds and runs these files.
#[test]
fn each_line_of_the_readmes_example_is_compiled() {
    let bare = |code: &str| code.split_whitespace().collect::<String>();
    let (shader, program) =
        (include_str!("fixtures/fog.wgsl"), include_str!("fixtures/first_use.rs"));
    let compiled = bare(&[shader, program, BUILD_SCRIPT].concat());
    let readme = fs::read_to_string(workspace().join("README.md")).unwrap();
    let blocks: Vec<_> = readme
        .split("```")
        .filter_map(|it| it.strip_prefix("wgsl").or(it.strip_prefix("rust")))
        .collect();
    assert_eq!(blocks.len(), 3);
    for line in blocks.iter().flat_map(|block| block.lines()) {
        let code = if line.contains("// @") { line } else { line.split("//").next().unwrap() };
        assert!(compiled.contains(&bare(code)), "no fixture has `{line}`");
    }
}
