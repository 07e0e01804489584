//! Replaces files so that a reader sees the old contents or the new, whenever the process dies.

use std::{
    fmt,
    fs::{self, File, Metadata},
    io::{self, Write as _},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
};

/// Ends the name of a [`Draft`]. Only a killed process leaves such a file behind.
pub const DRAFT_SUFFIX: &str = ".tweakgen-draft";

/// New contents, complete on disk beside their file. Dropping a draft removes it.
#[derive(Debug)]
pub struct Draft {
    file: Option<File>,
    path: PathBuf,
    target: PathBuf,
    has_hard_links: bool,
}

impl Draft {
    /// Writes `bytes` beside `target`, with the target's owner and permissions if the target exists.
    ///
    /// # Errors
    /// If the target is read-only, or its folder cannot be written.
    pub fn new(target: &Path, bytes: &[u8]) -> io::Result<Self> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        // A rename would replace a link rather than its file, and a read-only file like any other.
        let target = fs::canonicalize(target).unwrap_or_else(|_| target.to_owned());
        let metadata = fs::metadata(&target).ok();
        if metadata.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".{}-{number}{DRAFT_SUFFIX}", std::process::id()));
        let mut file = File::create(&path)?;
        let has_hard_links = metadata.as_ref().is_some_and(has_hard_links);
        let mut draft = Self { file: None, path, target, has_hard_links };
        if let Some(metadata) = &metadata {
            copy_owner(metadata, &file);
            file.set_permissions(metadata.permissions())?;
        }
        file.write_all(bytes)?;
        draft.file = Some(file);
        Ok(draft)
    }

    /// Waits for the disk, so that the contents also survive a power cut.
    ///
    /// # Errors
    /// If the disk refuses the contents.
    pub fn synced(self) -> io::Result<Self> {
        if let Some(file) = &self.file {
            file.sync_all()?;
        }
        Ok(self)
    }

    /// Puts the draft in the target's place.
    ///
    /// # Errors
    /// If the target cannot be replaced.
    pub fn commit(mut self) -> io::Result<()> {
        self.file = None;
        if self.has_hard_links {
            // A rename would part the file from its other names.
            return fs::copy(&self.path, &self.target).map(drop);
        }
        fs::rename(&self.path, &self.target)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        self.file = None;
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(unix)]
fn has_hard_links(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

#[cfg(not(unix))]
fn has_hard_links(_: &Metadata) -> bool {
    false
}

#[cfg(unix)]
fn copy_owner(from: &Metadata, to: &File) {
    use std::os::unix::fs::{MetadataExt as _, fchown};
    // Only some users may give a file away.
    let _ = fchown(to, Some(from.uid()), Some(from.gid()));
}

#[cfg(not(unix))]
fn copy_owner(_: &Metadata, _: &File) {}

/// New contents for a file that exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileEdit {
    /// Where the file is.
    pub path: PathBuf,
    /// The file's name in messages.
    pub name: String,
    /// What the file held when it was read.
    pub before: Vec<u8>,
    /// What the file is to hold.
    pub after: Vec<u8>,
}

impl FileEdit {
    /// The edit that takes this edit back.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { before: self.after.clone(), after: self.before.clone(), ..self.clone() }
    }
}

/// Why a [`FileEdit`] was not made. Each variant has the file's name.
#[derive(Debug)]
pub enum EditError {
    /// The file no longer holds what the edit starts from.
    Changed(String),
    /// The file cannot be written.
    Io(String, io::Error),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Changed(name) => write!(f, "`{name}` has changed since it was read"),
            Self::Io(name, error) => write!(f, "cannot write `{name}`: {error}"),
        }
    }
}

impl std::error::Error for EditError {}

/// Replaces each file, once the drafts of all files are ready.
///
/// # Errors
/// If a file has changed since it was read, or cannot be written.
pub fn apply_edits(edits: &[FileEdit]) -> Result<(), EditError> {
    let failed = |edit: &FileEdit, error| EditError::Io(edit.name.clone(), error);
    let mut drafts = Vec::new();
    for edit in edits {
        let draft = Draft::new(&edit.path, &edit.after).and_then(Draft::synced);
        drafts.push(draft.map_err(|error| failed(edit, error))?);
    }
    for edit in edits {
        if fs::read(&edit.path).ok().as_ref() != Some(&edit.before) {
            return Err(EditError::Changed(edit.name.clone()));
        }
    }
    for (edit, draft) in edits.iter().zip(drafts) {
        draft.commit().map_err(|error| failed(edit, error))?;
    }
    Ok(())
}
