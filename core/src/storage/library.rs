//! Preset files by name.

use std::io;

use super::{Folder, Store, files};
use crate::{Error, ErrorKind, Preset};

const EXTENSION: &str = ".json";
const LONGEST_NAME: usize = 120;
/// Windows opens a device for these, and for `com` or `lpt` with a digit, in any folder and with
/// any extension.
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];

#[derive(Debug)]
pub(crate) struct Library {
    store: Box<dyn Store>,
}

impl Default for Library {
    fn default() -> Self {
        Self::new(Folder::new("presets".into()))
    }
}

impl Library {
    pub fn new(store: impl Store + 'static) -> Self {
        Self { store: Box::new(store) }
    }

    /// The names of the presets, sorted. This lists a folder, so it is not for every frame.
    pub fn names(&self) -> Result<Vec<String>, Error> {
        let files = self.store.list().map_err(|error| self.failure("list", "", &error))?;
        let names = files
            .iter()
            .filter_map(|file| file.strip_suffix(EXTENSION))
            .filter(|name| file_of(name).is_ok());
        let mut names: Vec<_> = names.map(str::to_owned).collect();
        names.sort_by_key(|name| name.to_lowercase());
        Ok(names)
    }

    pub fn load(&self, name: &str) -> Result<Preset, Error> {
        files::read(&*self.store, &file_of(name)?)?
            .ok_or_else(|| Error::new(ErrorKind::NotFound, format!("there is no preset `{name}`")))
    }

    pub fn save(&self, name: &str, preset: &Preset) -> Result<(), Error> {
        files::write_over(&*self.store, &file_of(name)?, preset)
    }

    pub fn rename(&self, name: &str, new_name: &str) -> Result<(), Error> {
        let (file, new_file) = (file_of(name)?, file_of(new_name)?);
        if self.names()?.iter().any(|other| other != name && is_same_preset_name(other, new_name)) {
            return Err(Error::new(
                ErrorKind::InvalidName,
                format!("there is a preset `{new_name}` already"),
            ));
        }
        self.store.rename(&file, &new_file).map_err(|error| self.failure("rename", &file, &error))
    }

    pub fn delete(&self, name: &str) -> Result<(), Error> {
        let file = file_of(name)?;
        self.store.remove(&file).map_err(|error| self.failure("delete", &file, &error))
    }

    /// Saves under the name of an imported file, or with a number if that is taken. Gives the name.
    pub fn import(&self, stem: &str, preset: &Preset) -> Result<String, Error> {
        let stem = if file_of(stem).is_ok() { stem } else { "imported" };
        let taken = self.names()?;
        let mut names = (1..)
            .map(|number| if number == 1 { stem.to_owned() } else { format!("{stem} {number}") });
        let name = names
            .find(|name| taken.iter().all(|other| !is_same_preset_name(other, name)))
            .unwrap_or_default();
        self.save(&name, preset).map(|()| name)
    }

    fn failure(&self, verb: &str, file: &str, error: &io::Error) -> Error {
        files::failure(&*self.store, verb, file, error)
    }
}

/// Whether two names would be one file. Many disks do not tell upper from lower case.
pub fn is_same_preset_name(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// The file of a preset, if its name is one on every system and stays in the folder.
fn file_of(name: &str) -> Result<String, Error> {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_device = match stem.as_bytes() {
        [b'c', b'o', b'm', digit] | [b'l', b'p', b't', digit] => digit.is_ascii_digit(),
        _ => DEVICES.contains(&&*stem),
    };
    let reason = if name.trim().is_empty() {
        "is empty"
    } else if name.contains(|c: char| c.is_control() || "/\\:*?\"<>|".contains(c)) {
        "may not contain / \\ : * ? \" < > or |"
    } else if name.starts_with(['.', ' ']) || name.ends_with(['.', ' ']) {
        "may not start or end with a dot or a space"
    } else if name.len() > LONGEST_NAME {
        "is too long"
    } else if is_device {
        "is one that Windows keeps for a device"
    } else {
        return Ok(format!("{name}{EXTENSION}"));
    };
    Err(Error::new(ErrorKind::InvalidName, format!("the preset's name {reason}")))
}
