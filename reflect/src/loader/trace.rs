//! What a reading took from the file system, so that a later run can tell whether to repeat it.

use std::path::PathBuf;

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

/// A query with its answer.
#[derive(Clone, Debug, PartialEq)]
pub struct FileDependency {
    /// What was asked.
    pub query: FileQuery,
    /// The path that it was asked of.
    pub path: PathBuf,
    /// A [`digest`](crate::digest), or 1 for yes. It is 0 for no, and for a file that cannot be read.
    pub answer: u64,
}

/// What the reading of one input relied on, beside the options, and what it reported.
#[derive(Debug, Default)]
pub struct Trace {
    /// The input's own file is the first.
    pub dependencies: Vec<FileDependency>,
    /// Whether it imports a struct of Rust, or would if there were one of that name.
    pub relies_on_rust: bool,
    /// The diagnostics that reading this input gave.
    pub diagnostics: Vec<Diagnostic>,
}
