//! Replaces files so that a reader sees the old contents or the new, whenever the process dies.

use std::{
    fmt,
    fs::{self, File, Metadata},
    io::{self, Write as _},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
    thread,
    time::Duration,
};

use crate::path::canonical;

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
        let target = canonical(target).unwrap_or_else(|_| target.to_owned());
        let metadata = fs::metadata(&target).ok();
        if metadata.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".{}-{number}{DRAFT_SUFFIX}", std::process::id()));
        let mut file = File::create(&path)?;
        let has_hard_links = link_count(&target).is_ok_and(|count| count > 1);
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
            let bytes = fs::read(&self.path)?;
            let open = || File::options().write(true).truncate(true).open(&self.target);
            return retry_while_busy(open)?.write_all(&bytes);
        }
        retry_while_busy(|| fs::rename(&self.path, &self.target))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        self.file = None;
        let _ = fs::remove_file(&self.path);
    }
}

/// Repeats `change` for a quarter of a second while Windows refuses it because another program has
/// the file open. Virus scanners, indexers and editors open a file briefly after each write.
///
/// # Errors
/// The last error of `change`.
pub fn retry_while_busy<T>(mut change: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let is_busy = |error: &io::Error| {
        cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
    };
    for attempt in 0..8 {
        match change() {
            Err(error) if is_busy(&error) => thread::sleep(Duration::from_millis(1 << attempt)),
            result => return result,
        }
    }
    change()
}

#[cfg(unix)]
fn link_count(path: &Path) -> io::Result<u64> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&fs::metadata(path)?))
}

#[cfg(windows)]
fn link_count(path: &Path) -> io::Result<u64> {
    Ok(winapi_util::file::information(File::open(path)?)?.number_of_links())
}

#[cfg(not(any(unix, windows)))]
fn link_count(_: &Path) -> io::Result<u64> {
    Ok(1)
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

#[cfg(test)]
mod tests {
    use super::*;

    fn folder_with_file() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("fog.wgsl");
        fs::write(&file, "the old text").unwrap();
        (folder, file)
    }

    #[test]
    fn every_hard_link_gets_the_new_contents() {
        let (folder, file) = folder_with_file();
        let twin = folder.path().join("twin.wgsl");
        fs::hard_link(&file, &twin).unwrap();
        Draft::new(&file, b"new").unwrap().commit().unwrap();
        assert_eq!([file, twin].map(|path| fs::read_to_string(path).unwrap()), ["new", "new"]);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }

    #[test]
    fn a_read_only_file_is_refused() {
        let (folder, file) = folder_with_file();
        let mut permissions = fs::metadata(&file).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&file, permissions).unwrap();
        assert_eq!(Draft::new(&file, b"new").unwrap_err().to_string(), "the file is read-only");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }

    #[test]
    #[cfg(windows)]
    fn a_file_is_replaced_once_another_program_closes_the_file() {
        use std::os::windows::fs::OpenOptionsExt as _;
        const SHARE_READ: u32 = 1;
        let (folder, file) = folder_with_file();
        let reader = File::options().read(true).share_mode(SHARE_READ).open(&file).unwrap();
        Draft::new(&file, b"new").unwrap().commit().unwrap_err();
        assert_eq!(fs::read_to_string(&file).unwrap(), "the old text");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

        let draft = Draft::new(&file, b"new").unwrap();
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(20));
            drop(reader);
        });
        draft.commit().unwrap();
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    }
}
