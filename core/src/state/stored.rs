//! Gives stored values to their controls, stores tuned values, and says what found no control.

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashSet},
};

use super::messages::{Messages, listing};
use crate::{
    Error, ErrorKind, Preset,
    control::Raw,
    preset::{Entry, path_of},
    section::{ControlId, ControlState, SectionId, Sections},
    storage::{Edit, SavedState, Store},
};

type Found = Vec<(ControlId, Raw)>;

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

/// The values that `preset` has for `controls`. The values that do not fit are reported.
fn values_in<'a>(
    preset: &Preset,
    controls: impl IntoIterator<Item = &'a ControlState>,
    sections: &Sections,
    messages: &mut Messages,
) -> Found {
    if preset.entries.is_empty() {
        return Vec::new();
    }
    let (mut values, mut misfits) = (Vec::new(), Vec::new());
    for control in controls.into_iter().filter(|control| control.is_storable()) {
        let id = control.id();
        let (Some((_, entry)), Some(old)) = (preset.find(&sections.identity(id)), control.raw())
        else {
            continue;
        };
        let value = entry.value().ok_or_else(|| format!("{} is not a value", entry.json));
        match value.and_then(|value| old.clone().with_value(control.declaration(), &value)) {
            Ok(raw) => values.push((id, raw)),
            Err(reason) => misfits.push(format!("`{}` ({reason})", sections.key(id))),
        }
    }
    let lead = "Stored values that no longer fit were not loaded";
    messages.report(listing(ErrorKind::InvalidValue, lead, &misfits, ""));
    values
}

/// The keys of `preset` that some control reads.
fn taken_keys(preset: &Preset, sections: &Sections) -> HashSet<String> {
    if preset.entries.is_empty() {
        return HashSet::new();
    }
    sections.controls().flat_map(|it| preset.keys_for(&sections.identity(it.id()))).collect()
}

/// The keys of the entries that are for a shader which is not shown, while a control that has no
/// entry of its own has their key.
fn foreign_keys(preset: &Preset, sections: &Sections) -> BTreeSet<String> {
    let is_foreign = |entry: &Entry, shown: &HashSet<&String>| {
        !entry.owners.is_empty() && entry.owners.iter().all(|owner| !shown.contains(owner))
    };
    let mut shown: HashSet<_> = sections.all().iter().flat_map(|it| it.owners()).collect();
    if preset.entries.values().all(|entry| !is_foreign(entry, &shown)) {
        return BTreeSet::new();
    }
    let identities: Vec<_> = sections.controls().map(|it| sections.identity(it.id())).collect();
    shown.extend(identities.iter().flat_map(|identity| &identity.owners));
    let without_value = identities.iter().filter(|identity| preset.find(identity).is_none());
    without_value
        .flat_map(|identity| identity.keys())
        .filter(|key| preset.entries.get(key).is_some_and(|it| is_foreign(it, &shown)))
        .collect()
}

/// A preset is loaded on purpose, so it also serves a shader that was renamed or copied. Takes the
/// owners off each such entry, and gives those entries as they were.
fn lend_foreign(
    preset: &mut Cow<'_, Preset>,
    sections: &Sections,
    messages: &mut Messages,
) -> Preset {
    let (mut lent, mut owners) = (Preset::default(), BTreeSet::new());
    for key in foreign_keys(preset, sections) {
        if let Some(entry) = preset.to_mut().entries.get_mut(&key) {
            lent.entries.insert(key, entry.clone());
            owners.extend(entry.owners.drain(..).map(|owner| format!("`{owner}`")));
        }
    }
    let (lead, advice) = (
        "The preset was saved from a shader that is not shown here",
        "Its values went to the controls with the same paths.",
    );
    messages.report(listing(ErrorKind::OtherShader, lead, &Vec::from_iter(owners), advice));
    lent
}

/// Reports the saved values that went to several controls or are another shader's, and gives the
/// keys of the other values that have no control.
fn check_saved(saved: &Preset, sections: &Sections, messages: &mut Messages) -> Vec<String> {
    let (taken, foreign) = (taken_keys(saved, sections), foreign_keys(saved, sections));
    let (mut shared, mut of_others, mut unused) = (Vec::new(), Vec::new(), Vec::new());
    for (key, entry) in &saved.entries {
        let takes_it = |it: &&ControlState| {
            saved.find(&sections.identity(it.id())).is_some_and(|(found, _)| found == *key)
        };
        match entry.owners.first() {
            Some(owner) if foreign.contains(key) => of_others.push(format!("`{key}` of `{owner}`")),
            _ if !taken.contains(key) => unused.push(key.clone()),
            None if sections.with_path(path_of(key)).filter(takes_it).count() > 1 => {
                shared.push(format!("`{key}`"))
            }
            _ => {}
        }
    }
    let lead = "Saved values that do not name their shader were given to several";
    let advice = "Reset them where they do not belong.";
    messages.report(listing(ErrorKind::OtherShader, lead, &shared, advice));
    let lead = "Saved values of a shader that is not shown here are kept for it";
    let advice = "If the shader was renamed, quit and replace its old name in `state.json`.";
    messages.report(listing(ErrorKind::OtherShader, lead, &of_others, advice));
    unused
}
