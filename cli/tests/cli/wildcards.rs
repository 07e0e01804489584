//! Wildcards, which no shell expands on Windows.

use crate::project::Project;

fn project() -> Project {
    let valid = "const A = 1;";
    Project::new(&[
        ("fx/a.wgsl", valid),
        ("fx/B.WGSL", valid),
        ("fx/.#a.wgsl", "an editor's lock file"),
        ("fx/c.frag", "not asked for"),
        ("my fx [2]/d.wgsl", valid),
        ("my fx 2/e.wgsl", "not asked for"),
    ])
}

#[test]
fn every_command_expands_wildcards() {
    let project = project();
    let absolute = project.path(r"fx\*.wgsl");
    for pattern in [r"fx\*.wgsl", "fx/?.wgsl", r"f*\*.wgsl", absolute.to_str().unwrap()] {
        project.run(&["check", pattern]).ends_with(0).says("2 valid shaders");
    }
    let report = project.run(&["inspect", "--json", r"my fx [2]\*.wgsl"]).ends_with(0).json();
    assert_eq!(report["shaders"][0]["file"], "my fx [2]/d.wgsl");
    project.run(&["generate", r"fx\*.wgsl", "--out", "out"]).ends_with(0);
    assert!(project.path("out/a.shader.rs").exists() && project.path("out/b.shader.rs").exists());
}

#[test]
fn a_word_that_matches_nothing_stays() {
    let project = project();
    project.run(&["check", r"fx\*.wesl"]).ends_with(1).says("*.wesl");
    project.write("product.wgsl", "const_assert SIX == 6;");
    project.run(&["check", "product.wgsl", "-D", "SIX=2*3"]).ends_with(0);
}
