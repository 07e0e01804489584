//! Gestures, the undo step that each becomes, and the events that report them.

use std::collections::{BTreeMap, VecDeque};

use tweakgen_schema::file::{FileEdit, apply_edits};

use crate::{
    Error, ErrorKind, Event,
    control::Raw,
    section::{ControlId, ControlState, Section, Sections, Source},
};

/// A gesture with nothing held, such as turning the wheel, is over after this many seconds of rest.
const IDLE_SECONDS: f64 = 0.6;
/// The oldest step beyond this many is forgotten.
const MOST_STEPS: usize = 10_000;
/// More events than this, never taken, push the oldest out.
const MOST_EVENTS: usize = 16_384;

/// A control before or after a step.
#[derive(Clone, Debug, PartialEq)]
struct Side {
    value: Raw,
    /// What is saved for the control. The application may have written `value` over it since.
    tuned: Option<Raw>,
}

impl Side {
    fn source(&self, control: &ControlState) -> Source {
        match &self.tuned {
            Some(tuned) if *tuned == self.value => Source::Person,
            _ if self.value == *control.default() => Source::Default,
            _ => Source::Application,
        }
    }

    /// This side of the control `old` as a side of its successor. A default stays the default.
    fn carried(&self, old: &ControlState, new: &ControlState) -> Option<Self> {
        let convert = |raw: &Raw| raw.converted(old.declaration(), new.declaration());
        let is_default = self.source(old) == Source::Default && self.tuned.is_none();
        let value = if is_default { new.default().clone() } else { convert(&self.value)? };
        Some(Self { value, tuned: self.tuned.as_ref().and_then(convert) })
    }
}

#[derive(Debug)]
struct Change {
    before: Side,
    after: Side,
}

#[derive(Debug, Default)]
struct Step {
    changes: BTreeMap<ControlId, Change>,
    /// What Write to source did.
    files: Vec<FileEdit>,
}

impl Step {
    fn is_visible(&self) -> bool {
        !self.files.is_empty() || self.changes.values().any(|it| it.before.value != it.after.value)
    }

    fn reversed(self) -> Self {
        let reverse =
            |(id, Change { before, after })| (id, Change { before: after, after: before });
        Self {
            changes: self.changes.into_iter().map(reverse).collect(),
            files: self.files.iter().map(FileEdit::reversed).collect(),
        }
    }
}

/// What a gesture moves. A gesture of another kind ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum GestureKind {
    Control(ControlId),
    Morph,
    Crossfade,
    /// A step that is over at once, such as a reset.
    Command,
}

/// A control's new value within a gesture.
pub(super) enum NewValue {
    /// A value that is saved.
    Tuned(Raw),
    /// A value that follows the default from now on.
    Untuned(Raw),
}

#[derive(Debug)]
struct Gesture {
    kind: GestureKind,
    step: Step,
    /// Seconds since its last change.
    rest: f64,
    /// Whether events have told of its changes so far.
    was_announced: bool,
}

#[derive(Debug, Default)]
pub(super) struct History {
    gesture: Option<Gesture>,
    /// The steps that undo and redo take, the next last. Undo's steps are stored reversed.
    undo: Vec<Step>,
    redo: Vec<Step>,
    events: VecDeque<Event>,
}

impl History {
    pub fn open_gesture(&self) -> Option<GestureKind> {
        self.gesture.as_ref().map(|gesture| gesture.kind)
    }

    pub fn is_editing(&self, section: usize) -> bool {
        self.gesture.iter().flat_map(|it| it.step.changes.keys()).any(|id| id.section == section)
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty() || self.gesture.as_ref().is_some_and(|it| it.step.is_visible())
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.events.drain(..).collect()
    }

    pub fn emit(&mut self, event: Event) {
        if self.events.len() == MOST_EVENTS {
            self.events.pop_front();
        }
        self.events.push_back(event);
    }

    /// Ends a gesture that has rested. While a pointer or a key `is_held`, a gesture does not rest.
    pub fn advance(&mut self, sections: &mut Sections, elapsed: f64, is_held: bool) {
        let Some(gesture) = self.gesture.as_mut().filter(|it| it.kind != GestureKind::Morph) else {
            return;
        };
        gesture.rest = if is_held { 0.0 } else { gesture.rest + elapsed };
        if gesture.rest > IDLE_SECONDS {
            self.end_gesture(sections);
        }
    }

    /// Changes controls within a gesture of `kind`, which begins unless it is open.
    pub fn change(
        &mut self,
        sections: &mut Sections,
        kind: GestureKind,
        values: impl IntoIterator<Item = (ControlId, NewValue)>,
        ends_gesture: bool,
    ) {
        if self.open_gesture() != Some(kind) {
            self.end_gesture(sections);
        }
        let begin = || Gesture { kind, step: Step::default(), rest: 0.0, was_announced: false };
        let mut gesture = self.gesture.take().unwrap_or_else(begin);
        gesture.rest = 0.0;
        for (id, new) in values {
            let control = &sections[id];
            let Some(old) = control.raw().cloned() else { continue };
            let now = Side { value: old.clone(), tuned: control.tuned().cloned() };
            let change = gesture
                .step
                .changes
                .entry(id)
                .or_insert(Change { before: now.clone(), after: now });
            change.after = match new {
                NewValue::Untuned(value) => Side { value, tuned: None },
                NewValue::Tuned(value) if value == change.before.value => change.before.clone(),
                NewValue::Tuned(value) if Some(&value) == control.first() => {
                    Side { value, tuned: None }
                }
                NewValue::Tuned(value) => Side { tuned: Some(value.clone()), value },
            };
            if change.after.value == old {
                continue;
            }
            let source = change.after.source(control);
            sections.set(id, &change.after.value, source);
            if !ends_gesture {
                gesture.was_announced = true;
                self.announce(sections, id, [&old, &change.after.value], false);
            }
        }
        self.gesture = Some(gesture);
        if ends_gesture {
            self.end_gesture(sections);
        }
    }

