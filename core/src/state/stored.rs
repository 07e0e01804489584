//! Stored values over time: saved state follows the edits, and presets wait for their controls.

use std::{borrow::Cow, collections::BTreeSet};

use super::{
    matching::{Found, check_saved, lend_foreign, taken_keys, values_in},
    messages::{Messages, listing},
};
use crate::{
    Error, ErrorKind, Preset,
    preset::path_of,
    section::{ControlState, SectionId, Sections},
    storage::{Edit, SavedState, Store},
};

/// Saved state, and the presets that wait for controls.
#[derive(Debug, Default)]
pub(super) struct StoredValues {
    pub saved: Option<SavedState>,
    /// How often saved state has been loaded, and with it a layout.
    pub loads: u64,
    saved_is_unreported: bool,
    /// The values of presets whose controls have not been shown yet.
    waiting: Preset,
    /// The values of presets that went to another shader by their paths, in case their own comes.
    lent: Preset,
    /// The keys among `waiting` that no message has named yet.
    unreported: BTreeSet<String>,
    /// While stored values may still find their controls: the sections seen since they were read,
    /// each with its frame.
    seen: Option<Vec<(SectionId, u64)>>,
}

impl StoredValues {
    /// Whether a later frame has a file to write or a message to give.
    pub fn is_waiting(&self) -> bool {
        self.seen.is_some() || self.saved.as_ref().is_some_and(SavedState::is_waiting)
    }

    /// Loads the saved values from `store`, and saves there from now on.
    pub fn persist(
        &mut self,
        store: Box<dyn Store>,
        sections: &mut Sections,
        messages: &mut Messages,
    ) {
        // An earlier state must go first, or its lock would pass for another copy's.
        if let Some(mut earlier) = self.saved.take() {
            messages.report(earlier.save());
        }
        let (saved, errors) = SavedState::open(store);
        messages.report(errors);
        (self.saved, self.saved_is_unreported, self.seen) = (Some(saved), true, Some(Vec::new()));
        self.loads += 1;
        // A value that was tuned before saving was turned on is newer than the file.
        let tuned = sections.controls().filter(|it| it.tuned().is_some()).map(ControlState::id);
        for id in tuned.collect::<Vec<_>>() {
            sections.mark_unsaved(id);
        }
        for section in 0..sections.all().len() {
            self.restore_saved(section, sections, messages);
        }
    }

    /// Gives a section's controls their saved values, but for the controls that are tuned already.
    pub fn restore_saved(
        &mut self,
        section: SectionId,
        sections: &mut Sections,
        messages: &mut Messages,
    ) {
        let Some(saved) = &mut self.saved else { return };
        let mut renames = Vec::new();
        for (id, raw) in
            values_in(saved.values(), sections.all()[section].controls(), sections, messages)
        {
            if sections[id].tuned().is_none() {
                sections.restore(id, raw);
            }
            // The key moves now, so that `@was` can be removed after one run.
            let identity = sections.identity(id);
            match saved
                .values()
                .find(&identity)
                .filter(|(key, _)| path_of(key) != identity.paths[0])
            {
                Some((_, entry)) if !entry.owners.is_empty() => {
                    renames.push((identity, Edit::Rename(sections.key(id))))
                }
                Some(_) => sections.mark_unsaved(id),
                None => {}
            }
        }
        saved.edit(renames);
    }

