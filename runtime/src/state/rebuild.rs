//! A section follows a value whose controls have changed.

use std::collections::BTreeMap;

use tweakgen_schema::Control;

use super::{
    ControlId, Editor, Handle, Section,
    history::{Change, Snapshot, Step},
    raw::Raw,
};
use crate::tweak::Target;

impl Editor {
    /// The section of a value: one that it fits, an older one rebuilt, or a new one.
    pub(super) fn section_for(&mut self, name: &str, target: &dyn Target) -> Handle {
        let kin = |wanted: fn(&u64, &u64) -> bool| {
            self.sections
                .iter()
                .position(|it| it.is_for(name, target) && wanted(&it.revision, &target.revision()))
        };
        if let Some(section) = kin(u64::eq) {
            return section;
        }
        let section = match kin(u64::lt) {
            Some(section) => {
                self.rebuild(section, Section::new(name, target));
                section
            }
            None => {
                self.sections.push(Section::new(name, target));
                self.sections.len() - 1
            }
        };
        self.adopt_stored_values(section);
        self.rules.invalidate();
        section
    }

    /// Whether the edits of a section must stay here until their gesture ends.
    pub(super) fn holds_back(&self, section: Handle, target: &dyn Target) -> bool {
        let mut edited = self.history.gesture.iter().flat_map(|gesture| gesture.changes.keys());
        target.waits_for_gestures() && edited.any(|id| id.section == section)
    }

    fn rebuild(&mut self, section: Handle, mut new: Section) {
        self.finish_gesture();
        let old = &mut self.sections[section];
        new.retired = std::mem::take(&mut old.retired);

        let mut heirs = BTreeMap::new();
        for index in 0..new.controls().len() {
            if let Some(before) = new.paths_of(index).find_map(|path| old.find(path)) {
                heirs.entry(before).or_insert(index);
            }
        }
        for (before, control) in old.controls().iter().enumerate() {
            let tuned = old.states[before].tuned.as_ref().and(old.raw(before));
            new.retired.extend(tuned.map(|raw| (control.path.clone(), (control.clone(), raw))));
        }
        for (&before, &index) in &heirs {
            follow_default(old, before, &mut new, index);
        }
        restore_tuned(&mut new);

        let carry = |(id, change): (ControlId, Change)| {
            if id.section != section {
                return Some((id, change));
            }
            let control = *heirs.get(&id.control)?;
            let convert = |raw| convert(raw, &old.controls()[id.control], &new.controls()[control]);
            let [before, after] = [&change.before, &change.after].map(|Snapshot { raw, tuned }| {
                let is_default = tuned.is_none() && *raw == old.default_raw(id.control);
                let raw = if is_default { new.default_raw(control) } else { convert(raw)? };
                Some(Snapshot { raw, tuned: tuned.as_ref().and_then(convert) })
            });
            Some((ControlId { section, control }, Change { before: before?, after: after? }))
        };
        for steps in [&mut self.history.done, &mut self.history.undone] {
            steps.retain_mut(|step| {
                *step = std::mem::take(step).into_iter().filter_map(carry).collect::<Step>();
                super::history::is_visible(step)
            });
        }
        self.sections[section] = new;
    }
}

/// A value that was left at its default takes the new one. The next run starts there too.
fn follow_default(old: &Section, before: usize, new: &mut Section, index: usize) {
    let (default, was) = (new.default_raw(index), Some(old.default_raw(before)));
    if old.raw(before) == was && old.is_setting(before) && was.as_ref() != Some(&default) {
        new.set_raw(index, &default);
    }
    let first = old.first_raw(before).filter(|first| Some(first) != was.as_ref());
    let first = first.and_then(|it| convert(&it, &old.controls()[before], &new.controls()[index]));
    new.set_first(index, &first.unwrap_or(default));
}

/// Gives each control the tuned value that has waited under its path, if that fits.
fn restore_tuned(new: &mut Section) {
    for index in 0..new.controls().len() {
        let control = &new.controls()[index];
        let kept = new.paths_of(index).find_map(|path| {
            let (before, raw) = new.retired.get(path)?;
            Some((path.clone(), convert(raw, before, control)?))
        });
        if let Some((path, raw)) = kept.filter(|_| new.is_settable(index)) {
            new.retired.remove(&path);
            new.set_raw(index, &raw);
            new.states[index].tuned = Some(raw);
        }
    }
}

/// The value of one control as that of another, if it fits.
fn convert(raw: &Raw, from: &Control, to: &Control) -> Option<Raw> {
    let shape = |it: &Control| (it.slot.scalar, it.slot.count(), it.widget);
    match shape(from) == shape(to) && from.choices == to.choices {
        true => Some(raw.clone()),
        false => Raw::default_of(to).with_value(to, &raw.value(from)).ok(),
    }
}
