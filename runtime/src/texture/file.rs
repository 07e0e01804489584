//! Image files, and how their paths are stored.

use std::path::{MAIN_SEPARATOR, Path};

const MOST_BYTES: u64 = 512 << 20;

/// Relative to the working folder if it lies inside, and with `/`, so that a preset suits any checkout.
pub(crate) fn stored_path(path: &Path) -> String {
    let inside = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    match inside.or(path.is_relative().then_some(path)) {
        Some(relative) => relative.to_string_lossy().replace(MAIN_SEPARATOR, "/"),
        None => path.to_string_lossy().into_owned(),
    }
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, String> {
    let explain = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string(),
    };
    match std::fs::metadata(path).map_err(explain)? {
        // A pipe or a device might never end.
        entry if !entry.is_file() => Err("it is not a file".to_owned()),
        entry if entry.len() > MOST_BYTES => Err(format!("it is over {} MiB", MOST_BYTES >> 20)),
        _ => std::fs::read(path).map_err(explain),
    }
}
