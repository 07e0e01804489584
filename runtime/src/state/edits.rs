//! Everything that changes a value as a person would: each is a gesture, or a part of one.

use tweakgen_schema::Widget;

use super::{
    ControlId, Edit, Editor,
    history::{self, Change, Gesture, Owner, Snapshot, Step},
    random::random_numbers,
    raw::Raw,
};
use crate::{Error, Event, Value};

/// Whether a new value is saved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Tuned,
    /// It follows the default from now on.
    Untuned,
}

impl Editor {
    /// Applies what a widget returned.
    pub fn edit(&mut self, id: ControlId, edit: &Edit) {
        let section = &self.sections[id.section];
        let Some(old) = section.raw(id.control).filter(|_| !section.is_read_only(id.control))
        else {
            return;
        };
        let new = match &edit.text {
            Some(text) => Raw::Text(text.clone()),
            None => old.with_numbers(self.control(id), &edit.numbers),
        };
        self.edit_raw(id, new, edit.ended);
    }

    /// Sets a value of any kind, if it fits.
    pub fn set(&mut self, id: ControlId, value: &Value, ended: bool) -> Result<(), Error> {
        let (section, control) = (&self.sections[id.section], self.control(id));
        let old = section.raw(id.control).filter(|_| !section.is_read_only(id.control));
        let new = old
            .ok_or_else(|| "it is read-only".to_owned())
            .and_then(|old| old.with_value(control, value));
        let new =
            new.map_err(|reason| Error::new(format!("cannot set `{}`: {reason}", control.path)))?;
        self.edit_raw(id, new, ended);
        Ok(())
    }

    /// Gives several controls new numbers in one gesture.
    pub fn edit_together(&mut self, edits: &[(ControlId, Vec<f64>)], ended: bool) {
        let Some(&(first, _)) = edits.first() else { return };
        for (id, numbers) in edits {
            let section = &self.sections[id.section];
            if let Some(old) = section.raw(id.control).filter(|_| !section.is_read_only(id.control))
            {
                let new = old.with_numbers(self.control(*id), numbers);
                self.press_or_change(Owner::Control(first), *id, new, !ended);
            }
        }
        if ended {
            self.finish_gesture();
        }
    }

    fn edit_raw(&mut self, id: ControlId, new: Raw, ended: bool) {
        self.press_or_change(Owner::Control(id), id, new, !ended);
        if ended && self.control(id).widget != Widget::Button {
            self.finish_gesture();
        }
    }

    fn press_or_change(&mut self, owner: Owner, id: ControlId, new: Raw, is_live: bool) {
        if self.control(id).widget == Widget::Button {
            if new.value(self.control(id)) == Value::Bool(true) {
                self.sections[id.section].set_raw(id.control, &new);
                self.emit(Event::Pressed { path: self.key(id) });
            }
            return;
        }
        match self.sections[id.section].is_transient {
            true => self.sections[id.section].set_raw(id.control, &new),
            false => self.change(owner, id, new, Keep::Tuned, is_live),
        }
    }

    /// One step that returns controls to their defaults.
    pub fn reset(&mut self, ids: &[ControlId]) {
        self.finish_gesture();
        self.reset_within_step(ids);
        self.finish_gesture();
    }

    pub(super) fn reset_within_step(&mut self, ids: &[ControlId]) {
        for &id in ids {
            let section = &self.sections[id.section];
            let raw = match section.is_setting(id.control) {
                true => Some(section.default_raw(id.control)),
                // What the application drives stays, but no longer has a saved value.
                false => {
                    section.raw(id.control).filter(|_| section.states[id.control].tuned.is_some())
                }
            };
            raw.into_iter()
                .for_each(|raw| self.change(Owner::Command, id, raw, Keep::Untuned, false));
        }
    }

    /// One step that gives controls random values, but for those that a condition hides.
    pub fn randomize(&mut self, ids: &[ControlId], rng: &mut fastrand::Rng) {
        self.finish_gesture();
        for &id in ids {
            let (section, control) = (&self.sections[id.section], self.control(id));
            let old = section.raw(id.control).filter(|_| {
                control.random
                    && section.is_setting(id.control)
                    && !section.is_hidden(id.control)
                    && !control.widget.holds_text()
            });
            let new = old.and_then(|old| {
                random_numbers(control, &old.numbers(control), rng)
                    .map(|numbers| old.with_numbers(control, &numbers))
            });
            new.into_iter()
                .for_each(|new| self.change(Owner::Command, id, new, Keep::Tuned, false));
        }
        self.finish_gesture();
    }

    pub fn can_undo(&self) -> bool {
        !self.history.done.is_empty()
            || self
                .history
                .gesture
                .as_ref()
                .is_some_and(|gesture| history::is_visible(&gesture.changes))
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
        let Some(Gesture { owner, mut changes, was_announced, .. }) = self.history.gesture.take()
        else {
            return;
        };
        if owner == Owner::Morph {
            self.morph = None;
        }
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
