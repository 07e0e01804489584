//! Where a package's Rust starts, and the `#[cfg]`s under which it is read.

use std::{
    collections::BTreeSet,
    env, fs,
    path::{Path, PathBuf},
};

use tweakgen_reflect::files_under;

/// Whether a file has the extension of Rust.
pub fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rs"))
}

/// A file is a root. A folder has the roots that Cargo would find in `src`, or else all of its files.
pub(crate) fn roots_at(place: &Path) -> Vec<PathBuf> {
    if !place.is_dir() {
        return vec![place.to_owned()];
    }
    let mut binaries: Vec<_> = fs::read_dir(place.join("bin"))
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    binaries.sort();
    let binaries =
        binaries.into_iter().map(|path| if path.is_dir() { path.join("main.rs") } else { path });
    let roots: Vec<_> = [place.join("lib.rs"), place.join("main.rs")]
        .into_iter()
        .chain(binaries)
        .filter(|path| is_rust(path) && path.is_file())
        .collect();
    match place.join("src") {
        source if roots.is_empty() && source.is_dir() => roots_at(&source),
        _ if roots.is_empty() => files_under(place, is_rust).unwrap_or_default(),
        _ => roots,
    }
}

/// What Cargo tells a build script of its target and features.
pub(crate) fn cfg_of_build() -> BTreeSet<String> {
    let variables = env::vars_os().filter_map(|(name, values)| {
        Some((
            name.to_str()?.strip_prefix("CARGO_CFG_")?.to_lowercase(),
            values.into_string().ok()?,
        ))
    });
    let mut cfg = BTreeSet::new();
    for (name, values) in variables {
        // Cargo spells `unix` and `target_env=""` alike.
        if values.is_empty() && !name.starts_with("target_") {
            cfg.insert(name);
        } else {
            cfg.extend(values.split(',').map(|value| format!("{name}={value}")));
        }
    }
    cfg
}
