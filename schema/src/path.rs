//! One spelling of a path, to compare, to show and to store.

use std::{
    borrow::Cow,
    io,
    path::{MAIN_SEPARATOR, Path, PathBuf},
};

/// [`std::fs::canonicalize`] without Windows' `\\?\` prefix. Cargo refuses a path with that prefix,
/// and such a path never equals a path that a user or Cargo gives.
///
/// # Errors
/// If nothing is at `path`.
pub fn canonical(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = std::fs::canonicalize(path)?;
    Ok(without_verbatim_prefix(&path).unwrap_or(path))
}

/// A path as it is stored, with `/` on every system.
pub fn with_slashes(path: &Path) -> String {
    let path = without_verbatim_prefix(path).map_or(Cow::Borrowed(path), Cow::Owned);
    let text = path.to_string_lossy();
    // Behind the prefix, `/` is no separator.
    if text.starts_with(VERBATIM) { text.into_owned() } else { text.replace(MAIN_SEPARATOR, "/") }
}

const VERBATIM: &str = r"\\?\";

/// `None` if the path has no such prefix, or needs the prefix. A long path does not, since the
/// standard library adds the prefix again.
fn without_verbatim_prefix(path: &Path) -> Option<PathBuf> {
    if !cfg!(windows) {
        return None;
    }
    let rest = path.to_str()?.strip_prefix(VERBATIM)?;
    let plain = rest.strip_prefix(r"UNC\").map_or(rest.to_owned(), |share| format!(r"\\{share}"));
    // Windows reads a name such as `nul` or `fog.` differently in a plain path.
    std::path::absolute(&plain).ok().filter(|absolute| absolute.as_os_str() == plain.as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_canonical_path_starts_as_the_current_folder_does() {
        let here = std::env::current_dir().unwrap();
        assert_eq!(canonical("src/../Cargo.toml").unwrap(), here.join("Cargo.toml"));
    }

    #[test]
    fn a_stored_path_has_slashes() {
        assert_eq!(with_slashes(&Path::new("art").join("fog.png")), "art/fog.png");
    }

    #[test]
    #[cfg(windows)]
    fn the_prefix_goes_unless_the_path_needs_the_prefix() {
        let long = "folder/".repeat(50);
        for (path, stored) in [
            (r"\\?\C:\art\fog.png", "C:/art/fog.png"),
            (r"\\?\UNC\server\share\fog.png", "//server/share/fog.png"),
            (&format!(r"\\?\C:\{}a", long.replace('/', r"\")), &format!("C:/{long}a")),
            (r"\\?\C:\art\fog.", r"\\?\C:\art\fog."),
            (r"\\?\C:\art\nul", r"\\?\C:\art\nul"),
            (r"\\?\Volume{1}\fog.png", r"\\?\Volume{1}\fog.png"),
        ] {
            assert_eq!(with_slashes(Path::new(path)), stored);
        }
    }
}
