//! Finds the shaders that a configuration names.

use std::{
    collections::HashSet,
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
};

use tweakgen_reflect::{Diagnostic, files_under, is_shader};

pub(crate) struct Input {
    pub path: PathBuf,
    /// Its [`identity`], as a string, which is quicker to compare than a path.
    pub identity: OsString,
    /// The folders below the scanned one, then the file's name without its extension.
    pub segments: Vec<String>,
}

/// The shaders at `places`, each once, in the order of `places` and then by path.
pub(crate) fn discover(places: &[PathBuf], diagnostics: &mut Vec<Diagnostic>) -> Vec<Input> {
    let mut inputs = Vec::new();
    for place in places {
        if !place.is_dir() {
            inputs.push(input(place.clone(), place.parent().unwrap_or(place)));
            continue;
        }
        match files_under(place, is_shader) {
            Ok(files) => inputs.extend(files.into_iter().map(|file| input(file, place))),
            Err(error) => diagnostics
                .push(Diagnostic::unplaced(format!("cannot list `{}`: {error}", place.display()))),
        }
    }
    let mut seen = HashSet::new();
    inputs.retain(|input| seen.insert(input.identity.clone()));
    inputs
}

/// What two paths to one file have in common.
pub(crate) fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn input(path: PathBuf, folder: &Path) -> Input {
    let name = path.strip_prefix(folder).unwrap_or(&path).with_extension("");
    let mut segments: Vec<_> =
        name.iter().map(|segment| segment.to_string_lossy().into_owned()).collect();
    segments.resize(segments.len().max(1), String::new());
    Input { segments, identity: identity(&path).into(), path }
}