    /// Hands the tuned values that have changed to the saved state.
    pub fn record_edits(&mut self, sections: &mut Sections, messages: &mut Messages) {
        let mut ids = sections.take_unsaved();
        let Some(saved) = &mut self.saved else { return };
        // An edit removes an entry that other shaders may have taken too, so those need their own.
        for id in ids.clone() {
            let identity = sections.identity(id);
            for key in saved.values().keys_for(&identity) {
                let owners = &saved.values().entries[&key].owners;
                if owners.is_empty() || owners.iter().any(|it| !identity.owners.contains(it)) {
                    let takers = sections.with_path(path_of(&key));
                    ids.extend(
                        takers
                            .filter(|it| it.id() != id && it.tuned().is_some())
                            .map(ControlState::id),
                    );
                }
            }
        }
        let mut edits = Vec::new();
        for id in ids {
            let key = sections.key(id);
            match sections[id].tuned().map(|raw| sections.entry(id, raw)) {
                None => edits.push((sections.identity(id), Edit::Reset)),
                Some(Some(entry)) => edits.push((sections.identity(id), Edit::Set(key, entry))),
                Some(None) => {
                    let message = format!("`{key}` is not a finite number, so it is not saved.");
                    messages.report([Error::new(ErrorKind::InvalidValue, message)]);
                }
            }
        }
        saved.edit(edits);
    }

    /// The values of `preset` for the controls so far. The other values wait for their controls.
    pub fn load(&mut self, preset: &Preset, sections: &Sections, messages: &mut Messages) -> Found {
        let mut preset = Cow::Borrowed(preset);
        self.lent.overlay(&lend_foreign(&mut preset, sections, messages));
        self.waiting.overlay(&preset);
        self.unreported.extend(preset.entries.keys().cloned());
        self.seen = Some(Vec::new());
        values_in(&preset, sections.controls(), sections, messages)
    }

    /// As [`Self::load`], with nothing left to wait.
    pub fn look_up(preset: &Preset, sections: &Sections, messages: &mut Messages) -> Found {
        let mut preset = Cow::Borrowed(preset);
        lend_foreign(&mut preset, sections, messages);
        values_in(&preset, sections.controls(), sections, messages)
    }

    pub fn forget_waiting(&mut self) {
        (self.waiting, self.lent, self.unreported) = Default::default();
    }

    /// The values that have waited for a section.
    pub fn waiting_for(
        &mut self,
        section: SectionId,
        sections: &Sections,
        messages: &mut Messages,
    ) -> Found {
        let controls = sections.all()[section].controls();
        let mut values = values_in(&self.lent, controls, sections, messages);
        for (id, _) in &values {
            self.lent.take_all(&sections.identity(*id));
        }
        values.extend(values_in(&self.waiting, controls, sections, messages));
        values
    }

    /// Says whether every value of a frame has come now, which shows when a value comes in another frame.
    pub fn have_all_come(&mut self, shown: &[SectionId], frame: u64) -> bool {
        let Some(seen) = &mut self.seen else { return false };
        let has_repeat =
            seen.iter().any(|(section, seen_in)| *seen_in != frame && shown.contains(section));
        seen.extend(shown.iter().map(|&section| (section, frame)));
        has_repeat
    }

    /// Once all values have come: gives the waiting values of shaders that are not shown to the
    /// controls with their paths, and names the stored values that have no control, or several.
    pub fn settle(&mut self, sections: &Sections, messages: &mut Messages) -> Found {
        self.seen = None;
        let mut waiting = Cow::Owned(std::mem::take(&mut self.waiting));
        let mut lent = lend_foreign(&mut waiting, sections, messages);
        self.waiting = waiting.into_owned();
        self.lent.overlay(&lent);
        lent.entries.values_mut().for_each(|entry| entry.owners.clear());
        let taken = taken_keys(&self.waiting, sections);
        self.waiting.entries.retain(|key, _| !taken.contains(key));
        let mut unused = std::mem::take(&mut self.unreported);
        unused.retain(|key| self.waiting.entries.contains_key(key));
        if let Some(saved) = self.saved.as_ref().filter(|_| self.saved_is_unreported) {
            unused.extend(check_saved(saved.values(), sections, messages));
            self.saved_is_unreported = false;
        }
        let names: Vec<_> = unused.iter().map(|key| format!("`{key}`")).collect();
        let lead = "Stored values with no control here are kept as they are";
        messages.report(listing(ErrorKind::UnknownControl, lead, &names, ""));
        values_in(&lent, sections.controls(), sections, messages)
    }
}
