//! Values by path, for code.

use std::path::PathBuf;

use web_time::Instant;

use crate::{
    Error, ErrorKind, Event, Preset, Tweak, Value, Values,
    section::{ControlId, ControlState},
    state::{Command, EditState, Format, Scope},
    storage::Folder,
};

/// Edits the values that you sync with it, with undo, presets and saved state. Keep one from frame
/// to frame. A `tweakgen::Panel` has the same methods, and draws the controls too.
#[derive(Debug, Default)]
pub struct Editor {
    state: EditState,
    last_frame: Option<FrameStart>,
}

/// When a frame began, by the clock that it used.
#[derive(Clone, Copy, Debug)]
enum FrameStart {
    System(Instant),
    FrontEnd(f64),
}

impl Editor {
    /// Creates an editor that knows no values yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `params` what was set here, and learns its controls and values. Says whether `params`
    /// changed. Each call counts as a frame, so give several values as a tuple.
    pub fn sync(&mut self, params: &mut impl Tweak) -> bool {
        self.begin_frame(FrameStart::System(Instant::now()), false);
        let (shown, changed) = self.state.pull_values(params);
        changed | self.state.push_values(&shown, params)
    }

    /// The value at a path such as `params.density`, once its struct has been synced.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.state.snapshot().find(path)?.value()
    }

    /// Sets a value as a person would: it is an undo step and an event, and it is saved. The struct
    /// receives it when it is next synced. For a value that changes in every frame, write
    /// the struct's field instead.
    ///
    /// # Errors
    /// If there is no such control yet, the value does not fit its type, or the control is read-only:
    /// a meter, a graph or one that is [computed](Self::compute).
    pub fn set(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        let id = self.state.snapshot().find(path).ok_or_else(|| self.unknown(path))?.id();
        self.state.try_send(Command::Set { values: &[(id, value.into())], ends_gesture: true })
    }

    /// Returns a control, all inside a path, or a folder such as `Light/Sun` to the defaults.
    ///
    /// # Errors
    /// If there is no such control yet.
    pub fn reset(&mut self, path_or_folder: &str) -> Result<(), Error> {
        let ids = self.state.snapshot().find_all(path_or_folder);
        if ids.is_empty() {
            return Err(self.unknown(path_or_folder));
        }
        self.state.try_send(Command::Reset(&ids))
    }

    /// Returns every control to its default.
    pub fn reset_all(&mut self) {
        self.state.send(Command::Reset(&self.all_controls()));
    }

    /// Gives random values to the controls that have bounds or choices and no `@no-random`, unless
    /// [`show_if`](Self::show_if) hides them.
    pub fn randomize(&mut self) {
        self.state.send(Command::Randomize(&self.all_controls()));
    }

    /// Takes back the last gesture, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        let has_step = self.state.snapshot().can_undo();
        self.state.send(Command::Undo);
        has_step
    }

    /// Takes back the last [`undo`](Self::undo), and says whether there was one.
    pub fn redo(&mut self) -> bool {
        // A gesture that ends now clears what there was to redo.
        self.state.send(Command::EndGesture);
        let has_step = self.state.snapshot().can_redo();
        self.state.send(Command::Redo);
        has_step
    }

    /// Takes the events since the last call. Only the latest 16,384 are kept.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.state.take_events()
    }

    /// Computes a value from others in every frame. Its control is then read-only, and it is not saved.
    pub fn compute<V: Into<Value>>(
        &mut self,
        path: &str,
        from: impl Fn(Values<'_>) -> V + Send + Sync + 'static,
    ) {
        self.state.compute(path, Box::new(move |values| from(values).into()));
    }

    /// Shows a control, all inside a path, or a folder only while a condition holds.
    pub fn show_if(
        &mut self,
        path_or_folder: &str,
        condition: impl Fn(Values<'_>) -> bool + Send + Sync + 'static,
    ) {
        self.state.show_if(path_or_folder, Box::new(condition));
    }

    /// Loads the edited values from `state.json` in a folder, and saves them there from now on.
    /// `.tweakgen` is the usual folder. Errors become [`messages`](Self::messages).
    pub fn persist(&mut self, folder: impl Into<PathBuf>) {
        self.state.persist(Folder::new(folder.into()));
    }

    /// All values as they are now, but for buttons, read-only controls and those that the application
    /// writes in every frame.
    pub fn preset(&mut self) -> Preset {
        let (preset, left_out) = self.state.snapshot().preset(Scope::All);
        self.report(left_out);
        preset
    }

    /// Sets the values that `preset` has, as one undo step. Those of a struct that has not been synced
    /// yet wait for it. What does not fit becomes a [message](Self::messages).
    pub fn apply_preset(&mut self, preset: &Preset) {
        self.morph_to(preset, 0.0);
    }

    /// Moves to `preset` over some seconds, as one undo step. Another edit stops it.
    pub fn morph_to(&mut self, preset: &Preset, seconds: f32) {
        self.state.send(Command::LoadPreset { preset, seconds: seconds.into() });
    }

    /// Sets the values a `share` from 0 to 1 of the way between two presets. Calls in quick
    /// succession are one undo step.
    pub fn crossfade(&mut self, from: &Preset, to: &Preset, share: f32) {
        self.state.send(Command::Crossfade {
            ends: [from, to],
            share: share.into(),
            ends_gesture: false,
        });
    }

    /// The values that differ from their defaults, as one short word that is safe in a URL.
    pub fn share_string(&mut self) -> String {
        let (text, left_out) = self.state.snapshot().text(Format::Share, Scope::Changed);
        self.report(left_out);
        text
    }

    /// Returns to the state of a [`share_string`](Self::share_string), as one undo step.
    ///
    /// # Errors
    /// If the string is damaged, or of a newer format. Nothing is changed then.
    pub fn apply_share_string(&mut self, share_string: &str) -> Result<(), Error> {
        self.state.try_send(Command::LoadShareString(share_string))
    }

    /// The errors that no call could return: a file that could not be saved, a stored value that does not fit.
    pub fn messages(&self) -> &[Error] {
        self.state.snapshot().messages()
    }

    /// For another front end on the same values.
    #[doc(hidden)]
    pub fn state(&self) -> &EditState {
        &self.state
    }

    #[doc(hidden)]
    pub fn state_mut(&mut self) -> &mut EditState {
        &mut self.state
    }

    /// Starts a frame by a front end's own clock, which is at `seconds`.
    #[doc(hidden)]
    pub fn begin_frame_at(&mut self, seconds: f64, is_held: bool) {
        self.begin_frame(FrameStart::FrontEnd(seconds), is_held);
    }

    fn begin_frame(&mut self, now: FrameStart, is_held: bool) {
        let elapsed = match (self.last_frame.replace(now), now) {
            (Some(FrameStart::System(before)), FrameStart::System(now)) => {
                (now - before).as_secs_f64()
            }
            (Some(FrameStart::FrontEnd(before)), FrameStart::FrontEnd(now)) => {
                (now - before).max(0.0)
            }
            _ => 0.0,
        };
        self.state.begin_frame(elapsed, is_held);
    }

    fn all_controls(&self) -> Vec<ControlId> {
        self.state.snapshot().controls().map(ControlState::id).collect()
    }

    fn report(&mut self, error: Option<Error>) {
        if let Some(error) = error {
            self.state.send(Command::Report(error));
        }
    }

    fn unknown(&self, path: &str) -> Error {
        let paths = self.state.snapshot().controls().map(|control| &*control.declaration().path);
        let message = match paths.min_by_key(|known| strsim::osa_distance(path, known)) {
            Some(nearest) => format!("there is no control `{path}`; the nearest is `{nearest}`"),
            None => format!("there is no control `{path}` yet; show or sync its struct first"),
        };
        Error::new(ErrorKind::UnknownControl, message)
    }
}

impl Preset {
    /// Sets the fields of `params` that the preset has a value for, and returns an error for each
    /// kind of entry that it could not use.
    pub fn apply(&self, params: &mut impl Tweak) -> Vec<Error> {
        let mut editor = Editor::new();
        editor.sync(params);
        editor.apply_preset(self);
        editor.state.settle();
        editor.sync(params);
        // A preset of another shader has been used, so that is no error here.
        editor.messages().iter().filter(|it| it.kind() != ErrorKind::OtherShader).cloned().collect()
    }
}
