//! A store on disk.

use std::{
    any::Any,
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
};

use tweakgen_schema::file::{DRAFT_SUFFIX, Draft};

use super::Store;
use crate::{Error, ErrorKind};

/// No preset is near this size, and reading a larger file would stall a frame.
const MOST_BYTES: u64 = 64 << 20;

/// A folder on disk. It is created at the first write.
#[derive(Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    lock: Option<File>,
}

impl Folder {
    pub fn new(path: PathBuf) -> Self {
        Self { path, lock: None }
    }

    /// The folder of a file, and its name there.
    pub fn around(file: &Path) -> Result<(Self, String), Error> {
        let name = file.file_name().and_then(|name| name.to_str());
        let name = name.ok_or_else(|| {
            Error::new(
                ErrorKind::InvalidName,
                format!("`{}` is not the name of a file", file.display()),
            )
        })?;
        Ok((Self::new(file.parent().unwrap_or(Path::new("")).to_owned()), name.to_owned()))
    }
}

impl Store for Folder {
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let path = self.path.join(name);
        match fs::metadata(&path) {
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                Ok(None)
            }
            Ok(metadata) if !metadata.is_file() || metadata.len() > MOST_BYTES => {
                Err(io::Error::other("it is not a file of a preset's size"))
            }
            _ => fs::read(path).map(Some),
        }
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.path)?;
        Draft::new(&self.path.join(name), bytes)?.synced()?.commit()
    }

    fn rename(&self, name: &str, new_name: &str) -> io::Result<()> {
        fs::rename(self.path.join(name), self.path.join(new_name))
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        fs::remove_file(self.path.join(name))
    }

    fn list(&self) -> io::Result<Vec<String>> {
        match fs::read_dir(self.path.join(".")) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            entries => entries?
                .filter_map(|entry| {
                    entry.map(|entry| entry.file_name().into_string().ok()).transpose()
                })
                .collect(),
        }
    }

    fn claim(&mut self) -> io::Result<bool> {
        // An earlier claim of this store would pass for another program's.
        self.lock = None;
        fs::create_dir_all(&self.path)?;
        let file = File::options().append(true).create(true).open(self.path.join("state.lock"))?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return Ok(false),
            Err(TryLockError::Error(error)) => return Err(error),
            Ok(()) => self.lock = Some(file),
        }
        // With no other copy running, a draft is what a killed one left.
        for draft in self.list()?.iter().filter(|name| name.ends_with(DRAFT_SUFFIX)) {
            self.remove(draft)?;
        }
        Ok(true)
    }

    fn locate(&self, name: &str) -> String {
        self.path.join(name).display().to_string()
    }

    /// Where a folder cannot be locked, as on Windows, the moment between read and write is unguarded.
    fn lock(&self) -> Option<Box<dyn Any>> {
        let folder = File::open(self.path.join(".")).ok()?;
        folder.lock().ok()?;
        Some(Box::new(folder))
    }

    fn folder(&self) -> Option<PathBuf> {
        let path = std::path::absolute(self.path.join(".")).ok()?;
        path.ancestors().find_map(|existing| {
            Some(fs::canonicalize(existing).ok()?.join(path.strip_prefix(existing).ok()?))
        })
    }
}
