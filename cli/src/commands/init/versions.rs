//! The libraries whose types pass between an application and tweakgen. With another version of one,
//! rustc would only say that a `Device` is not a `Device`.

use std::path::Path;

use cargo_metadata::{
    Dependency, MetadataCommand,
    semver::{Version, VersionReq},
};
use tweakgen_reflect::{Diagnostic, Severity};

const SHARED: [(&str, &str); 4] =
    [("wgpu", "30"), ("egui", "0.37"), ("eframe", "0.37"), ("winit", "0.30")];

/// Those of the package at `root`, of every kind and for every target.
pub fn dependencies(root: &Path) -> Vec<Dependency> {
    let manifest = root.join("Cargo.toml");
    // Cargo reports a manifest that it cannot read at the first build.
    let metadata = MetadataCommand::new().manifest_path(&manifest).no_deps().exec();
    let packages = metadata.into_iter().flat_map(|metadata| metadata.packages);
    let own = packages.filter(|package| package.manifest_path == manifest);
    own.flat_map(|package| package.dependencies).collect()
}

/// A warning for each shared library that a package has in another version.
pub fn mismatches(dependencies: &[Dependency]) -> Vec<Diagnostic> {
    let mismatch = |dependency: &Dependency| {
        let (name, version) = SHARED.iter().find(|(name, _)| *name == dependency.name)?;
        let message =
            format!("tweakgen uses {name} {version}, but this package {}", dependency.req);
        let warning =
            Diagnostic { severity: Severity::Warning, ..Diagnostic::without_span(message) };
        let help =
            format!("their types will not fit; write `{name} = \"{version}\"` in Cargo.toml");
        (!overlap(&dependency.req, &version.parse().ok()?)).then(|| warning.help(help))
    };
    dependencies.iter().filter_map(mismatch).collect()
}

/// Where two ranges overlap, one holds the start of the other.
fn overlap(a: &VersionReq, b: &VersionReq) -> bool {
    let starts = a.comparators.iter().chain(&b.comparators);
    starts
        .map(|it| Version::new(it.major, it.minor.unwrap_or(0), it.patch.unwrap_or(0)))
        .any(|version| a.matches(&version) && b.matches(&version))
}

#[test]
fn the_versions_are_those_of_the_workspace() {
    let manifest = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml"));
    let manifest: toml_edit::DocumentMut = manifest.unwrap().parse().unwrap();
    for (name, version) in SHARED {
        let entry = &manifest["workspace"]["dependencies"][name];
        assert_eq!(entry.get("version").unwrap_or(entry).as_str(), Some(version), "{name}");
    }
}
