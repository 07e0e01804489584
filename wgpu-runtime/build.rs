//! Sets `cfg(browser)`. Checks that one wgpu and at most one egui are chosen, and tells
//! the build scripts of dependants which.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(browser)");
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("FAMILY") == "wasm" && target("OS") == "unknown" {
        println!("cargo::rustc-cfg=browser");
    }

    let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let features: Vec<_> = features.split(',').collect();
    for (library, is_needed) in [("wgpu", true), ("egui", features.contains(&"panel"))] {
        let versions = features.iter().filter_map(|it| it.strip_prefix(library)?.strip_prefix('-'));
        let versions: Vec<_> = versions.filter(|it| it.starts_with(char::is_numeric)).collect();
        match versions[..] {
            [version] => println!("cargo::metadata={library}={}", version.replace('-', ".")),
            [] if is_needed => println!(
                "cargo::error=tweakgen-wgpu needs a feature that names the version of {library}. \
                 `cargo tweakgen init` adds the right one."
            ),
            [] => {}
            [first, second, ..] => println!(
                "cargo::error=the features `{library}-{first}` and `{library}-{second}` of \
                 tweakgen-wgpu are both on, and a build can have only one {library}. The crate \
                 `tweakgen` turns on `wgpu-30` and `egui-0-37`. \
                 `cargo tree -e features -i tweakgen-wgpu` shows which package asks for each."
            ),
        }
    }
}
