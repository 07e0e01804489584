//! A panel's values from code. All of it works with the panel hidden, and without the `panel` feature.

use std::path::PathBuf;

use tweakgen_core::__v1::SourceFiles;

use super::Panel;
use crate::{Error, Event, Preset, Tweak, Value, Values};

impl Panel {
    /// Does what [`show`](Self::show) does without drawing: `params` receives what was set here, and
    /// the panel learns its controls and values. Says whether `params` changed.
    ///
    /// Each call counts as a frame, so use it before the first `show`, or in its place.
    pub fn sync(&mut self, params: &mut impl Tweak) -> bool {
        self.editor.sync(params)
    }

    /// The value at a path such as `params.density`, once its struct has been shown or synced.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.editor.get(path)
    }

    /// Sets a value as a person would: it is an undo step and an event, and it is saved. The struct
    /// receives it when it is next shown or synced. For a value that changes in every frame, write
    /// the struct's field instead.
    ///
    /// # Errors
    /// If there is no such control yet, the value does not fit its type, or the control is read-only:
    /// a meter, a graph or one that is [computed](Self::compute).
    pub fn set(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        self.editor.set(path, value)
    }

    /// Returns a control, all inside a path, or a folder such as `Light/Sun` to the defaults.
    ///
    /// # Errors
    /// If there is no such control yet.
    pub fn reset(&mut self, path_or_folder: &str) -> Result<(), Error> {
        self.editor.reset(path_or_folder)
    }

    /// Returns every control to its default.
    pub fn reset_all(&mut self) {
        self.editor.reset_all();
    }

    /// Gives random values to the controls that have bounds or choices and no `@no-random`, unless
    /// [`show_if`](Self::show_if) hides them.
    pub fn randomize(&mut self) {
        self.editor.randomize();
    }

    /// Takes back the last gesture, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        self.editor.undo()
    }

    /// Takes back the last [`undo`](Self::undo), and says whether there was one.
    pub fn redo(&mut self) -> bool {
        self.editor.redo()
    }

    /// Takes the events since the last call. Only the latest 16,384 are kept.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.editor.take_events()
    }

    /// Computes a value from others in every frame. Its control is then read-only, and it is not saved.
    pub fn compute<V: Into<Value>>(
        &mut self,
        path: &str,
        from: impl Fn(Values<'_>) -> V + Send + Sync + 'static,
    ) {
        self.editor.compute(path, from)
    }

    /// Shows a control, all inside a path, or a folder only while a condition holds.
    pub fn show_if(
        &mut self,
        path_or_folder: &str,
        condition: impl Fn(Values<'_>) -> bool + Send + Sync + 'static,
    ) {
        self.editor.show_if(path_or_folder, condition)
    }

    /// Loads the edited values and the panel's layout from `state.json` in a folder, and saves them
    /// there from now on. `.tweakgen` is the usual folder. Errors become [`messages`](Self::messages).
    pub fn persist(&mut self, folder: impl Into<PathBuf>) {
        self.editor.persist(folder);
    }

    /// Gives the menu its item that writes the tuned values into these files.
    #[doc(hidden)]
    pub fn write_back_to(&mut self, sources: &dyn SourceFiles) {
        self.editor.state_mut().add_sources(sources);
    }

    /// Sets the folder of the panel's named presets. It is `presets` at first.
    pub fn set_preset_folder(&mut self, folder: impl Into<PathBuf>) {
        self.editor.state_mut().set_preset_folder(folder.into());
    }

    /// All values as they are now, but for buttons, read-only controls and those that the application
    /// writes in every frame.
    pub fn preset(&mut self) -> Preset {
        self.editor.preset()
    }

    /// Sets the values that `preset` has, as one undo step. Those of a struct that has not been shown
    /// yet wait for it. What does not fit becomes a [message](Self::messages).
    pub fn apply_preset(&mut self, preset: &Preset) {
        self.editor.apply_preset(preset);
    }

    /// Moves to `preset` over some seconds, as one undo step. Another edit stops it.
    pub fn morph_to(&mut self, preset: &Preset, seconds: f32) {
        self.editor.morph_to(preset, seconds);
    }

    /// Sets the values a `share` from 0 to 1 of the way between two presets. Calls in quick
    /// succession are one undo step.
    pub fn crossfade(&mut self, from: &Preset, to: &Preset, share: f32) {
        self.editor.crossfade(from, to, share);
    }

    /// The values that differ from their defaults, as one short word that is safe in a URL.
    pub fn share_string(&mut self) -> String {
        self.editor.share_string()
    }

    /// Returns to the state of a [`share_string`](Self::share_string), as one undo step.
    ///
    /// # Errors
    /// If the string is damaged, or of a newer format. Nothing is changed then.
    pub fn apply_share_string(&mut self, share_string: &str) -> Result<(), Error> {
        self.editor.apply_share_string(share_string)
    }

    /// The errors that the panel shows: a file that could not be saved, a stored value that does not fit.
    pub fn messages(&self) -> &[Error] {
        self.editor.messages()
    }
}
