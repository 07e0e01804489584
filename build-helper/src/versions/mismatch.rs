//! Reports a package whose wgpu, egui or Bevy is not tweakgen's. rustc would say at each call that a
//! `Device` is not a `Device`.

use std::{collections::BTreeSet, env, fs, path::Path};

use tweakgen_reflect::{Severity, files_under};

use super::{
    library::{BEVY, EGUI, Library, WGPU, series},
    lock_file::LockFile,
};
use crate::crate_roots::is_rust;

/// The series that the runtime has. Its build script tells this one, under the runtime's name.
pub(crate) fn chosen(library: &Library) -> Option<String> {
    let name = library.name.to_uppercase();
    ["_WGPU", "_BEVY", ""].iter().find_map(|it| env::var(format!("DEP_TWEAKGEN{it}_{name}")).ok())
}

/// The message for the package of this build script, if it needs one.
pub(crate) fn check(root: &Path) -> Option<(Severity, String)> {
    let chosen: Vec<_> = [&WGPU, &EGUI, &BEVY]
        .into_iter()
        .filter_map(|library| Some((library, chosen(library)?)))
        .collect();
    if chosen.is_empty() {
        return None;
    }
    let lock = root.ancestors().find_map(|it| fs::read_to_string(it.join("Cargo.lock")).ok())?;
    // The usual lock file has one version of each, and need not be parsed.
    let has_two =
        |library: &Library| lock.matches(&format!("name = \"{}\"", library.name)).nth(1).is_some();
    if !chosen.iter().any(|(library, _)| has_two(library)) {
        return None;
    }
    let package =
        ["CARGO_PKG_NAME", "CARGO_PKG_VERSION"].map(|it| env::var(it).unwrap_or_default());
    let read_sources = || {
        let files = files_under(&root.join("src"), is_rust).unwrap_or_default();
        files.iter().filter_map(|file| fs::read_to_string(file).ok()).collect()
    };
    compare(&chosen, &LockFile::parse(&lock), &package.join(" "), read_sources)
}

/// A program may hold two versions of a library as long as their types never meet. So a mismatch
/// is an error only where the source shows that they do.
fn compare(
    chosen: &[(&Library, String)],
    lock: &LockFile<'_>,
    package: &str,
    read_sources: impl Fn() -> String,
) -> Option<(Severity, String)> {
    let reached = lock.reached_from(package);
    let mut found = Vec::new();
    for (library, ours) in chosen {
        let own = || reached.iter().filter(|(package, _)| package.name == library.name);
        let Some(&(nearest, distance)) = own().next() else { continue };
        // A direct dependency is what the package's code names, whatever else is further down.
        let is_near = |at| distance > 1 || at == 1;
        if own().any(|&(package, at)| is_near(at) && series(package.version) == ours) {
            continue;
        }
        let sources = read_sources();
        let imports = imported_from_tweakgen(&sources);
        if imports.contains(library.name) || imports.contains("*") {
            continue;
        }
        let is_error = types_meet(library, &sources, &imports);
        if is_error || distance == 1 {
            found.push((is_error, explain(library, ours, series(nearest.version))));
        }
    }
    let is_error = found.iter().any(|(is_error, _)| *is_error);
    let texts: Vec<_> = found.into_iter().map(|(_, text)| text).collect();
    let severity = if is_error { Severity::Error } else { Severity::Warning };
    (!texts.is_empty()).then(|| (severity, texts.join(" Also, ")))
}

fn types_meet(library: &Library, sources: &str, imports: &BTreeSet<&str>) -> bool {
    let imports_any = |names: &[&str]| names.iter().any(|name| imports.contains(name));
    let calls_any = |calls: &[&str]| calls.iter().any(|call| sources.contains(call));
    if *library == BEVY {
        return true;
    }
    if *library == EGUI {
        return imports_any(&["Panel"]) && calls_any(&["panel.show(", "panel.ui("]);
    }
    imports_any(&["Uniform", "Storage", "Slots", "Texture", "VertexBuffer", "Overlay"])
        || calls_any(&["::shader_module(", "::pipeline_layout("])
}

/// The name after each `tweakgen::`, or the names in the braces there.
fn imported_from_tweakgen(sources: &str) -> BTreeSet<&str> {
    let is_mark = |it: char| !it.is_alphanumeric() && it != '_' && it != '*';
    let paths = sources.split("tweakgen::").skip(1).filter_map(|rest| {
        if rest.starts_with('{') { rest.split(';').next() } else { rest.split(is_mark).next() }
    });
    paths.flat_map(|path| path.split(is_mark)).collect()
}

