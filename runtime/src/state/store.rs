//! Where files live. The edit state knows only [`Store`], so that a browser could supply another.

use std::{
    fmt,
    fs::{self, File, TryLockError},
    io::{self, Write as _},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
};

use crate::Error;

const DRAFT_SUFFIX: &str = ".tweakgen-draft";
/// No preset is near this size, and reading a larger file would stall a frame.
const MOST_BYTES: u64 = 64 << 20;

/// Files by name, with no folders among them.
pub(crate) trait Store: fmt::Debug + Send + Sync {
    /// `None` if there is no such file.
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>>;
    /// A reader sees all of the old contents or all of the new, whenever the process dies.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()>;
    fn rename(&self, name: &str, new_name: &str) -> io::Result<()>;
    fn remove(&self, name: &str) -> io::Result<()>;
    fn list(&self) -> io::Result<Vec<String>>;
    /// Marks the store as in use for as long as it lives. False if another has done so already.
    fn claim(&mut self) -> io::Result<bool>;
    /// A file's name in messages.
    fn locate(&self, name: &str) -> String;
}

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
        let name = name
            .ok_or_else(|| Error::new(format!("`{}` is not the name of a file", file.display())))?;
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
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        fs::create_dir_all(&self.path)?;
        // A rename would replace a link rather than its file, and a read-only file like any other.
        let path = self.path.join(name);
        let path = fs::canonicalize(&path).unwrap_or(path);
        if fs::metadata(&path).is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let draft = path.with_file_name(format!(
            ".{}-{}{DRAFT_SUFFIX}",
            std::process::id(),
            DRAFTS.fetch_add(1, Ordering::Relaxed)
        ));
        let written = File::create(&draft)
            .and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()));
        written
            .and_then(|()| fs::rename(&draft, &path))
            .inspect_err(|_| drop(fs::remove_file(&draft)))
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
}
