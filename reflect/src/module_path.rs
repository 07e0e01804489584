//! Finds the shader that a tag names as generated code does, such as the `fog` of `fog::Params`.

use std::path::{Path, PathBuf};

use heck::ToSnakeCase as _;

use crate::loader::Loader;

/// Whether two names differ at most in their case convention.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    a == b || a.to_snake_case() == b.to_snake_case()
}

/// Whether `module` is how generated code calls the shader `name` at `path`, or the end of that.
pub(crate) fn is_module(path: &Path, name: &str, module: &[impl AsRef<str>]) -> bool {
    let folders = path.iter().rev().skip(1).map(|folder| folder.to_string_lossy().into_owned());
    let mut own = [name.to_owned()].into_iter().chain(folders);
    (module.iter().map(AsRef::as_ref).rev())
        .take_while(|segment| !["crate", "shaders"].contains(segment))
        .all(|segment| own.next().is_some_and(|own| is_same_name(&own, segment)))
}

/// The shader files in `folders` and below, each with its name.
pub(crate) fn shaders_in(
    folders: impl Iterator<Item = PathBuf>,
    loader: &mut Loader,
) -> Vec<(PathBuf, String)> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let paths = folders.flat_map(|folder| loader.shaders_under(&folder).to_vec());
    paths.map(|path| (path.clone(), stem(&path))).collect()
}