fn explain(library: &Library, ours: &str, theirs: &str) -> String {
    let name = library.name;
    if !library.versions.contains(&theirs) {
        let way_out = if *library != EGUI {
            "set `target = \"data\"` under `[package.metadata.tweakgen]` and depend on `tweakgen-core`"
        } else {
            "draw the panel with `tweakgen::Overlay`"
        };
        return format!("{}. Change its {name}, or {way_out}.", library.lacks(theirs));
    }
    let package = if *library == BEVY { "" } else { "`package = \"tweakgen-wgpu\"` and " };
    format!(
        "this package has {name} {theirs}, but its tweakgen is set to {name} {ours}, and their types \
         do not mix. Run `cargo tweakgen init`, which gives `tweakgen` in Cargo.toml \
         {package}the feature `{}`.",
        library.feature(theirs)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For a package with these dependencies and this source, whose tweakgen is the released crate.
    fn outcome(dependencies: &[&str], source: &str) -> Option<(Severity, String)> {
        let package = |name: &str, version: &str, dependencies: &[&str]| {
            let lines: String = dependencies.iter().map(|it| format!(" \"{it}\",\r\n")).collect();
            format!(
                "[[package]]\nname = \"{name}\"\nversion = \"{version}\"\ndependencies = [\n{lines}]\n\n"
            )
        };
        let lock = [
            package("bevy", "0.19.1", &[]),
            package("bevy", "0.20.1", &[]),
            package("eframe", "0.38.0", &["egui 0.38.1", "wgpu 30.0.2"]),
            package("egui", "0.37.0", &[]),
            package("egui", "0.38.1", &[]),
            package("game", "0.1.0", &[dependencies, &["tweakgen"]].concat()),
            package("pixels", "0.17.0", &["wgpu 29.0.4"]),
            package("tweakgen", "0.1.0", &["egui 0.37.0", "wgpu 30.0.2"]),
            package("wgpu", "24.0.0", &[]),
            package("wgpu", "29.0.4", &[]),
            package("wgpu", "30.0.2", &[]),
            package("wgpu", "31.0.1", &[]),
        ];
        let chosen = [(&WGPU, "30"), (&EGUI, "0.37"), (&BEVY, "0.20")]
            .map(|(it, series)| (it, series.to_owned()));
        compare(&chosen, &LockFile::parse(&lock.concat()), "game 0.1.0", || source.to_owned())
    }

    #[test]
    fn types_that_meet_are_an_error_that_names_the_way_out() {
        let uniform = "struct App { fog: tweakgen::Uniform<Fog>, device: wgpu::Device }";
        for (dependencies, source, words) in [
            (&["wgpu 31.0.1"][..], uniform, "the feature `wgpu-31`"),
            (&["eframe", "wgpu 31.0.1"], "fog::shader_module(&device);", "the feature `wgpu-31`"),
            (&["pixels"], "use tweakgen::{Panel, Overlay};", "the feature `wgpu-29`"),
            (&["eframe"], "use tweakgen::Panel; self.panel.show(ctx)", "the feature `egui-0-38`"),
            (&["wgpu 24.0.0"], uniform, "`target = \"data\"`"),
            (&["bevy 0.19.1"], "", "Cargo.toml the feature `bevy-0-19`"),
        ] {
            let (severity, text) = outcome(dependencies, source).unwrap();
            assert!(severity == Severity::Error && text.contains(words), "{text}");
        }
    }

    #[test]
    fn a_program_that_compiles_is_never_refused() {
        let severity = |dependencies, source| outcome(dependencies, source).map(|it| it.0);
        let own_uniform =
            "use tweakgen::ShaderData; Uniform::new(); device.create_shader_module(m)";
        assert_eq!(severity(&["wgpu 31.0.1"], own_uniform), Some(Severity::Warning));
        assert_eq!(severity(&["pixels"], own_uniform), None);
        assert_eq!(severity(&["wgpu 31.0.1"], "use tweakgen::{Uniform, wgpu as old};"), None);
        assert_eq!(severity(&["wgpu 31.0.1"], "use tweakgen::*; fog::shader_module(d)"), None);
        assert_eq!(severity(&["eframe", "pixels"], "use tweakgen::Uniform;"), None);
        assert_eq!(severity(&[], "use tweakgen::{Uniform, Panel}; panel.show(ctx)"), None);
    }
}
