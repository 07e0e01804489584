//! Undo and redo, a step for each gesture.

use std::collections::BTreeMap;

use super::{ControlId, raw::Raw};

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
    pub fn record(&mut self, step: Step) {
        if is_visible(&step) {
            self.undone.clear();
            self.done.drain(..self.done.len().saturating_sub(MOST_STEPS - 1));
            self.done.push(step);
        }
    }
}

pub(super) fn is_visible(step: &Step) -> bool {
    step.values().any(|change| change.before.raw != change.after.raw)
}
