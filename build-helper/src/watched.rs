//! What Cargo, or `generate --watch`, is told to watch.

use std::{
    collections::{BTreeSet, HashSet},
    fs, io,
    path::{Path, PathBuf},
    time::{Duration, SystemTime},
};

use tweakgen_reflect::normalize_path;

use crate::{config::Config, discover::identity};

/// The folders and files whose change calls for another run.
///
/// A folder stands for all in it, new files too.
pub(crate) fn watched(config: &Config, root: &Path, files_read: &[PathBuf]) -> Vec<PathBuf> {
    // A package with no shader is watched for new modules of Rust.
    let rust = config.rust.iter().flatten().filter(|_| config.shaders.is_empty());
    let named = config
        .shaders
        .iter()
        .chain(&config.include)
        .chain(config.packages.values())
        .chain(&config.templates)
        .chain(rust)
        .map(|path| root.join(path));
    // A folder that holds the target folder changes with every build.
    let holds_target = |folder: &PathBuf| folder.join("Cargo.toml").exists();
    let mut watched: Vec<_> = named
        .flat_map(|path| if holds_target(&path) { subfolders(&path) } else { vec![path] })
        .collect();
    let places: HashSet<_> = watched.iter().map(|it| normalize(it).into_os_string()).collect();
    let is_covered = |file: &Path| {
        let mut around = file.ancestors().take_while(|folder| !folder.ends_with(".."));
        around.any(|folder| places.contains(folder.as_os_str()))
    };
    let outside: BTreeSet<_> =
        files_read.iter().map(|file| normalize(file)).filter(|file| !is_covered(file)).collect();
    watched.extend(outside);
    watched
}

/// A folder in `out_dir` that Cargo finds changed once the `missing` folder appears. `None` if
/// that folder is there, or if no link can be made.
///
/// Cargo would rerun every build for a missing path, or for the package's own folder, which may hold
/// the target folder. But inside a watched folder it follows links, and skips those that lead nowhere.
pub(crate) fn stand_in_for_missing_folder(missing: &Path, out_dir: &Path) -> Option<PathBuf> {
    let stand_in = out_dir.join("tweakgen.watch");
    // An old link may lead to where the package was before.
    let _ = fs::remove_dir_all(&stand_in);
    if missing.exists() {
        return None;
    }
    fs::create_dir(&stand_in).ok()?;
    link_folder(missing, &stand_in.join("shaders")).ok()?;
    // What is newer than the start of this run counts as a change.
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30);
    fs::File::open(&stand_in).and_then(|folder| folder.set_modified(long_ago)).ok()?;
    Some(stand_in)
}

#[cfg(unix)]
fn link_folder(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// Windows asks for a privilege.
#[cfg(not(unix))]
fn link_folder(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// `path` without `..`, unless a link makes the shorter path lead elsewhere.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let short = normalize_path(path);
    if short == path || identity(&short) == identity(path) { short } else { path.to_owned() }
}

/// The folders of a package that may hold shaders.
fn subfolders(package: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(package).into_iter().flatten().flatten();
    let visible = entries
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(|entry| entry.path());
    let mut folders: Vec<_> =
        visible.filter(|path| path.is_dir() && !path.join("CACHEDIR.TAG").exists()).collect();
    folders.sort();
    folders
}
