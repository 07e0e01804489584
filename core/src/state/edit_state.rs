//! The course of a frame, and of a command.

use std::path::PathBuf;

use tweakgen_schema::Widget;

use super::{
    Command, Scope, Snapshot, export,
    history::{GestureKind, History, NewValue},
    messages::Messages,
    morph::{Morph, Ways},
    rules::{Closure, Effect, Rules},
    stored::StoredValues,
};
use crate::{
    Error, ErrorKind, Event, Preset, Tweak, Value,
    control::{Raw, fresh_rng, random_numbers},
    section::{ControlId, ControlState, SectionId, Sections, Source},
    storage::{Folder, Library, Store},
    target::{EditPolicy, SourceFiles, Target},
};

/// All that is known of the values that an application shows.
#[derive(Debug, Default)]
pub struct EditState {
    sections: Sections,
    history: History,
    /// It runs for as long as its gesture is open.
    morph: Option<Morph>,
    rules: Rules,
    stored: StoredValues,
    messages: Messages,
    library: Library,
    sources: Option<Box<dyn SourceFiles>>,
    frame: u64,
}

/// What the host does.
impl EditState {
    /// Starts a frame, `elapsed` seconds after the last. While a pointer or a key `is_held`, a
    /// gesture stays open however long it rests.
    pub fn begin_frame(&mut self, elapsed: f64, is_held: bool) {
        self.frame += 1;
        if !self.is_morphing() {
            self.morph = None;
        }
        if let Some(morph) = &mut self.morph {
            let (values, is_over) = morph.advance(&self.sections, elapsed);
            self.history.change(&mut self.sections, GestureKind::Morph, values, is_over);
        }
        self.history.advance(&mut self.sections, elapsed, is_held);
        self.save_if_due(elapsed);
    }

    /// Brings values and their sections in step. Gives the sections, and whether a value changed.
    pub fn pull_values(&mut self, params: &mut dyn Tweak) -> (Vec<SectionId>, bool) {
        let (mut shown, mut changed) = (Vec::new(), false);
        params.visit(&mut |name, target| {
            let id = self.section_for(name, target);
            self.sections.section_mut(id).arrive(target, self.frame);
            changed |= self.exchange(id, target);
            shown.push(id);
        });
        if self.stored.have_all_come(&shown, self.frame) {
            self.settle();
        }
        self.run_rules();
        (shown, changed)
    }

    /// Hands the edits since [`Self::pull_values`] to the same values, and says whether one changed.
    pub fn push_values(&mut self, shown: &[SectionId], params: &mut dyn Tweak) -> bool {
        if self.is_busy(shown) {
            self.run_rules();
        }
        let (mut shown, mut changed) = (shown.iter(), false);
        params.visit(&mut |_, target| {
            if let Some(&id) = shown.next()
                && self.sections.all()[id].has_unsent(target)
            {
                changed |= self.exchange(id, target);
            }
        });
        self.save_if_due(0.0);
        changed
    }

    /// Whether the next frame will change one of the `shown` values.
    pub fn is_moving(&self, shown: &[SectionId]) -> bool {
        self.is_morphing() || self.is_busy(shown)
    }

    /// Whether a later frame has a gesture to end, a file to write or a message to give.
    pub fn is_waiting(&self) -> bool {
        self.history.open_gesture().is_some() || self.stored.is_waiting()
    }

    /// Offers Write to source for these files too.
    pub fn add_sources(&mut self, sources: &dyn SourceFiles) {
        sources.add_to(&mut self.sources);
    }

    pub(crate) fn persist(&mut self, store: impl Store + 'static) {
        self.stored.record_edits(&mut self.sections, &mut self.messages);
        self.stored.persist(Box::new(store), &mut self.sections, &mut self.messages);
    }

    /// Sets the folder of the named presets.
    pub fn set_preset_folder(&mut self, folder: PathBuf) {
        self.library = Library::new(Folder::new(folder));
    }

    pub(crate) fn compute(&mut self, path: &str, closure: Closure<Value>) {
        self.rules.add(path, Effect::Compute(closure));
    }

    pub(crate) fn show_if(&mut self, path_or_folder: &str, closure: Closure<bool>) {
        self.rules.add(path_or_folder, Effect::ShowIf(closure));
    }

    pub(crate) fn take_events(&mut self) -> Vec<Event> {
        self.history.take_events()
    }

    /// Deals with the stored values that have found no control, since no more controls will come.
    pub(crate) fn settle(&mut self) {
        let values = self.stored.settle(&self.sections, &mut self.messages);
        self.step_to(values);
    }

