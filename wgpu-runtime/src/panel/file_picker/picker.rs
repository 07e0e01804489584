//! The folder that the file chooser shows, and what may be chosen in it.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use egui::Id;

use super::Mode;

#[derive(Clone)]
pub struct Entry {
    pub name: OsString,
    pub is_folder: bool,
}

#[derive(Clone)]
pub struct Picker {
    pub mode: Mode,
    pub title: String,
    pub extensions: &'static [&'static str],
    /// What had the keyboard, and gets it back.
    pub opener: Option<Id>,
    pub folder: PathBuf,
    pub entries: Vec<Entry>,
    pub typed: String,
    pub error: String,
    /// The file that the next confirmation replaces.
    pub replacing: Option<PathBuf>,
    pub wants_focus: bool,
    /// The frame in which it was asked for.
    pub launched: u64,
}

impl Picker {
    fn fits(&self, path: &Path) -> bool {
        let is_known = |own| self.extensions.iter().any(|known| own == *known);
        path.extension().map(|own| own.to_ascii_lowercase()).is_some_and(is_known)
    }

    pub fn enter(&mut self, folder: &Path) {
        let listing = match std::fs::read_dir(folder) {
            Ok(listing) => listing,
            Err(error) => return self.error = format!("Cannot list the folder: {error}"),
        };
        let mut entries: Vec<_> = listing
            .flatten()
            .map(|entry| Entry { name: entry.file_name(), is_folder: entry.path().is_dir() })
            .filter(|entry| !entry.name.as_encoded_bytes().starts_with(b"."))
            .filter(|entry| entry.is_folder || self.fits(entry.name.as_ref()))
            .collect();
        entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_ascii_lowercase()));
        (self.folder, self.entries) = (folder.to_owned(), entries);
        self.error.clear();
        self.replacing = None;
    }

    /// Enters a folder, or gives a file that suits the mode.
    pub fn confirm(&mut self, mut path: PathBuf) -> Option<PathBuf> {
        self.wants_focus = true;
        if path.is_dir() {
            // A `..` left in the path would lead Up astray.
            let climbs = path.components().any(|part| part == std::path::Component::ParentDir);
            let real = tweakgen_schema::path::canonical(&path).ok().filter(|_| climbs);
            self.enter(&real.unwrap_or_else(|| path.components().collect()));
            if self.mode != Mode::Save || self.folder.join(&self.typed).is_dir() {
                self.typed.clear();
            }
            return None;
        }
        if self.mode == Mode::Save && !self.fits(&path) {
            path.add_extension(self.extensions.first().unwrap_or(&""));
        }
        let name = path.file_name().unwrap_or_default().display();
        self.error = match self.mode {
            Mode::OpenImage | Mode::OpenPreset if !path.exists() => {
                format!("There is no file “{name}”.")
            }
            Mode::Save if !path.parent().is_some_and(Path::is_dir) => {
                "That folder does not exist.".to_owned()
            }
            Mode::Save if path.exists() && self.replacing.as_ref() != Some(&path) => {
                self.replacing = Some(path.clone());
                format!("“{name}” exists already.")
            }
            _ => return Some(path),
        };
        None
    }
}
