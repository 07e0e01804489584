//! A panel's values from code. All of it works with the panel hidden, and without the `panel` feature.

use std::path::PathBuf;

use super::Panel;
use crate::{
    Error, Event, Preset, Tweak, Value, Values,
    state::{ControlId, Folder, Library, Scope},
};

impl Panel {
    /// Does what [`show`](Self::show) does without drawing: `params` receives what was set here, and
    /// the panel learns its controls and values. Says whether `params` changed.
    ///
    /// Each call counts as a frame, so use it before the first `show`, or in its place.
    pub fn sync(&mut self, params: &mut impl Tweak) -> bool {
        self.editor.tick(self.clock.wall_elapsed(), false);
        self.editor.sync(params)
    }

    /// The value at a path such as `params.density`, once its struct has been shown or synced.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.editor.value(self.editor.find(path)?)
    }

    /// Sets a value as a person would: it is an undo step and an event, and it is saved. The struct
    /// receives it when it is next shown or synced. For a value that changes in every frame, write
    /// the struct's field instead.
    ///
    /// # Errors
    /// If there is no such control yet, the value does not fit its type, or the control is read-only:
    /// a meter, a graph or one that is [computed](Self::compute).
    pub fn set(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        let id = self.editor.find(path).ok_or_else(|| self.unknown(path))?;
        self.editor.set(id, &value.into(), true)
    }

    /// Returns a control, all inside a path, or a folder such as `Light/Sun` to the defaults.
    ///
    /// # Errors
    /// If there is no such control yet.
    pub fn reset(&mut self, path_or_folder: &str) -> Result<(), Error> {
        let ids: Vec<ControlId> = self.editor.find_all(path_or_folder);
        self.editor.reset(&ids);
        if ids.is_empty() { Err(self.unknown(path_or_folder)) } else { Ok(()) }
    }

    /// Returns every control to its default.
    pub fn reset_all(&mut self) {
        self.editor.reset(&self.editor.all_controls());
    }

    /// Gives random values to the controls that have bounds or choices and no `@no-random`, unless
    /// [`show_if`](Self::show_if) hides them.
    pub fn randomize(&mut self) {
        self.editor.randomize(&self.editor.all_controls(), &mut fastrand::Rng::new());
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
        self.editor.events.drain(..).collect()
    }

    /// Computes a value from others in every frame. Its control is then read-only, and it is not saved.
    pub fn compute<V: Into<Value>>(
        &mut self,
        path: &str,
        from: impl Fn(Values<'_>) -> V + Send + Sync + 'static,
    ) {
        self.editor.compute(path, Box::new(move |values| from(values).into()));
    }

    /// Shows a control, all inside a path, or a folder only while a condition holds.
    pub fn show_if(
        &mut self,
        path_or_folder: &str,
        condition: impl Fn(Values<'_>) -> bool + Send + Sync + 'static,
    ) {
        self.editor.show_if(path_or_folder, Box::new(condition));
    }

    /// Loads the edited values and the panel's layout from `state.json` in a folder, and saves them
    /// there from now on. `.tweakgen` is the usual folder. Faults become [`messages`](Self::messages).
    pub fn persist(&mut self, folder: impl Into<PathBuf>) {
        self.editor.persist(Folder::new(folder.into()));
    }

    /// Gives the menu its item that writes the tuned values into these files.
    #[cfg(feature = "hot-reload")]
    #[doc(hidden)]
    pub fn write_back_to(&mut self, sources: &crate::state::Sources) {
        self.editor.add_sources(sources);
    }

    /// Sets the folder of the panel's named presets. It is `presets` at first.
    pub fn set_preset_folder(&mut self, folder: impl Into<PathBuf>) {
        self.editor.library = Library::new(Folder::new(folder.into()));
    }

    /// All values as they are now, but for buttons, read-only controls and those that the application
    /// writes in every frame.
    pub fn preset(&mut self) -> Preset {
        self.editor.preset(Scope::All)
    }

    /// Sets the values that `preset` has, as one undo step. Those of a struct that has not been shown
    /// yet wait for it. What does not fit becomes a [message](Self::messages).
    pub fn apply_preset(&mut self, preset: &Preset) {
        self.editor.apply_preset(preset);
    }

    /// Moves to `preset` over some seconds, as one undo step. Another edit stops it.
    pub fn morph_to(&mut self, preset: &Preset, seconds: f32) {
        self.editor.morph_to(preset, seconds.into());
    }

    /// Sets the values a `share` from 0 to 1 of the way between two presets. Calls in quick
    /// succession are one undo step.
    pub fn crossfade(&mut self, from: &Preset, to: &Preset, share: f32) {
        self.editor.crossfade(from, to, share.into(), false);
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
        self.editor.restore_shared(share_string)
    }

    /// The faults that the panel shows: a file that could not be saved, a stored value that does not fit.
    pub fn messages(&self) -> &[Error] {
        &self.editor.messages
    }

    fn unknown(&self, path: &str) -> Error {
        let paths = self
            .editor
            .sections
            .iter()
            .flat_map(|section| section.controls())
            .map(|control| &*control.path);
        Error::new(match paths.min_by_key(|known| strsim::osa_distance(path, known)) {
            Some(nearest) => format!("there is no control `{path}`; the nearest is `{nearest}`"),
            None => format!("there is no control `{path}` yet; show or sync its struct first"),
        })
    }
}
