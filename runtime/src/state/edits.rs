//! Everything that changes a value as a person would: each is a gesture, or a part of one.

use tweakgen_schema::Widget;

use super::{
    ControlId, Edit, Editor,
    history::{Keep, Owner},
    random::random_numbers,
    raw::Raw,
};
use crate::{Error, Event, Value};

impl Editor {
    /// Applies what a widget returned.
    pub fn edit(&mut self, id: ControlId, edit: &Edit) {
        let Some(old) = self.sections[id.section].editable_raw(id.control) else {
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
        let (old, control) = (self.sections[id.section].editable_raw(id.control), self.control(id));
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
            if let Some(old) = self.sections[id.section].editable_raw(id.control) {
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
}
