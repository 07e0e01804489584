//! The files of a saved state: `state.json`, and those that stand in while it cannot be read.

use std::{collections::BTreeSet, path::Path};

use super::{Folder, Store, files};
use crate::{Error, ErrorKind, Preset};

/// A random number that each new state gets. A running program that finds another number knows
/// that the values which it saved before are gone.
pub(super) const STATE_ID: &str = "id";
const MOST_FILES: usize = 9;

/// One reading of a saved state.
#[derive(Debug, Default)]
pub struct StateFiles {
    /// The values of all readable files. `None` if there is no such file.
    pub state: Option<Preset>,
    /// The files that cannot be read, and the stand-ins whose values move.
    pub messages: Vec<Error>,
    /// The first name that no unreadable file has.
    file: Option<String>,
    /// The readable files after `file`.
    stand_ins: Vec<String>,
}

impl StateFiles {
    /// Reads the state that a panel would load from `folder`.
    pub fn in_folder(folder: &Path) -> Self {
        Self::read(&Folder::new(folder.to_owned()))
    }

    /// Takes values out of the state in `folder`.
    ///
    /// # Errors
    /// If the state cannot be written.
    pub fn remove_values(folder: &Path, keys: &BTreeSet<String>) -> Result<(), Error> {
        let store = Folder::new(folder.to_owned());
        let _lock = store.lock();
        let mut files = Self::read(&store);
        let Some(mut state) = files.state.take() else { return Ok(()) };
        state.entries.retain(|key, _| !keys.contains(key));
        files.write(&store, &state)
    }

    /// The name of the file that holds the state, or will.
    pub fn file_name(&self) -> Option<&str> {
        self.file.as_deref()
    }

    pub(super) fn read(store: &dyn Store) -> Self {
        let (mut found, mut unreadable) = (Self::default(), Vec::new());
        for number in 1..=MOST_FILES {
            let name =
                if number == 1 { "state.json".to_owned() } else { format!("state-{number}.json") };
            let read = match files::read(store, &name) {
                Ok(Some(state)) if state.has_unreadable_owners() => {
                    let message = format!(
                        "`{}` is kept as it is, since its `owners` are damaged",
                        store.locate(&name)
                    );
                    unreadable.push(Error::new(ErrorKind::InvalidFormat, message));
                    continue;
                }
                Ok(read) => read,
                Err(error) => {
                    unreadable.push(error);
                    continue;
                }
            };
            let file = found.file.get_or_insert_with(|| name.clone());
            let Some(values) = read else { continue };
            if *file != name {
                let (from, to) = (store.locate(&name), store.locate(file));
                let message = format!("The values that were saved in `{from}` move to `{to}`.");
                found.messages.push(Error::new(ErrorKind::Notice, message));
                found.stand_ins.push(name);
            }
            found.state.get_or_insert_default().merge_later(&values);
        }
        let outcome = match &found.file {
            Some(file) => format!("Values are saved in `{}`.", store.locate(file)),
            None => "No file is left to save values in.".to_owned(),
        };
        let explained = |error: Error| Error::new(error.kind(), format!("{error}. {outcome}"));
        found.messages.extend(unreadable.into_iter().map(explained));
        found
    }

    pub(super) fn has_stand_ins(&self) -> bool {
        !self.stand_ins.is_empty()
    }

    /// Writes `state`, which then makes the stand-ins needless.
    pub(super) fn write(&self, store: &dyn Store, state: &Preset) -> Result<(), Error> {
        let Some(file) = &self.file else {
            return Err(Error::new(ErrorKind::Io, "every name has a file that cannot be read"));
        };
        files::write(store, file, state)?;
        for name in &self.stand_ins {
            store.remove(name).map_err(|error| files::failure(store, "delete", name, &error))?;
        }
        Ok(())
    }
}
