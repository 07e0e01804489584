//! Where panels save, and their presets and saved states as `apply` takes them.

use std::path::{Path, PathBuf};

use tweakgen_core::{Preset, frontend::StateFiles};
use tweakgen_reflect::{Diagnostic, write_back::Values};

use crate::Checked;

/// Where panels save: beside a shader for `preview`, and where an application is started.
pub const STATE_FOLDER: &str = ".tweakgen";

pub struct Saved {
    pub path: PathBuf,
    pub values: Values,
}

/// Where `preview` saves the state of a shader.
pub fn preview_folder(shader: &Path) -> PathBuf {
    shader.with_file_name(STATE_FOLDER).join(shader.file_stem().unwrap_or_default())
}

impl Saved {
    pub fn preset(path: &Path) -> Checked<Self> {
        let preset =
            Preset::load(path).map_err(|error| Diagnostic::without_span(error.to_string()))?;
        Self::new(path.to_owned(), &preset)
    }

    /// The state that a panel would load from `folder`. What cannot be read goes to `skipped`.
    pub fn state_in(folder: &Path, skipped: &mut Vec<Diagnostic>) -> Option<Self> {
        let files = StateFiles::in_folder(folder);
        skipped.extend(files.messages.iter().map(|it| Diagnostic::without_span(it.to_string())));
        let saved = Self::new(folder.join(files.file_name()?), files.state.as_ref()?);
        let mut saved = saved.map_err(|error| skipped.push(*error)).ok()?;
        saved.values.is_saved_state = true;
        Some(saved)
    }

    fn new(path: PathBuf, preset: &Preset) -> Checked<Self> {
        let values = Values::of(preset).map_err(|reason| {
            Diagnostic::without_span(format!("cannot use `{}`: {reason}", path.display()))
        })?;
        Ok(Self { path, values })
    }
}
