//! The WGSL files on which the tools are compared.

use std::{
    fs, panic,
    path::{Path, PathBuf},
};

use tempfile::TempDir;
use tweakgen_build::__cli::{Config, Job};

use crate::{
    Result, scratch,
    tools::{TOOLS, Tool},
};

/// Copies, under names that cannot clash, of the files that naga, wgsl_to_wgpu and tweakgen accept.
/// Their includes are resolved, since the peers would refuse them.
pub struct Corpus {
    pub files: Vec<PathBuf>,
    _folder: TempDir,
}

impl Corpus {
    /// With no folders, the project's own shaders are used.
    pub fn gather(folders: &[PathBuf]) -> Result<Self> {
        let own = ["examples", "tests/shaders"].map(|folder| scratch::checkout().join(folder));
        let (folder, mut files, mut found) = (tempfile::tempdir()?, Vec::new(), 0);
        for source in if folders.is_empty() { &own } else { folders } {
            let config = Config { shaders: vec![source.clone()], ..Config::default() };
            let job = Job::new(PathBuf::new(), config);
            found += job.inputs.iter().filter(|path| is_wgsl(path)).count();
            for named in job.shaders.iter().filter(|it| is_wgsl(&it.shader.file.path)) {
                let copy = folder.path().join(format!("shader_{}.wgsl", files.len()));
                fs::write(&copy, &named.shader.code)?;
                files.push(copy);
            }
        }
        let files = TOOLS[..3].iter().fold(files, |files, (_, tool)| accepted(*tool, files));
        println!("naga, wgsl_to_wgpu and tweakgen accept {} of {found} files", files.len());
        if files.is_empty() {
            Err("name a folder with WGSL that they all accept".into())
        } else {
            Ok(Self { files, _folder: folder })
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

fn is_wgsl(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "wgsl")
}