    /// Changes controls as one step.
    pub fn step(&mut self, sections: &mut Sections, values: Vec<(ControlId, NewValue)>) {
        self.change(sections, GestureKind::Command, values, true);
    }

    /// Records files that have been written, and the controls whose values are defaults now.
    pub fn step_with_files(
        &mut self,
        sections: &mut Sections,
        written: &[ControlId],
        files: Vec<FileEdit>,
    ) {
        let untuned = written
            .iter()
            .filter_map(|&id| Some((id, NewValue::Untuned(sections[id].raw()?.clone()))));
        let untuned: Vec<_> = untuned.collect();
        self.change(sections, GestureKind::Command, untuned, false);
        if let Some(gesture) = &mut self.gesture {
            gesture.step.files = files;
        }
        self.end_gesture(sections);
    }

    /// Makes the open gesture a step, unless it ended where it began, and marks its values for saving.
    pub fn end_gesture(&mut self, sections: &mut Sections) {
        let Some(Gesture { kind, mut step, was_announced, .. }) = self.gesture.take() else {
            return;
        };
        for (&id, Change { before, after }) in &step.changes {
            // A drag that came back to its start has told of its way, so it tells of its end too.
            if before.value != after.value
                || (was_announced && matches!(kind, GestureKind::Control(_)))
            {
                self.announce(sections, id, [&before.value, &after.value], true);
            }
            sections.set_tuned(id, after.tuned.clone());
        }
        step.changes.retain(|_, change| change.before != change.after);
        if step.is_visible() {
            self.redo.clear();
            self.undo.drain(..self.undo.len().saturating_sub(MOST_STEPS - 1));
            self.undo.push(step.reversed());
        }
    }

    pub fn undo(&mut self, sections: &mut Sections) -> Result<(), Error> {
        self.end_gesture(sections);
        let Some(mut step) = self.undo.pop() else { return Ok(()) };
        let result = self.take(sections, &mut step);
        self.redo.push(step.reversed());
        result
    }

    pub fn redo(&mut self, sections: &mut Sections) -> Result<(), Error> {
        self.end_gesture(sections);
        let Some(mut step) = self.redo.pop() else { return Ok(()) };
        let result = self.take(sections, &mut step);
        self.undo.push(step.reversed());
        result
    }

    /// A step whose files have been edited since is dropped in all but name, so that it neither
    /// overwrites those edits nor bars the way to the steps behind it.
    fn take(&mut self, sections: &mut Sections, step: &mut Step) -> Result<(), Error> {
        if let Err(error) = apply_edits(&step.files) {
            *step = Step::default();
            return Err(Error::new(
                ErrorKind::Io,
                format!("The source is left as it is: {error}."),
            ));
        }
        for (&id, Change { after, .. }) in &step.changes {
            if let Some(old) = sections[id].raw().filter(|old| **old != after.value) {
                self.announce(sections, id, [old, &after.value], true);
            }
            sections.set(id, &after.value, after.source(&sections[id]));
            sections.set_tuned(id, after.tuned.clone());
        }
        Ok(())
    }

    /// Carries the steps of the section `old` over to its successor `new`.
    pub fn follow_rebuild(
        &mut self,
        old: &Section,
        new: &Section,
        successors: &BTreeMap<usize, usize>,
    ) {
        let carry = |(id, change): (ControlId, Change)| {
            let Some(old) = old.controls().get(id.index).filter(|it| it.id() == id) else {
                return Some((id, change));
            };
            let new = &new.controls()[*successors.get(&id.index)?];
            let (before, after) =
                (change.before.carried(old, new)?, change.after.carried(old, new)?);
            Some((new.id(), Change { before, after }))
        };
        for steps in [&mut self.undo, &mut self.redo] {
            for step in steps.iter_mut() {
                step.changes =
                    std::mem::take(&mut step.changes).into_iter().filter_map(carry).collect();
            }
            // A step to a value that has become the default shows again if that is undone.
            let has_files = steps.iter().any(|step| !step.files.is_empty());
            steps.retain(|step| step.is_visible() || (has_files && !step.changes.is_empty()));
        }
    }

    fn announce(&mut self, sections: &Sections, id: ControlId, values: [&Raw; 2], ended: bool) {
        let [old, new] = values.map(|raw| raw.value(sections[id].declaration()));
        self.emit(Event::Changed { path: sections.key(id), old, new, ended });
    }
}
