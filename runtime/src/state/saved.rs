//! Tuned values and the panel's layout, kept from run to run in a preset file.

use std::collections::BTreeMap;

use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value as Json;

use super::{ControlId, Editor, Library, raw::Raw, store::Store};
use crate::Preset;

/// The first change after a calm is saved at once; more wait this many seconds.
const SAVE_INTERVAL: f64 = 0.5;
/// The key of the layout, beside `values`.
const LAYOUT: &str = "panel";

#[derive(Debug)]
pub(super) struct Saved {
    files: Library,
    /// `None` if every candidate is unreadable.
    file: Option<String>,
    /// What the file held, with this run's changes.
    pub entries: Preset,
    /// What has yet to reach the file; `None` removes. Only these keys are written, so another
    /// running copy keeps its own.
    unsaved: BTreeMap<String, Option<Json>>,
    layout_is_unsaved: bool,
    /// After a failure, only the next change or the end of the run tries again.
    has_failed: bool,
    since_last_save: f64,
    /// Whether the entries without a control have been reported.
    pub was_reported: bool,
}

impl Saved {
    pub fn is_waiting(&self) -> bool {
        self.has_unsaved() && !self.has_failed
    }

    fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty() || self.layout_is_unsaved
    }

    fn put(&mut self, key: String, value: Option<Json>) {
        let old = match &value {
            Some(value) => self.entries.values.insert(key.clone(), value.clone()),
            None => self.entries.values.remove(&key),
        };
        if old != value {
            self.unsaved.insert(key, value);
            self.has_failed = false;
        }
    }
}

impl Editor {
    /// Loads the saved values from `store`, and saves there from now on.
    pub fn persist(&mut self, store: impl Store + 'static) {
        self.save_if_due(f64::INFINITY);
        // An earlier lock of this editor must go first, or it would take itself for another copy.
        self.saved = None;
        let mut files = Library::new(store);
        match files.store.claim() {
            Ok(true) => {}
            Ok(false) => self.report("Another running copy saves here too. Where both edit a value, the later edit is kept."),
            Err(error) => self.report(files.failure("write in", "", &error)),
        }
        let mut saved = Saved {
            files,
            file: None,
            entries: Preset::default(),
            unsaved: BTreeMap::new(),
            layout_is_unsaved: false,
            has_failed: false,
            since_last_save: f64::INFINITY,
            was_reported: false,
        };
        saved.entries = self.choose_file(&mut saved);
        self.loads += 1;
        self.saved = Some(saved);
        self.seen_since_loading = Some(Vec::new());
        for id in self.all_controls() {
            self.sections[id.section].states[id.control]
                .tuned
                .clone()
                .into_iter()
                .for_each(|raw| self.save_value(id, Some(&raw)));
        }
        (0..self.sections.len()).for_each(|section| self.adopt_stored_values(section));
    }

    /// A damaged or newer file is left alone, and the next name takes its place.
    fn choose_file(&mut self, saved: &mut Saved) -> Preset {
        saved.file = None;
        for file in (1..10).map(|number| {
            if number == 1 { "state.json".to_owned() } else { format!("state-{number}.json") }
        }) {
            match saved.files.read(&file) {
                Ok(entries) => {
                    saved.file = Some(file);
                    return entries.unwrap_or_default();
                }
                Err(error) => {
                    self.report(format!("{error}. Values are saved in another file beside it."))
                }
            }
        }
        self.report("No file is left to save values in.");
        Preset::default()
    }

    pub(super) fn set_tuned(&mut self, id: ControlId, tuned: Option<Raw>) {
        if self.sections[id.section].states[id.control].tuned != tuned {
            self.save_value(id, tuned.as_ref());
            self.sections[id.section].states[id.control].tuned = tuned;
        }
    }

    fn save_value(&mut self, id: ControlId, tuned: Option<&Raw>) {
        if self.saved.is_none() {
            return;
        }
        let key = self.key(id);
        let json = tuned.map(|raw| raw.json(self.control(id)));
        if json == Some(None) {
            return self.report(format!("`{key}` is not a finite number, so it is not saved."));
        }
        // The entries under its other keys would come back, but for those that another control reads.
        let is_others = |key: &str| {
            self.sections
                .iter()
                .enumerate()
                .any(|(index, section)| index != id.section && section.find(key).is_some())
        };
        let (shared, own): (Vec<_>, Vec<_>) =
            self.keys(id).into_iter().partition(|key| is_others(key));
        let default = self.sections[id.section].default_raw(id.control).json(self.control(id));
        let Some(saved) = &mut self.saved else { return };
        let is_shadowed = shared.iter().any(|key| saved.entries.values.contains_key(key));
        own.into_iter().filter(|other| *other != key).for_each(|other| saved.put(other, None));
        saved.put(key, json.flatten().or(default.filter(|_| is_shadowed)));
    }

    /// The panel's place and folds as they were saved.
    pub fn saved_layout<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_value(self.saved.as_ref()?.entries.more.get(LAYOUT)?.clone()).ok()
    }

    /// Saves the keys of `layout`, and keeps those that a later release may have added.
    pub fn save_layout(&mut self, layout: &impl Serialize) {
        let (Some(saved), Ok(Json::Object(new))) = (&mut self.saved, serde_json::to_value(layout))
        else {
            return;
        };
        let old =
            saved.entries.more.get(LAYOUT).and_then(Json::as_object).cloned().unwrap_or_default();
        let merged: serde_json::Map<_, _> = old.clone().into_iter().chain(new).collect();
        if merged != old {
            saved.entries.more.insert(LAYOUT.to_owned(), merged.into());
            (saved.layout_is_unsaved, saved.has_failed) = (true, false);
        }
    }

    /// With infinite time gone by, it saves whatever is unsaved.
    pub(super) fn save_if_due(&mut self, elapsed: f64) {
        let is_due = |saved: &mut Saved| {
            saved.since_last_save += elapsed;
            saved.since_last_save >= SAVE_INTERVAL
                && if elapsed.is_finite() { saved.is_waiting() } else { saved.has_unsaved() }
        };
        let Some(mut saved) = self.saved.take_if(is_due) else { return };
        if saved.file.as_ref().is_some_and(|file| saved.files.read(file).is_err()) {
            // It was damaged under this run, so the next file needs all entries.
            self.choose_file(&mut saved);
            saved.unsaved.extend(
                saved.entries.values.iter().map(|(key, value)| (key.clone(), Some(value.clone()))),
            );
        }
        let result = saved.file.as_ref().map(|file| {
            saved.files.update(file, |stored| {
                for (key, value) in &saved.unsaved {
                    match value {
                        Some(value) => stored.values.insert(key.clone(), value.clone()),
                        None => stored.values.remove(key),
                    };
                }
                stored.more.extend(
                    saved
                        .entries
                        .more
                        .get(LAYOUT)
                        .map(|layout| (LAYOUT.to_owned(), layout.clone())),
                );
            })
        });
        saved.since_last_save = 0.0;
        saved.has_failed = !matches!(result, Some(Ok(())));
        match result {
            Some(Ok(())) => (saved.unsaved, saved.layout_is_unsaved) = (BTreeMap::new(), false),
            Some(Err(error)) => self.report(format!("Values are not saved: {error}.")),
            None => {}
        }
        self.saved = Some(saved);
    }
}
