//! Reads image files.

use std::{path::Path, sync::Arc, task::Poll};

/// Only a browser may have the bytes later.
#[cfg(browser)]
pub(super) fn read(path: &Path) -> Poll<Result<Arc<[u8]>, String>> {
    crate::browser::images::read(&path.to_string_lossy())
}

#[cfg(not(browser))]
pub(super) fn read(path: &Path) -> Poll<Result<Arc<[u8]>, String>> {
    const MOST_BYTES: u64 = 512 << 20;
    let explain = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string(),
    };
    Poll::Ready(match std::fs::metadata(path).map_err(explain)? {
        // A pipe or a device might never end.
        entry if !entry.is_file() => Err("it is not a file".to_owned()),
        entry if entry.len() > MOST_BYTES => Err(format!("it is over {} MiB", MOST_BYTES >> 20)),
        _ => std::fs::read(path).map(Arc::from).map_err(explain),
    })
}
