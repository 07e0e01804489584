//! Tuned values and a front end's layout, kept from run to run.

use std::cmp::Reverse;

use serde_json::{Map, Value as Json};
use web_time::SystemTime;

use super::{StateFiles, Store, files, state_files::STATE_ID};
use crate::{
    Error, ErrorKind, Preset,
    control::fresh_rng,
    preset::{Entry, Identity},
};

/// The key of the layout, beside `values`.
const LAYOUT: &str = "panel";

/// A save reads the state again and lays only this run's edits over it, so that another running
/// copy keeps its edits.
#[derive(Debug)]
pub(crate) struct SavedState {
    store: Box<dyn Store>,
    /// The state as it was last read or written, with the edits since.
    values: Preset,
    /// What has yet to reach the file, in order, each with its time.
    edits: Vec<(Identity, u64, Edit)>,
    has_new_layout: bool,
    has_stand_ins: bool,
    /// After a failure, only the next change or the end of the run tries again.
    has_failed: bool,
    since_last_save: f64,
}

/// A change of what is saved for a control. Each string is the key that the value should have.
#[derive(Debug)]
pub(crate) enum Edit {
    Set(String, Entry),
    Reset,
    /// Moves whatever is saved under a former path, since another copy may have saved a later value.
    Rename(String),
}

impl Edit {
    /// `time` is that of the edit. A later edit of another copy stays.
    fn apply(&self, identity: &Identity, time: u64, state: &mut Preset) {
        let is_later = |(_, entry): (_, &Entry)| entry.time > Some(time);
        if !matches!(self, Self::Rename(_)) && state.find(identity).is_some_and(is_later) {
            return;
        }
        let latest = state.take_all(identity).into_iter().min_by_key(|entry| Reverse(entry.time));
        match self {
            Self::Set(key, entry) => state.put(key, Entry { time: Some(time), ..entry.clone() }),
            Self::Rename(key) if let Some(entry) = latest => state.put(key, entry),
            Self::Rename(_) | Self::Reset => {}
        }
    }
}

impl SavedState {
    /// Gives the state with what there is to report of it.
    pub fn open(mut store: Box<dyn Store>) -> (Self, Vec<Error>) {
        let mut messages = Vec::new();
        match store.claim() {
            Ok(true) => {}
            Ok(false) => messages.push(Error::new(
                ErrorKind::Notice,
                "Another running copy saves here too. Where both edit a value, the later edit is kept.",
            )),
            Err(error) => messages.push(files::failure(&*store, "write in", "", &error)),
        }
        let files = StateFiles::read(&*store);
        let saved = Self {
            has_stand_ins: files.has_stand_ins(),
            store,
            values: files.state.unwrap_or_default(),
            edits: Vec::new(),
            has_new_layout: false,
            has_failed: false,
            since_last_save: f64::INFINITY,
        };
        messages.extend(files.messages);
        (saved, messages)
    }

    pub fn values(&self) -> &Preset {
        &self.values
    }

    /// Notes the edits of one step.
    pub fn edit(&mut self, edits: Vec<(Identity, Edit)>) {
        if edits.is_empty() {
            return;
        }
        let now = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_micros() as u64);
        // The clock may have been set back.
        let known = self.values.entries.values().filter_map(|entry| entry.time);
        let time = known.map(|time| time.saturating_add(1)).fold(now, u64::max);
        for (identity, edit) in edits {
            edit.apply(&identity, time, &mut self.values);
            self.edits.push((identity, time, edit));
        }
        self.has_failed = false;
    }

    pub fn layout(&self) -> Option<&Json> {
        self.values.more.get(LAYOUT)
    }

    /// Saves the keys of `layout`, and keeps the keys that a later release may have added.
    pub fn set_layout(&mut self, layout: Map<String, Json>) {
        let old = self.layout().and_then(Json::as_object).cloned().unwrap_or_default();
        let merged: Map<_, _> = old.clone().into_iter().chain(layout).collect();
        if merged != old {
            self.values.more.insert(LAYOUT.to_owned(), merged.into());
            (self.has_new_layout, self.has_failed) = (true, false);
        }
    }

    /// Whether a later frame has something to save.
    pub fn is_waiting(&self) -> bool {
        self.is_unsaved() && !self.has_failed
    }

    fn is_unsaved(&self) -> bool {
        !self.edits.is_empty() || self.has_new_layout || self.has_stand_ins
    }

    /// Gives what there is to report.
    pub fn save_if_due(&mut self, elapsed: f64) -> Vec<Error> {
        self.since_last_save += elapsed;
        if self.is_waiting() && self.since_last_save >= self.store.save_interval() {
            self.save()
        } else {
            Vec::new()
        }
    }

    /// Saves the edits, and all values if the state has been deleted or damaged under this run.
    /// Gives what there is to report.
    pub fn save(&mut self) -> Vec<Error> {
        let _lock = self.store.lock();
        let mut files = StateFiles::read(&*self.store);
        let is_replaced = match &files.state {
            Some(state) => state.more.get(STATE_ID) != self.values.more.get(STATE_ID),
            None => self.values != Preset::default(),
        };
        if !self.is_unsaved() && !is_replaced {
            return Vec::new();
        }
        let mut state = files.state.take().unwrap_or_default();
        state.more.entry(STATE_ID.to_owned()).or_insert_with(|| fresh_rng().u32(..).into());
        if is_replaced {
            state.merge_later(&self.values);
            // The lock may have gone with its folder. A failure shows in the write below.
            let _ = self.store.claim();
        }
        for (identity, time, edit) in &self.edits {
            edit.apply(identity, *time, &mut state);
        }
        if let Some(layout) = self.layout().filter(|_| self.has_new_layout) {
            state.more.insert(LAYOUT.to_owned(), layout.clone());
        }

        self.since_last_save = 0.0;
        match files.write(&*self.store, &state) {
            Ok(()) => {
                // This run goes on with its own layout, though another copy may have saved one.
                state.more.extend(self.values.more.remove_entry(LAYOUT));
                self.values = state;
                self.edits.clear();
                (self.has_new_layout, self.has_stand_ins) = (false, false);
            }
            Err(error) => {
                self.has_failed = true;
                files
                    .messages
                    .push(Error::new(error.kind(), format!("Values are not saved: {error}.")));
            }
        }
        files.messages
    }
}