    /// The section of a value: its own, an older section rebuilt, or a new section.
    fn section_for(&mut self, name: Option<&str>, target: &dyn Target) -> SectionId {
        let description = target.describe();
        let name = name.unwrap_or(&description.descriptors[0].name);
        let id = match self.sections.position(name, &description) {
            Some(id) if self.sections.all()[id].revision() == description.revision => return id,
            Some(id) => {
                self.history.end_gesture(&mut self.sections);
                self.stored.record_edits(&mut self.sections, &mut self.messages);
                let (old, successors) = self.sections.rebuild(id, name, target);
                self.history.follow_rebuild(&old, &self.sections.all()[id], &successors);
                id
            }
            None => self.sections.add(name, target),
        };
        self.rules.invalidate();
        self.stored.restore_saved(id, &mut self.sections, &mut self.messages);
        let waiting = self.stored.waiting_for(id, &self.sections, &mut self.messages);
        self.step_to(waiting);
        id
    }

    /// Says whether the edits changed the target.
    fn exchange(&mut self, id: SectionId, target: &mut dyn Target) -> bool {
        let section = self.sections.section_mut(id);
        let holds_back =
            section.edit_policy() == EditPolicy::AfterGesture && self.history.is_editing(id);
        let changed = !holds_back && section.exchange(target, self.frame);
        let status = section.take_status(target);
        self.messages.report(status.message);
        if let Some(sources) = status.sources {
            self.add_sources(sources);
        }
        changed
    }

    fn is_morphing(&self) -> bool {
        self.history.open_gesture() == Some(GestureKind::Morph)
    }

    fn is_busy(&self, shown: &[SectionId]) -> bool {
        shown.iter().any(|&id| self.sections.all()[id].is_busy())
    }

    fn run_rules(&mut self) {
        let errors = self.rules.run(&mut self.sections);
        // In the first frame, what a value is computed from may not have come yet.
        if self.frame > 1 {
            self.messages.report(errors);
        }
    }

    fn save_if_due(&mut self, elapsed: f64) {
        self.stored.record_edits(&mut self.sections, &mut self.messages);
        if let Some(saved) = &mut self.stored.saved {
            self.messages.report(saved.save_if_due(elapsed));
        }
    }
}

