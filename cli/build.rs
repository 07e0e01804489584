//! Records what `#[cfg]` holds for the machine that this program is built for.

use std::{env, process::Command};

fn main() {
    let variable = |name| env::var_os(name).expect("Cargo sets it for every build script");
    let output = Command::new(variable("RUSTC"))
        .args(["--print", "cfg", "--target"])
        .arg(variable("TARGET"))
        .output()
        .expect("Cargo has just run this rustc");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let entries =
        String::from_utf8_lossy(&output.stdout).replace('"', "").replace(['\r', '\n'], " ");
    println!("cargo::rustc-env=HOST_CFG={entries}");
    println!("cargo::rerun-if-changed=build.rs");
}
