//! Lists folders and reads files, within the limits.

use std::{
    collections::HashSet,
    fs,
    io::{self, Read as _},
    path::{Component, Path, PathBuf},
    sync::Arc,
};

use tweakgen_schema::path::canonical;

use crate::{digest, limits};

pub(super) fn of_content(identity: &Path, bytes: &[u8]) -> u64 {
    digest(&(identity.as_os_str(), bytes))
}

/// What a folder has, with the answer that stands for it in a trace.
pub(super) type Listing<T> = (Arc<[T]>, u64);

/// `path` without each folder that a `..` leaves again. Links are not looked at.
pub fn normalize_path(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir if direct.file_name().is_some() => drop(direct.pop()),
            _ => direct.push(part),
        }
    }
    direct
}

pub(super) fn list_shaders(folder: &Path) -> Listing<PathBuf> {
    let shaders = files_under(folder, crate::is_shader).unwrap_or_default();
    let answer = digest(&*shaders);
    (shaders.into(), answer)
}

pub(super) fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for ever.
    let Some(metadata) = fs::metadata(path).ok().filter(fs::Metadata::is_file) else {
        return Err(io::Error::other("it is not a file"));
    };
    let mut bytes =
        Vec::with_capacity(metadata.len().min(limits::SOURCE_BYTES as u64) as usize + 1);
    fs::File::open(path)?.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::SOURCE_BYTES {
        Err(io::Error::other(format!(
            "it is larger than the limit of {} MiB",
            limits::SOURCE_BYTES >> 20
        )))
    } else {
        Ok(bytes)
    }
}

/// The `wanted` files in a folder and below, sorted. Hidden entries, such as editors' lock files,
/// and Cargo's target folders are left out.
///
/// # Errors
/// If a folder cannot be listed.
pub fn files_under(folder: &Path, wanted: fn(&Path) -> bool) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    // Each with the real paths of the folders around it, since links may lead in a circle.
    let mut pending = vec![(folder.to_owned(), Vec::new())];
    // Following a link once keeps folders that link to each other from being listed in every order.
    let mut followed_links = HashSet::new();
    while let Some((folder, mut around)) = pending.pop() {
        let openable = if folder.as_os_str().is_empty() { Path::new(".") } else { &folder };
        let real = canonical(openable)?;
        if around.contains(&real) {
            continue;
        }
        around.push(real.clone());
        let mut names = fs::read_dir(openable)?
            .map(|entry| Ok(entry?.file_name()))
            .collect::<io::Result<Vec<_>>>()?;
        names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
        names.sort();
        for name in names {
            let path = folder.join(&name);
            if !path.is_dir() {
                if wanted(&path) {
                    files.push(path);
                }
            } else if !path.join("CACHEDIR.TAG").exists()
                && (!path.is_symlink() || followed_links.insert(real.join(name)))
            {
                pending.push((path, around.clone()));
            }
        }
    }
    files.sort();
    Ok(files)
}
