//! The first build of each tool as a build dependency.

use std::fs;

use crate::{Result, clock, corpus::Corpus, scratch};

pub fn run(_: &Corpus) -> Result {
    let ours = format!("tweakgen-build = {{ path = {:?}", scratch::checkout().join("build-helper"));
    let naga = build("naga", "naga = { version = '30', features = ['wgsl-in'] }")?;
    let to_wgpu = build("wgsl_to_wgpu", "wgsl_to_wgpu = '0.19'")?;
    let wgsl =
        build("WGSL only", &format!("{ours}, default-features = false, features = ['wgsl'] }}"))?;
    let default = build("default features", &format!("{ours} }}"))?;
    let bindgen = build("wgsl_bindgen", "wgsl_bindgen = '0.23'")?;
    println!("  WGSL only: {:.2} of wgsl_to_wgpu, {:.2} of naga", wgsl / to_wgpu, wgsl / naga);
    println!("  default features: {:.2} of wgsl_bindgen", default / bindgen);
    Ok(())
}

fn build(name: &str, dependency: &str) -> Result<f64> {
    let package = scratch::library(&format!("[build-dependencies]\n{dependency}\n"))?;
    let root = package.path();
    fs::write(root.join("build.rs"), "fn main() {}")?;
    let time = clock::time(|| scratch::cargo("build", root, &root.join("target")))?;
    println!("  {name:<17}{time:.1} CPU-s");
    Ok(time)
}
