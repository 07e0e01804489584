//! Undo and redo, a step for each gesture.

use std::collections::BTreeMap;

use super::{ControlId, Editor, raw::Raw};
use crate::Event;

/// A gesture with nothing held, such as turning the wheel, is over after this many seconds of rest.
const IDLE_SECONDS: f64 = 0.6;
/// The oldest step beyond this many is forgotten.
const MOST_STEPS: usize = 10_000;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Snapshot {
    pub raw: Raw,
    /// What is saved for the control. The application may have written `raw` over it since.
    pub tuned: Option<Raw>,
}

#[derive(Clone, Debug)]
pub(super) struct Change {
    pub before: Snapshot,
    pub after: Snapshot,
}

pub(super) type Step = BTreeMap<ControlId, Change>;

/// What a gesture moves. A change by another ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Control(ControlId),
    Morph,
    Crossfade,
    /// A step that is over at once, such as a reset.
    Command,
}

/// Whether a new value is saved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Tuned,
    /// It follows the default from now on.
    Untuned,
}

#[derive(Debug)]
pub(super) struct Gesture {
    pub owner: Owner,
    pub changes: Step,
    /// Seconds since its last change.
    pub rest: f64,
    /// Whether events have told of its changes so far.
    pub was_announced: bool,
}

#[derive(Debug, Default)]
pub(super) struct History {
    pub gesture: Option<Gesture>,
    pub done: Vec<Step>,
    pub undone: Vec<Step>,
}

impl History {
    pub fn has_open_gesture(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn gesture_has_gone_idle(&mut self, elapsed: f64, is_held: bool) -> bool {
        self.gesture.as_mut().filter(|gesture| gesture.owner != Owner::Morph).is_some_and(
            |gesture| {
                gesture.rest = if is_held { 0.0 } else { gesture.rest + elapsed };
                gesture.rest > IDLE_SECONDS
            },
        )
    }

    /// Keeps a step, unless it ended where it began.
    fn record(&mut self, step: Step) {
        if is_visible(&step) {
            self.undone.clear();
            self.done.drain(..self.done.len().saturating_sub(MOST_STEPS - 1));
            self.done.push(step);
        }
    }
}

impl Editor {
    pub fn can_undo(&self) -> bool {
        !self.history.done.is_empty()
            || self.history.gesture.as_ref().is_some_and(|gesture| is_visible(&gesture.changes))
    }

    pub fn can_redo(&self) -> bool {
        !self.history.undone.is_empty()
    }

    pub fn undo(&mut self) -> bool {
        self.finish_gesture();
        let Some(step) = self.history.done.pop() else { return false };
        self.restore(&step, |change| &change.before);
        self.history.undone.push(step);
        true
    }

    pub fn redo(&mut self) -> bool {
        self.finish_gesture();
        let Some(step) = self.history.undone.pop() else { return false };
        self.restore(&step, |change| &change.after);
        self.history.done.push(step);
        true
    }

    fn restore(&mut self, step: &Step, side: fn(&Change) -> &Snapshot) {
        for (&id, snapshot) in step.iter().map(|(id, change)| (id, side(change))) {
            if let Some(old) =
                self.sections[id.section].raw(id.control).filter(|old| *old != snapshot.raw)
            {
                self.announce(id, &old, &snapshot.raw, true);
            }
            self.sections[id.section].set_raw(id.control, &snapshot.raw);
            self.set_tuned(id, snapshot.tuned.clone());
        }
    }

    /// Changes one control within the gesture of `owner`. `is_live` says that more will follow.
    pub(super) fn change(
        &mut self,
        owner: Owner,
        id: ControlId,
        new: Raw,
        keep: Keep,
        is_live: bool,
    ) {
        if self.history.gesture.as_ref().is_some_and(|gesture| gesture.owner != owner) {
            self.finish_gesture();
        }
        if owner != Owner::Morph {
            self.morph = None;
        }
        let section = &mut self.sections[id.section];
        let Some(old) = section.raw(id.control) else { return };
        let gesture = self.history.gesture.get_or_insert(Gesture {
            owner,
            changes: Step::new(),
            rest: 0.0,
            was_announced: false,
        });
        let now = Snapshot { raw: old.clone(), tuned: section.states[id.control].tuned.clone() };
        let change =
            gesture.changes.entry(id).or_insert_with(|| Change { before: now.clone(), after: now });
        let tuned = match keep {
            Keep::Untuned => None,
            Keep::Tuned if new == change.before.raw => change.before.tuned.clone(),
            Keep::Tuned => {
                Some(new.clone()).filter(|new| section.first_raw(id.control).as_ref() != Some(new))
            }
        };
        change.after = Snapshot { raw: new.clone(), tuned };
        gesture.rest = 0.0;
        if new != old {
            gesture.was_announced |= is_live;
            section.set_raw(id.control, &new);
            if is_live {
                self.announce(id, &old, &new, false);
            }
        }
    }

    /// Makes the open gesture a step of history, and saves what it changed.
    pub fn finish_gesture(&mut self) {
        // A morph has no gesture before its first frame.
        self.morph = None;
        let Some(Gesture { owner, mut changes, was_announced, .. }) = self.history.gesture.take()
        else {
            return;
        };
        for (&id, Change { before, after }) in &changes {
            // A drag that came back to its start has told of its way, so it tells of its end too.
            if before.raw != after.raw || (was_announced && matches!(owner, Owner::Control(_))) {
                self.announce(id, &before.raw, &after.raw, true);
            }
            self.set_tuned(id, after.tuned.clone());
        }
        changes.retain(|_, change| change.before != change.after);
        self.history.record(changes);
    }

    fn announce(&mut self, id: ControlId, old: &Raw, new: &Raw, ended: bool) {
        let control = self.control(id);
        self.emit(Event::Changed {
            path: self.key(id),
            old: old.value(control),
            new: new.value(control),
            ended,
        });
    }
}

pub(super) fn is_visible(step: &Step) -> bool {
    step.values().any(|change| change.before.raw != change.after.raw)
}
