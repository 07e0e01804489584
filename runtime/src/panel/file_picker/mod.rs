//! A file chooser drawn by the panel itself, so that it works wherever egui does.

mod dialog;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use egui::{Color32, Context, Id, Modal};

use super::theme::{self, Theme};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// The file must exist.
    Open,
    /// A name without a fitting extension gets the first one. Replacing a file is asked twice.
    Save,
}

/// What to ask for. [`Self::launch`] it once, and call [`show`] with the same id in each frame.
pub(super) struct Request<'a> {
    pub mode: Mode,
    pub title: &'a str,
    /// The files to list, in lower case and without dots.
    pub extensions: &'static [&'static str],
    /// A folder, or a file whose name is offered. Empty for the working folder.
    pub start: &'a Path,
}

impl Request<'_> {
    pub fn launch(&self, ctx: &Context, id: Id) {
        let start = std::path::absolute(Path::new(".").join(self.start)).unwrap_or_default();
        let mut picker = Picker {
            mode: self.mode,
            title: self.title.to_owned(),
            extensions: self.extensions,
            opener: ctx.memory(|memory| memory.focused()),
            folder: PathBuf::new(),
            entries: Vec::new(),
            typed: String::new(),
            error: String::new(),
            replacing: None,
            wants_focus: true,
            launched: ctx.cumulative_frame_nr(),
        };
        if !start.is_dir() {
            picker.typed = start.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        picker.enter(start.ancestors().find(|folder| folder.is_dir()).unwrap_or(&start));
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        ctx.request_repaint();
    }
}

/// Draws the chooser while it is open. Gives an absolute path in the frame that one is chosen.
pub(super) fn show(ctx: &Context, id: Id) -> Option<PathBuf> {
    // A modal keeps the focus from all else until the frame after its last.
    if let Some(Some(opener)) = ctx.data_mut(|data| data.remove_temp(id.with("opener"))) {
        ctx.memory_mut(|memory| memory.request_focus(opener));
        ctx.request_repaint();
    }
    let mut picker = ctx.data_mut(|data| data.remove_temp::<Option<Picker>>(id))??;
    // The click or key that launched it would take its focus, or confirm it.
    if picker.launched == ctx.cumulative_frame_nr() {
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        return None;
    }
    let frame = Theme::current(ctx).frame();
    let modal = Modal::new(id.with("modal"))
        .backdrop_color(Color32::from_black_alpha(50))
        .frame(frame.inner_margin(theme::MARGIN))
        .show(ctx, |ui| picker.ui(ui, id));
    if modal.inner.is_none() && !modal.should_close() {
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        return None;
    }
    ctx.data_mut(|data| data.insert_temp(id.with("opener"), picker.opener));
    ctx.request_repaint();
    modal.inner
}

#[derive(Clone)]
struct Entry {
    name: OsString,
    is_folder: bool,
}

#[derive(Clone)]
struct Picker {
    mode: Mode,
    title: String,
    extensions: &'static [&'static str],
    /// What had the keyboard, and gets it back.
    opener: Option<Id>,
    folder: PathBuf,
    entries: Vec<Entry>,
    typed: String,
    error: String,
    /// The file that the next confirmation replaces.
    replacing: Option<PathBuf>,
    wants_focus: bool,
    /// The frame in which it was asked for.
    launched: u64,
}

impl Picker {
    fn fits(&self, path: &Path) -> bool {
        let is_known = |own| self.extensions.iter().any(|known| own == *known);
        path.extension().map(|own| own.to_ascii_lowercase()).is_some_and(is_known)
    }

    fn enter(&mut self, folder: &Path) {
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
    fn confirm(&mut self, mut path: PathBuf) -> Option<PathBuf> {
        self.wants_focus = true;
        if path.is_dir() {
            // A `..` left in the path would lead Up astray.
            let climbs = path.components().any(|part| part == std::path::Component::ParentDir);
            let real = path.canonicalize().ok().filter(|_| climbs);
            self.enter(&real.unwrap_or_else(|| path.components().collect()));
            if self.mode == Mode::Open || self.folder.join(&self.typed).is_dir() {
                self.typed.clear();
            }
            return None;
        }
        if self.mode == Mode::Save && !self.fits(&path) {
            path.add_extension(self.extensions.first().unwrap_or(&""));
        }
        let name = path.file_name().unwrap_or_default().display();
        self.error = match self.mode {
            Mode::Open if !path.exists() => format!("There is no file “{name}”."),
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
