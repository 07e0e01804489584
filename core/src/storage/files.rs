//! The one reader and the one writer of preset files.

use std::{io, path::Path};

use tweakgen_schema::path::canonical;

use super::{Folder, Store};
use crate::{Error, ErrorKind, Preset, preset::relative_path};

impl Preset {
    /// Reads a file, or in a browser what [`save`](Self::save) put into `localStorage`.
    ///
    /// # Errors
    /// If the file cannot be read, is no preset, or is of a newer format.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (folder, file) = split(path.as_ref())?;
        read(&folder, &file)?.ok_or_else(|| {
            Error::new(ErrorKind::NotFound, format!("`{}` does not exist", path.as_ref().display()))
        })
    }

    /// Writes a file in one step. Entries that the file has already and this preset has not are kept.
    ///
    /// # Errors
    /// If the file cannot be written, or is damaged or of a newer format.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (folder, file) = split(path.as_ref())?;
        write_over(&folder, &file, self)
    }
}

/// The folder of a file, and its name there.
fn split(file: &Path) -> Result<(Folder, String), Error> {
    let name = file.file_name().and_then(|name| name.to_str()).ok_or_else(|| {
        let message = format!("`{}` is not the name of a file", file.display());
        Error::new(ErrorKind::InvalidName, message)
    })?;
    Ok((Folder::new(file.parent().unwrap_or(Path::new("")).to_owned()), name.to_owned()))
}

/// `None` if there is no such file.
pub(super) fn read(store: &dyn Store, file: &str) -> Result<Option<Preset>, Error> {
    let Some(bytes) = store.read(file).map_err(|error| failure(store, "read", file, &error))?
    else {
        return Ok(None);
    };
    let mut preset = Preset::from_bytes(&bytes).map_err(|reason| {
        let message = format!("`{}` is kept as it is, since {reason}", store.locate(file));
        Error::new(reason.kind(), message)
    })?;
    for folder in preset.entries.values_mut().filter_map(|entry| entry.folder.as_mut()) {
        if let Some(Ok(found)) = store.folder().map(|here| canonical(here.join(&folder))) {
            *folder = found;
        }
    }
    Ok(Some(preset))
}

pub(super) fn write(store: &dyn Store, file: &str, preset: &Preset) -> Result<(), Error> {
    let mut preset = preset.clone();
    for folder in preset.entries.values_mut().filter_map(|entry| entry.folder.as_mut()) {
        if folder.is_absolute()
            && let Some(way) = store.folder().and_then(|here| relative_path(&here, folder))
        {
            *folder = way;
        }
    }
    let text = preset.to_string();
    store.write(file, text.as_bytes()).map_err(|error| failure(store, "write", file, &error))
}

/// Keeps what the file has and `preset` has not. A file that cannot be read is never replaced.
pub(super) fn write_over(store: &dyn Store, file: &str, preset: &Preset) -> Result<(), Error> {
    let mut stored = read(store, file)?.unwrap_or_default();
    stored.overlay(preset);
    write(store, file, &stored)
}

pub(super) fn failure(store: &dyn Store, verb: &str, file: &str, error: &io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot {verb} `{}`: {error}", store.locate(file)))
}

#[test]
fn the_folder_of_an_image_is_stored_with_slashes_and_found_again() {
    use crate::{Value, preset::Entry};
    let scratch = tempfile::tempdir().unwrap();
    let (folder, file) =
        (scratch.path().join("game").join("bin"), scratch.path().join("to/a.json"));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("sky.png"), "").unwrap();
    let folder = canonical(folder).unwrap();
    let mut preset = Preset::default();
    preset.put("photo", Entry { folder: Some(folder.clone()), ..Entry::new("sky.png".into()) });
    preset.save(&file).unwrap();
    let text = std::fs::read_to_string(&file).unwrap();
    assert!(text.contains(r#""../game/bin": ["photo"]"#), "{text}");
    let Some(Value::Text(image)) = Preset::load(&file).unwrap().entries["photo"].value() else {
        panic!("the image is lost");
    };
    assert!(image.ends_with("/game/bin/sky.png") && !image.contains(['\\', '?']), "{image}");
    assert_eq!(canonical(image).unwrap(), folder.join("sky.png"));
}
