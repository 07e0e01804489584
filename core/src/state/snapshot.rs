//! What a front end reads.

use super::{
    Format, Scope, WriteBack, export, history::History, messages::Messages, rules::Rules,
    stored::StoredValues,
};
use crate::{
    Error, Preset,
    section::{ControlId, ControlState, Section, Sections},
    storage::Library,
    target::SourceFiles,
};

/// The controls and values between two commands. It borrows the edit state, and copies nothing.
#[derive(Clone, Copy, Debug)]
pub struct Snapshot<'a> {
    pub(super) sections: &'a Sections,
    pub(super) history: &'a History,
    pub(super) rules: &'a Rules,
    pub(super) stored: &'a StoredValues,
    pub(super) messages: &'a Messages,
    pub(super) library: &'a Library,
    pub(super) sources: Option<&'a dyn SourceFiles>,
}

impl<'a> Snapshot<'a> {
    /// One for each type and name that the application has shown.
    pub fn sections(self) -> &'a [Section] {
        self.sections.all()
    }

    /// The controls of all sections.
    pub fn controls(self) -> impl Iterator<Item = &'a ControlState> {
        self.sections.controls()
    }

    /// `None` if a reload has changed the controls since `id` was read.
    pub fn control(self, id: ControlId) -> Option<&'a ControlState> {
        self.sections.get(id)
    }

    /// The control at a path, which may start with its file, as in `fog::params.gain`.
    pub fn find(self, path: &str) -> Option<&'a ControlState> {
        self.sections.find(path)
    }

    /// The controls at a path and inside it, or in a folder and inside that.
    pub fn find_all(self, path_or_folder: &str) -> Vec<ControlId> {
        self.sections.find_all(path_or_folder)
    }

    /// Changes whenever a condition hides or shows a control.
    pub fn visibility_revision(self) -> u64 {
        self.rules.revision
    }

    /// Whether there is a step to take back.
    pub fn can_undo(self) -> bool {
        self.history.can_undo()
    }

    /// Whether there is an undo to take back.
    pub fn can_redo(self) -> bool {
        self.history.can_redo()
    }

    /// The errors that have not been dismissed, the oldest first.
    pub fn messages(self) -> &'a [Error] {
        &self.messages.0
    }

    /// The values as a preset, and the error that names those which are not finite.
    pub fn preset(self, scope: Scope) -> (Preset, Option<Error>) {
        export::preset(self.sections, scope)
    }

    /// The values as text, and the error that names those which the format cannot hold.
    pub fn text(self, format: Format, scope: Scope) -> (String, Option<Error>) {
        export::text(self.sections, format, scope)
    }

    /// The names of the presets, sorted. This lists a folder, so it is not for every frame.
    ///
    /// # Errors
    /// If the folder cannot be listed.
    pub fn preset_names(self) -> Result<Vec<String>, Error> {
        self.library.names()
    }

    /// Reads the preset with this name.
    ///
    /// # Errors
    /// If there is no such preset, or it cannot be read.
    pub fn named_preset(self, name: &str) -> Result<Preset, Error> {
        self.library.load(name)
    }

    /// Whether there is a source to write defaults to.
    pub fn can_write_back(self) -> bool {
        self.sources.is_some()
    }

    /// Works out what Write to source would change. This reads shaders, so it is not for every frame.
    ///
    /// # Errors
    /// If any value cannot be a default.
    pub fn plan_write_back(self) -> Result<WriteBack, Vec<Error>> {
        WriteBack::plan(self.sections, self.sources.ok_or_else(Vec::new)?)
    }

    /// The layout that a front end saved.
    pub fn layout(self) -> Option<&'a serde_json::Value> {
        self.stored.saved.as_ref()?.layout()
    }

    /// Changes whenever saved state is loaded, and with it a layout.
    pub fn layout_revision(self) -> u64 {
        self.stored.loads
    }
}
