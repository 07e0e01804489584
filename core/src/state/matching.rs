//! Which stored value belongs to which control, and the messages about the values that fit none.

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashSet},
};

use super::messages::{Messages, listing};
use crate::{
    ErrorKind, Preset,
    control::Raw,
    preset::{Entry, path_of},
    section::{ControlId, ControlState, Sections},
};

pub(super) type Found = Vec<(ControlId, Raw)>;

/// The values that `preset` has for `controls`. The values that do not fit are reported.
pub(super) fn values_in<'a>(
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
pub(super) fn taken_keys(preset: &Preset, sections: &Sections) -> HashSet<String> {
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
pub(super) fn lend_foreign(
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
pub(super) fn check_saved(
    saved: &Preset,
    sections: &Sections,
    messages: &mut Messages,
) -> Vec<String> {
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
