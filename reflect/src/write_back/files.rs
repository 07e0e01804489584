//! Stores edited files.

use std::{
    fs::{self, File, Metadata},
    io::{self, Write as _},
    path::PathBuf,
};

use super::Checked;
use crate::Diagnostic;

/// New contents for a file that exists.
#[derive(Clone, Debug)]
pub struct FileEdit {
    /// Where it is.
    pub path: PathBuf,
    /// Its name in messages.
    pub name: String,
    /// What it held when it was read.
    pub before: Vec<u8>,
    /// What it is to hold.
    pub after: Vec<u8>,
}

/// The new contents, complete on disk beside their file. It is removed unless it takes its place.
struct Draft {
    path: PathBuf,
    target: PathBuf,
    has_other_names: bool,
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

pub(super) fn changed(name: &str) -> Diagnostic {
    Diagnostic::unplaced(format!("`{name}` has changed since it was read")).help("try again")
}

/// Replaces each file in one step, once all are ready. Permissions and links stay.
///
/// # Errors
/// If a file has changed since it was read, or cannot be written.
pub fn write(edits: &[FileEdit]) -> Checked<()> {
    let failed = |edit: &FileEdit, error: io::Error| {
        Box::new(Diagnostic::unplaced(format!("cannot write `{}`: {error}", edit.name)))
    };
    let drafts = edits.iter().map(|edit| draft(edit).map_err(|error| failed(edit, error)));
    let drafts = drafts.collect::<Checked<Vec<_>>>()?;
    let has_changed = |edit: &&FileEdit| fs::read(&edit.path).ok().as_ref() != Some(&edit.before);
    if let Some(edit) = edits.iter().find(has_changed) {
        return Err(changed(&edit.name).into());
    }
    for (edit, draft) in edits.iter().zip(drafts) {
        match draft.has_other_names {
            // A rename would part it from its hard links.
            true => fs::write(&draft.target, &edit.after),
            false => fs::rename(&draft.path, &draft.target),
        }
        .map_err(|error| failed(edit, error))?;
    }
    Ok(())
}

fn draft(edit: &FileEdit) -> io::Result<Draft> {
    let target = fs::canonicalize(&edit.path)?;
    let metadata = fs::metadata(&target)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let name = target.file_name().unwrap_or_default().display();
    let path = target.with_file_name(format!(".{name}.{}.draft", std::process::id()));
    let mut file = File::create_new(&path)?;
    let draft = Draft { path, target, has_other_names: has_other_names(&metadata) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt as _, fchown};
        // Only some users may give a file away.
        let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()));
    }
    file.set_permissions(metadata.permissions())?;
    file.write_all(&edit.after)?;
    file.sync_all()?;
    Ok(draft)
}

#[cfg(unix)]
fn has_other_names(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
