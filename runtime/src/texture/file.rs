//! Reads image files.

use std::path::Path;

const MOST_BYTES: u64 = 512 << 20;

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
