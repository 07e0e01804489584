//! All that the core needs of a place to keep things: a folder on disk, or the browser's storage.

use std::{any::Any, fmt, io, path::PathBuf};

/// Files by name, with no folders among them.
pub(crate) trait Store: fmt::Debug + Send + Sync {
    /// `None` if there is no such file.
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>>;
    /// A reader sees all of the old contents or all of the new, whenever the process dies.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()>;
    fn rename(&self, name: &str, new_name: &str) -> io::Result<()>;
    fn remove(&self, name: &str) -> io::Result<()>;
    fn list(&self) -> io::Result<Vec<String>>;
    /// Marks the store as in use for as long as it lives. False if another program has done so already.
    fn claim(&mut self) -> io::Result<bool>;
    /// A file's name in messages.
    fn locate(&self, name: &str) -> String;

    /// The first change after a calm is saved at once; more changes wait this many seconds.
    fn save_interval(&self) -> f64 {
        0.5
    }

    /// Keeps other programs from changing a file between a read and a write, until the result is dropped.
    fn lock(&self) -> Option<Box<dyn Any>> {
        None
    }

    /// The canonical path of the store, if it is on disk or would be.
    fn folder(&self) -> Option<PathBuf> {
        None
    }
}
