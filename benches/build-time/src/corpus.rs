//! The WGSL files on which the tools are compared.

use std::{
    fs, panic,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use crate::{
    Result, scratch,
    tools::{TOOLS, Tool},
};

/// Copies, under names that cannot clash, of the files that naga, wgsl_to_wgpu and tweakgen accept.
pub struct Corpus {
    pub files: Vec<PathBuf>,
    _folder: TempDir,
}

impl Corpus {
    /// With no folders, the project's own shaders are used.
    pub fn gather(folders: &[PathBuf]) -> Result<Self> {
        let own = ["examples", "tests/shaders"].map(|folder| scratch::checkout().join(folder));
        let mut found = Vec::new();
        for folder in if folders.is_empty() { &own } else { folders } {
            find(folder, &mut found)
                .map_err(|error| format!("cannot list {}: {error}", folder.display()))?;
        }
        found.sort();
        let (folder, mut files) = (tempfile::tempdir()?, Vec::new());
        for (index, original) in found.iter().enumerate() {
            files.push(folder.path().join(format!("shader_{index}.wgsl")));
            fs::copy(original, &files[index])?;
        }
        let files = TOOLS[..3].iter().fold(files, |files, (_, tool)| accepted(*tool, files));
        println!("naga, wgsl_to_wgpu and tweakgen accept {} of {} files", files.len(), found.len());
        match files.is_empty() {
            true => Err("name a folder with WGSL that they all accept".into()),
            false => Ok(Self { files, _folder: folder }),
        }
    }

    /// A package with `count` shaders, which go round the corpus. `ending` is added to each.
    pub fn package(&self, count: usize, ending: &str) -> Result<TempDir> {
        let texts =
            self.files.iter().map(fs::read_to_string).collect::<std::io::Result<Vec<_>>>()?;
        scratch::package(texts.iter().cycle().take(count).map(|text| format!("{text}\n{ending}")))
    }
}

/// Those of `files` that `tool` takes singly.
pub fn accepted(tool: Tool, mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    // A peer may refuse a file by panicking.
    panic::set_hook(Box::new(|_| {}));
    files.retain(|file| {
        panic::catch_unwind(|| tool(std::slice::from_ref(file)).is_ok()).unwrap_or(false)
    });
    drop(panic::take_hook());
    files
}

fn find(folder: &Path, found: &mut Vec<PathBuf>) -> Result {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find(&path, found)?;
        } else if path.extension().is_some_and(|it| it == "wgsl") {
            found.push(path);
        }
    }
    Ok(())
}
