//! The first build of each tool as a build dependency.

use std::fs;

use crate::{Result, clock, corpus::Corpus, scratch};

pub fn run(_: &Corpus) -> Result {
    let ours = format!("tweakgen-build = {{ path = {:?}", scratch::checkout().join("build-helper"));
    let tools = [
        ("naga", "naga = { version = '30', features = ['wgsl-in'] }".to_owned()),
        ("wgsl_to_wgpu", "wgsl_to_wgpu = '0.19'".to_owned()),
        ("WGSL only", format!("{ours}, default-features = false, features = ['wgsl'] }}")),
        ("default features", format!("{ours} }}")),
        ("wgsl_bindgen", "wgsl_bindgen = '0.23'".to_owned()),
    ];
    let mut packages = Vec::new();
    for (_, dependency) in &tools {
        let package = scratch::library(&format!("[build-dependencies]\n{dependency}\n"))?;
        fs::write(package.path().join("build.rs"), "fn main() {}")?;
        packages.push(package);
    }
    let times = clock::medians(3, |tool| {
        scratch::cargo("build", packages[tool].path(), tempfile::tempdir()?.path())
    })?;
    for ((name, _), time) in tools.iter().zip(times) {
        println!("  {name:<17}{time:.1} CPU-s");
    }
    let [_, to_wgpu, wgsl, default, bindgen] = times;
    println!("  WGSL only: {:.2} of wgsl_to_wgpu", wgsl / to_wgpu);
    println!("  default features: {:.2} of wgsl_bindgen", default / bindgen);
    Ok(())
}
