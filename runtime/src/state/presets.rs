//! Finds stored values for controls, by path, and says what does not fit.

use serde_json::Value as Json;

use super::{
    ControlId, Editor, Handle,
    history::{Keep, Owner},
    raw::Raw,
};
use crate::{Error, Preset, Value};

/// A message names this many paths at most.
const NAMED_PATHS: usize = 4;

impl Editor {
    /// The keys under which a control's value may be stored, the best first.
    pub(super) fn keys(&self, id: ControlId) -> Vec<String> {
        let section = &self.sections[id.section];
        let paths = section.paths_of(id.control);
        paths.flat_map(|path| [section.qualify(path), path.to_string()]).collect()
    }

    /// The values that `preset` has for `ids`. Those that do not fit are reported.
    pub(super) fn values_in(
        &mut self,
        preset: &Preset,
        ids: impl IntoIterator<Item = ControlId>,
    ) -> Vec<(ControlId, Raw)> {
        let (mut values, mut misfits) = (Vec::new(), Vec::new());
        for id in ids.into_iter().filter(|id| {
            !preset.values.is_empty() && self.sections[id.section].is_settable(id.control)
        }) {
            let stored: Option<&Json> = self.keys(id).iter().find_map(|key| preset.values.get(key));
            let Some((json, old)) = stored.zip(self.sections[id.section].raw(id.control)) else {
                continue;
            };
            let value = Value::from_json(json).ok_or_else(|| format!("{json} is not a value"));
            match value.and_then(|value| old.with_value(self.control(id), &value)) {
                Ok(raw) => values.push((id, raw)),
                Err(reason) => misfits.push(format!("`{}` ({reason})", self.key(id))),
            }
        }
        if !misfits.is_empty() {
            self.report(format!(
                "Stored values that no longer fit were not loaded: {}.",
                shortened(&misfits)
            ));
        }
        values
    }

    /// Gives a section its saved values, and over them those of presets that came before it did.
    pub(super) fn adopt_stored_values(&mut self, section: Handle) {
        let saved = self.saved.as_ref().map(|saved| saved.entries.clone()).unwrap_or_default();
        for (id, raw) in self.values_in(&saved, self.controls_of(section)) {
            // A value tuned before saving was turned on is newer than the file.
            if self.sections[section].states[id.control].tuned.is_none() {
                self.sections[section].set_raw(id.control, &raw);
                self.sections[section].states[id.control].tuned = Some(raw);
            }
        }
        let pending = std::mem::take(&mut self.pending);
        let values = self.values_in(&pending, self.controls_of(section));
        self.pending = pending;
        self.step_to(values, &[]);
    }

    /// One step to the values of `preset`. Controls that it does not name stay as they are.
    pub fn apply_preset(&mut self, preset: &Preset) {
        let values = self.take_values(preset);
        self.step_to(values, &[]);
    }

    /// One step to the state that a share string holds. All else returns to its default.
    pub fn restore_shared(&mut self, text: &str) -> Result<(), Error> {
        let shared = Preset::from_share_string(text)?;
        self.pending = Preset::default();
        self.unreported.clear();
        let values = self.take_values(&shared);
        self.step_to(values, &self.all_controls());
        Ok(())
    }

    /// The values of `preset` for all controls. The rest wait for theirs.
    pub(super) fn take_values(&mut self, preset: &Preset) -> Vec<(ControlId, Raw)> {
        self.pending.values.extend(preset.values.clone());
        self.unreported.extend(preset.values.keys().cloned());
        self.seen_since_loading = Some(Vec::new());
        self.values_in(preset, self.all_controls())
    }

    fn step_to(&mut self, values: Vec<(ControlId, Raw)>, reset_first: &[ControlId]) {
        if values.is_empty() && reset_first.is_empty() {
            return;
        }
        self.finish_gesture();
        self.reset_within_step(reset_first);
        for (id, raw) in values {
            self.change(Owner::Command, id, raw, Keep::Tuned, false);
        }
        self.finish_gesture();
    }

    /// When a value comes for the second time, every value of a frame has come.
    pub(super) fn report_once_all_have_come(&mut self, handles: &[Handle]) {
        match &mut self.seen_since_loading {
            Some(seen) if handles.iter().any(|handle| seen.contains(handle)) => {
                self.report_unclaimed()
            }
            Some(seen) => seen.extend(handles),
            None => {}
        }
    }

    /// A path that was alone in the panel is saved without its shader, so a newcomer takes it too.
    fn report_saved_for_several(&mut self) {
        let Some(saved) = self.saved.as_ref().filter(|saved| !saved.was_reported) else { return };
        let values = &saved.entries.values;
        let takers = |path: &str| {
            let sections = self.sections.iter().filter(|section| section.find(path).is_some());
            sections.filter(|section| !values.contains_key(&section.qualify(path))).count()
        };
        let shared: Vec<_> =
            values.keys().filter(|path| takers(path) > 1).map(|path| format!("`{path}`")).collect();
        if !shared.is_empty() {
            self.report(format!(
                "Saved values that do not name their shader were given to several: {}. Reset them where they do not belong.",
                shortened(&shared)
            ));
        }
    }

    /// Names the stored entries for which there is no control, or more than one.
    pub fn report_unclaimed(&mut self) {
        self.seen_since_loading = None;
        self.report_saved_for_several();
        let known: std::collections::HashSet<_> =
            self.all_controls().into_iter().flat_map(|id| self.keys(id)).collect();
        self.pending.values.retain(|key, _| !known.contains(key));
        let saved = self.saved.as_mut().filter(|saved| !saved.was_reported).map(|saved| {
            saved.was_reported = true;
            &saved.entries
        });
        let unreported = std::mem::take(&mut self.unreported);
        let keys = saved.into_iter().flat_map(|stored| stored.values.keys()).chain(&unreported);
        let unclaimed: Vec<_> =
            keys.filter(|key| !known.contains(*key)).map(|key| format!("`{key}`")).collect();
        if !unclaimed.is_empty() {
            self.report(format!(
                "Stored values with no control here are kept as they are: {}.",
                shortened(&unclaimed)
            ));
        }
    }
}

pub(super) fn shortened(names: &[String]) -> String {
    match names.split_at_checked(NAMED_PATHS) {
        Some((named, rest)) if !rest.is_empty() => {
            format!("{} and {} more", named.join(", "), rest.len())
        }
        _ => names.join(", "),
    }
}
