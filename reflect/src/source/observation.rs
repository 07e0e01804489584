//! What a reading took from the file system, so that a later run can tell whether to repeat it.

use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher as _},
    path::{Path, PathBuf},
};

use super::{
    Loader,
    loader::{list_shaders, read_bounded},
};
use crate::Diagnostic;

/// What a reader asks of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileQuery {
    /// Which file it is, and its bytes.
    Content,
    /// Whether it is a file.
    IsFile,
    /// Whether it is a folder.
    IsFolder,
    /// Which shaders are in it and below.
    Shaders,
    /// Which of those name themselves with `#define_import_path`, and how.
    Modules,
}

impl FileQuery {
    /// The [`FileDependency::answer`] that a reader would get now.
    pub fn ask(self, path: &Path) -> u64 {
        match self {
            Self::Content => (fs::canonicalize(path))
                .and_then(|identity| Ok(of_content(&identity, &read_bounded(path)?)))
                .unwrap_or(0),
            Self::IsFile => path.is_file().into(),
            Self::IsFolder => path.is_dir().into(),
            Self::Shaders => list_shaders(path).1,
            Self::Modules => Loader::new(Path::new("")).list_modules(path).1,
        }
    }
}

/// A question with its answer.
#[derive(Clone, Debug, PartialEq)]
pub struct FileDependency {
    /// What was asked.
    pub question: FileQuery,
    /// Of what.
    pub path: PathBuf,
    /// A [`digest`], or 1 for yes. It is 0 for no, and for a file that cannot be read.
    pub answer: u64,
}

/// What the reading of one input relied on, beside the options, and what it reported.
#[derive(Debug, Default)]
pub struct Trace {
    /// Its own file is the first.
    pub observations: Vec<FileDependency>,
    /// Whether it imports a struct of Rust, or would if there were one of that name.
    pub relies_on_rust: bool,
    /// Those of the run's diagnostics that it gave.
    pub diagnostics: Vec<Diagnostic>,
}

/// It is comparable only within one executable.
pub fn digest(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn of_content(identity: &Path, bytes: &[u8]) -> u64 {
    digest(&(identity.as_os_str(), bytes))
}
