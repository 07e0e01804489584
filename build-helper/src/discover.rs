//! Finds the shaders that a configuration names.

use std::{
    collections::HashSet,
    ffi::OsString,
    io,
    path::{Path, PathBuf},
};

use tweakgen_reflect::{Diagnostic, files_under, is_shader};
use tweakgen_schema::path::canonical;

pub(crate) struct Input {
    pub path: PathBuf,
    /// The file's [`identity`], as a string, which is quicker to compare than a path.
    pub identity: OsString,
    /// The folders below the scanned one, then the file's name without its extension.
    pub segments: Vec<String>,
}

/// The shaders at `places`, in the order of `places` and then by path. A shader that several places
/// name is listed once, but a link is a shader of its own beside its target.
pub(crate) fn discover(places: &[PathBuf], diagnostics: &mut Vec<Diagnostic>) -> Vec<Input> {
    let key = |input: &Input| (input.identity.clone(), input.segments.last().cloned());
    let (mut inputs, mut seen) = (Vec::new(), HashSet::new());
    for place in places {
        let mut found = inputs_at(place).unwrap_or_else(|error| {
            let message = format!("cannot list `{}`: {error}", place.display());
            diagnostics.push(Diagnostic::without_span(message));
            Vec::new()
        });
        found.retain(|input| !seen.contains(&key(input)));
        seen.extend(found.iter().map(key));
        inputs.extend(found);
    }
    inputs
}

fn inputs_at(place: &Path) -> io::Result<Vec<Input>> {
    if !place.is_dir() {
        return Ok(vec![input(place.to_owned(), place.parent().unwrap_or(place))]);
    }
    Ok(files_under(place, is_shader)?.into_iter().map(|file| input(file, place)).collect())
}

/// What two paths to one file have in common.
pub(crate) fn identity(path: &Path) -> PathBuf {
    canonical(path).unwrap_or_else(|_| path.to_owned())
}

fn input(path: PathBuf, folder: &Path) -> Input {
    let name = path.strip_prefix(folder).unwrap_or(&path).with_extension("");
    let mut segments: Vec<_> =
        name.iter().map(|segment| segment.to_string_lossy().into_owned()).collect();
    segments.resize(segments.len().max(1), String::new());
    Input { segments, identity: identity(&path).into(), path }
}
