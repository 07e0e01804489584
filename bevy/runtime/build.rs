//! Checks that one Bevy is chosen, and tells the build scripts of dependants which. Sets
//! `cfg(reads_shaders)` where the shaders' files can be read again.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(reads_shaders)");
    let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let is_browser = env::var("TARGET").is_ok_and(|target| target.ends_with("-unknown-unknown"));
    if !is_browser && features.split(',').any(|feature| feature == "panel") {
        println!("cargo::rustc-cfg=reads_shaders");
    }
    match features.split(',').filter_map(|it| it.strip_prefix("bevy-")).collect::<Vec<_>>()[..] {
        [series] => println!("cargo::metadata=bevy={}", series.replace('-', ".")),
        _ => println!(
            "cargo::error=tweakgen-bevy needs the features of exactly one Bevy, such as \
             `panel-0-20`. `cargo tweakgen init` adds the right one."
        ),
    }
}
