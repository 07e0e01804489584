//! Tuned values and a front end's layout, kept from run to run.

use std::collections::BTreeMap;

use serde_json::{Map, Value as Json};

use super::{StateFiles, Store, files, state_files::STATE_ID};
use crate::{
    Error, ErrorKind, Preset,
    preset::{Entry, Identity},
};

/// The first change after a calm is saved at once; more changes wait this many seconds.
const SAVE_INTERVAL: f64 = 0.5;
/// The key of the layout, beside `values`.
const LAYOUT: &str = "panel";

/// A save reads the state again and lays only this run's edits over it, so that another running
/// copy keeps its edits.
#[derive(Debug)]
pub(crate) struct SavedState {
    store: Box<dyn Store>,
    /// The state as it was last read or written, with the edits since.
    values: Preset,
    /// The edits of this run, but for those that another copy has overruled.
    edits: BTreeMap<Identity, Edit>,
    has_new_layout: bool,
    is_unsaved: bool,
    /// After a failure, only the next change or the end of the run tries again.
    has_failed: bool,
    since_last_save: f64,
}

#[derive(Debug)]
struct Edit {
    /// The key that the value should have, and the value. `None` for a reset.
    value: Option<(String, Entry)>,
    is_saved: bool,
}

impl Edit {
    fn apply(&self, identity: &Identity, state: &mut Preset) {
        for key in state.keys_for(identity) {
            state.entries.remove(&key);
        }
        if let Some((key, entry)) = &self.value {
            state.put(key, entry.clone());
        }
    }

    fn holds_in(&self, identity: &Identity, state: &Preset) -> bool {
        state.find(identity).map(|(_, entry)| entry) == self.value.as_ref().map(|(_, entry)| entry)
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
            is_unsaved: files.has_stand_ins(),
            store,
            values: files.state.unwrap_or_default(),
            edits: BTreeMap::new(),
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

    /// Notes the tuned value of a control with the key that it should have, or `None` for a reset.
    pub fn set(&mut self, identity: Identity, value: Option<(String, Entry)>) {
        let edit = Edit { value, is_saved: false };
        edit.apply(&identity, &mut self.values);
        // The former paths of a control come and go.
        self.edits.retain(|old, _| {
            old.owners != identity.owners || !identity.paths.contains(&old.paths[0])
        });
        self.edits.insert(identity, edit);
        (self.is_unsaved, self.has_failed) = (true, false);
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
            (self.has_new_layout, self.is_unsaved, self.has_failed) = (true, true, false);
        }
    }

    /// Whether a later frame has something to save.
    pub fn is_waiting(&self) -> bool {
        self.is_unsaved && !self.has_failed
    }

    /// Gives what there is to report.
    pub fn save_if_due(&mut self, elapsed: f64) -> Vec<Error> {
        self.since_last_save += elapsed;
        if self.is_waiting() && self.since_last_save >= SAVE_INTERVAL {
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
        let known_id = self.values.more.get(STATE_ID);
        let is_replaced = match &files.state {
            Some(state) => known_id.is_some_and(|id| state.more.get(STATE_ID) != Some(id)),
            None => self.values != Preset::default(),
        };
        if !self.is_unsaved && !is_replaced {
            return Vec::new();
        }
        let mut state = files.state.take().unwrap_or_default();
        state.more.entry(STATE_ID.to_owned()).or_insert_with(|| fastrand::u32(..).into());
        if is_replaced {
            state.fill_from(&self.values);
            // The lock may have gone with its folder. A failure shows in the write below.
            let _ = self.store.claim();
        } else {
            self.edits.retain(|identity, edit| !edit.is_saved || edit.holds_in(identity, &state));
        }
        for (identity, edit) in self.edits.iter().filter(|(_, edit)| is_replaced || !edit.is_saved)
        {
            edit.apply(identity, &mut state);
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
                self.edits.values_mut().for_each(|edit| edit.is_saved = true);
                (self.has_new_layout, self.is_unsaved) = (false, false);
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