/// What a front end does.
impl EditState {
    /// The controls and their values as they are now.
    pub fn snapshot(&self) -> Snapshot<'_> {
        let Self { sections, history, rules, stored, messages, library, .. } = self;
        Snapshot {
            sections,
            history,
            rules,
            stored,
            messages,
            library,
            sources: self.sources.as_deref(),
        }
    }

    /// Carries out a command. The application's values follow when they are next pulled or pushed.
    ///
    /// # Errors
    /// If a control is gone or read-only, a value does not fit, or a file or a share string cannot be used.
    pub fn try_send(&mut self, command: Command<'_>) -> Result<(), Error> {
        let Self { sections, history, stored, messages, library, .. } = self;
        match command {
            Command::Set { values, ends_gesture } => self.set(values, ends_gesture)?,
            Command::EndGesture => history.end_gesture(sections),
            Command::Reset(ids) => {
                history.end_gesture(sections);
                let values = ids.iter().filter_map(|&id| reset(sections.get(id)?)).collect();
                history.step(sections, values);
            }
            Command::Randomize(ids) => {
                let mut rng = fresh_rng();
                let values =
                    ids.iter().filter_map(|&id| random(sections.get(id)?, &mut rng)).collect();
                history.step(sections, values);
            }
            Command::Undo => history.undo(sections)?,
            Command::Redo => history.redo(sections)?,
            Command::LoadPreset { preset, seconds } => self.load_preset(preset, seconds),
            Command::Crossfade { ends, share, ends_gesture } => {
                let ends = ends.map(|preset| StoredValues::look_up(preset, sections, messages));
                let values = Ways::between(sections, ends).at(sections, share);
                history.change(sections, GestureKind::Crossfade, values, ends_gesture);
            }
            Command::LoadShareString(text) => {
                let shared = Preset::from_share_string(text)?;
                history.end_gesture(sections);
                stored.forget_waiting();
                let mut values: Vec<_> = sections.controls().filter_map(reset).collect();
                values.extend(tuned(stored.load(&shared, sections, messages)));
                history.step(sections, values);
            }
            Command::SavePreset(name) => {
                let (preset, left_out) = export::preset(sections, Scope::All);
                messages.report(left_out);
                library.save(name, &preset)?;
            }
            Command::RenamePreset(name, new_name) => library.rename(name, new_name)?,
            Command::DeletePreset(name) => library.delete(name)?,
            Command::ImportPreset(name, preset) => _ = library.import(name, preset)?,
            Command::ReloadFile(id) => {
                sections.get(id).ok_or_else(gone)?;
                sections.section_mut(id.section).reload_file();
            }
            Command::WriteToSource(plan) => plan.apply(sections, history)?,
            Command::SaveLayout(layout) => {
                if let Some(saved) = &mut stored.saved {
                    saved.set_layout(layout);
                }
            }
            Command::Report(error) => messages.report([error]),
            Command::Dismiss(position) if position < messages.0.len() => {
                _ = messages.0.remove(position)
            }
            Command::Dismiss(_) => {}
        }
        Ok(())
    }

    /// As [`Self::try_send`], and an error becomes a message.
    pub fn send(&mut self, command: Command<'_>) {
        let error = self.try_send(command).err();
        self.messages.report(error);
    }

    /// Sets all of `values` or none.
    fn set(&mut self, values: &[(ControlId, Value)], ends_gesture: bool) -> Result<(), Error> {
        let mut checked = Vec::new();
        for (id, value) in values {
            checked.push((*id, fit(self.sections.get(*id).ok_or_else(gone)?, value)?));
        }
        let mut edits = Vec::new();
        for (id, raw) in checked {
            let control = &self.sections[id];
            if control.is_storable() {
                edits.push((id, raw));
            } else if control.declaration().widget != Widget::Button {
                self.sections.set(id, &raw, Source::Person);
            } else if raw.value(control.declaration()) == Value::Bool(true) {
                self.history.emit(Event::Pressed { path: self.sections.key(id) });
                self.sections.section_mut(id.section).press(id.index);
            }
        }
        if let Some(&(first, _)) = edits.first() {
            self.history.change(
                &mut self.sections,
                GestureKind::Control(first),
                tuned(edits),
                ends_gesture,
            );
        }
        Ok(())
    }

    fn load_preset(&mut self, preset: &Preset, seconds: f64) {
        let values = self.stored.load(preset, &self.sections, &mut self.messages);
        if seconds.is_nan() || seconds <= 0.0 {
            return self.step_to(values);
        }
        self.history.end_gesture(&mut self.sections);
        self.history.change(&mut self.sections, GestureKind::Morph, [], false);
        self.morph = Some(Morph::new(Ways::from_present(&self.sections, values), seconds));
    }

    fn step_to(&mut self, values: Vec<(ControlId, Raw)>) {
        if !values.is_empty() {
            self.history.step(&mut self.sections, tuned(values));
        }
    }
}

/// A last save, for the edits of the last moments. No front end is left to show what goes wrong.
impl Drop for EditState {
    fn drop(&mut self) {
        self.history.end_gesture(&mut self.sections);
        self.stored.record_edits(&mut self.sections, &mut self.messages);
        let Some(saved) = &mut self.stored.saved else { return };
        for error in saved.save().into_iter().filter(|error| error.kind() == ErrorKind::Io) {
            eprintln!("tweakgen: {error}");
        }
    }
}

fn gone() -> Error {
    Error::new(ErrorKind::UnknownControl, "the control has changed with its shader")
}

fn tuned(values: Vec<(ControlId, Raw)>) -> Vec<(ControlId, NewValue)> {
    values.into_iter().map(|(id, raw)| (id, NewValue::Tuned(raw))).collect()
}

/// `value` as the control would hold it.
fn fit(control: &ControlState, value: &Value) -> Result<Raw, Error> {
    let refuse = |kind, reason: &str| {
        Error::new(kind, format!("cannot set `{}`: {reason}", control.declaration().path))
    };
    let Some(old) = control.raw().filter(|_| !control.is_read_only()) else {
        return Err(refuse(ErrorKind::ReadOnly, "it is read-only"));
    };
    old.clone()
        .with_value(control.declaration(), value)
        .map_err(|reason| refuse(ErrorKind::InvalidValue, &reason))
}

fn reset(control: &ControlState) -> Option<(ControlId, NewValue)> {
    let value = if control.is_setting() {
        control.default()
    } else {
        // What the application animates stays, but no longer has a saved value.
        control.tuned().and(control.raw())?
    };
    Some((control.id(), NewValue::Untuned(value.clone())))
}

fn random(control: &ControlState, rng: &mut fastrand::Rng) -> Option<(ControlId, NewValue)> {
    let declaration = control.declaration();
    if !declaration.random || !control.is_setting() || control.is_hidden() {
        return None;
    }
    let numbers = random_numbers(declaration, &control.numbers()?, rng)?;
    Some((
        control.id(),
        NewValue::Tuned(control.raw()?.clone().with_numbers(declaration, &numbers)),
    ))
}
