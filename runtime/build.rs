//! Passes on the versions that tweakgen-wgpu reports, since Cargo tells only direct dependants.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for library in ["WGPU", "EGUI"] {
        if let Ok(version) = std::env::var(format!("DEP_TWEAKGEN_WGPU_{library}")) {
            println!("cargo::metadata={library}={version}");
        }
    }
}
