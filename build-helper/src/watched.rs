//! What Cargo, or `generate --watch`, is told to watch.

use std::{
    collections::{BTreeSet, HashSet},
    path::{Path, PathBuf},
};

use tweakgen_reflect::without_detours;

use crate::{config::Config, discover::identity};

/// The folders and files whose change calls for another run.
///
/// A folder stands for all in it, new files too. Watching a missing path would rerun every
/// build, so with no shaders this is empty, and Cargo then watches the whole package.
pub(crate) fn watched(config: &Config, root: &Path, files_read: &[PathBuf]) -> Vec<PathBuf> {
    if config.shaders.is_empty() && config.pipelines.is_empty() {
        return Vec::new();
    }
    let named = config
        .shaders
        .iter()
        .chain(&config.include)
        .chain(config.packages.values())
        .chain(&config.templates)
        .map(|path| root.join(path));
    // A folder that holds the target folder changes with every build.
    let holds_target = |folder: &PathBuf| folder.join("Cargo.toml").exists();
    let mut watched: Vec<_> = named
        .flat_map(|path| if holds_target(&path) { subfolders(&path) } else { vec![path] })
        .collect();
    let places: HashSet<_> = watched.iter().map(|it| direct(it).into_os_string()).collect();
    let is_covered = |file: &Path| {
        let mut around = file.ancestors().take_while(|folder| !folder.ends_with(".."));
        around.any(|folder| places.contains(folder.as_os_str()))
    };
    let outside: BTreeSet<_> =
        files_read.iter().map(|file| direct(file)).filter(|file| !is_covered(file)).collect();
    watched.extend(outside);
    watched
}

/// `path` without its detours through `..`, unless a link makes them lead elsewhere.
pub(crate) fn direct(path: &Path) -> PathBuf {
    let direct = without_detours(path);
    if direct == path || identity(&direct) == identity(path) { direct } else { path.to_owned() }
}

/// The folders of a package that may hold shaders.
fn subfolders(package: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(package).into_iter().flatten().flatten();
    let visible = entries
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(|entry| entry.path());
    let mut folders: Vec<_> =
        visible.filter(|path| path.is_dir() && !path.join("CACHEDIR.TAG").exists()).collect();
    folders.sort();
    folders
}
