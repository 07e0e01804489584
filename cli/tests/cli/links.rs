//! Shaders that are symbolic links.

use std::os::unix::fs::symlink;

use crate::project::Project;

const UNIFORM: &str = "struct P { k: f32 }\n@group(0) @binding(0) var<uniform> p: P;";

fn names(project: &Project, paths: &[&str]) -> Vec<String> {
    let report = project.run(&[&["inspect", "--json"], paths].concat()).ends_with(0).json();
    let shaders = report["shaders"].as_array().unwrap().iter();
    shaders.map(|shader| shader["name"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_link_and_its_target_are_both_modules() {
    let project = Project::new(&[
        ("art/m.wgsl", UNIFORM),
        ("art/lib/seed.wgsl", "const SEED = 1;"),
        ("art/noise.wgsl", "#import seed"),
    ]);
    for (target, link) in
        [("m.wgsl", "a.wgsl"), ("m.wgsl", "z.wgsl"), ("lib", "old"), ("..", "lib/up")]
    {
        symlink(target, project.path("art").join(link)).unwrap();
    }
    assert_eq!(names(&project, &["art"]), ["a", "lib/seed", "m", "noise", "old/seed", "z"]);
    assert_eq!(names(&project, &["art/a.wgsl", "art/m.wgsl", "./art/m.wgsl"]), ["a", "m"]);
    project.run(&["generate", "art", "--out", "out"]).ends_with(0);
    let root = project.read("out/mod.rs");
    assert!(["a", "m", "z"].iter().all(|name| root.contains(&format!("pub mod {name}"))), "{root}");
}

#[test]
fn a_link_also_imports_from_beside_its_target() {
    let project = Project::new(&[
        (
            "vendor/plain.wgsl",
            "#include \"near.wgsl\"\n#include \"far.wgsl\"\nconst_assert NEAR + FAR == 3;",
        ),
        ("vendor/oil.wgsl", "#import far::FAR\n#import far.wgsl as F\nconst_assert FAR == F::FAR;"),
        ("vendor/linked.wesl", "import super::far::FAR;\nconst_assert FAR == 2;"),
        ("vendor/far.wgsl", "const FAR = 2;"),
        ("vendor/near.wgsl", "const NEAR = 0;"),
        ("art/near.wgsl", "const NEAR = 1;"),
    ]);
    for name in ["plain.wgsl", "oil.wgsl", "linked.wesl"] {
        symlink(format!("../vendor/{name}"), project.path("art").join(name)).unwrap();
    }
    assert_eq!(names(&project, &["art"]), ["linked", "near", "oil", "plain"]);
}
