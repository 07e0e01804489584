//! How the paths of files are stored, so that a preset suits any checkout.

use std::path::{Component, Path, PathBuf};

use tweakgen_schema::path::with_slashes;

/// A path as a control holds it: relative to the working folder if it lies inside, and with `/`.
pub fn portable_path(path: &Path) -> String {
    let inside = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    with_slashes(inside.unwrap_or(path))
}

/// The way from one canonical folder to another. `None` if they are on two drives.
pub(crate) fn relative_path(from: &Path, to: &Path) -> Option<PathBuf> {
    let (steps_up, down) =
        from.ancestors().enumerate().find_map(|(up, it)| Some((up, to.strip_prefix(it).ok()?)))?;
    let way: PathBuf =
        std::iter::repeat_n(Component::ParentDir, steps_up).chain(down.components()).collect();
    Some(if way.as_os_str().is_empty() { ".".into() } else { way })
}
