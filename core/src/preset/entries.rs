//! Values by key, each with the shader that it belongs to.

use std::{collections::BTreeMap, path::PathBuf};

use serde_json::Value as Json;

use super::{Identity, file_stem, path_of, portable_path};
use crate::{Error, ErrorKind, Value};

/// Values by control path: `{ "version": 1, "values": { "params.density": 0.7 } }`.
///
/// It needs no panel, so a release build can start from a preset:
/// `include_str!("dusk.json").parse::<Preset>()?.apply(&mut params)`. `Display` prints its JSON.
///
/// ```
/// let mut preset = tweakgen_core::Preset::default();
/// preset.insert("params.density", 0.7)?;
/// preset.insert("params.tint", "#8fb4d9")?;
/// for (path, value) in preset.iter() {
///     println!("{path} is {value:?}");
/// }
/// # Ok::<(), tweakgen_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preset {
    pub(crate) entries: BTreeMap<String, Entry>,
    /// The keys of the file that are not about its entries.
    pub(crate) more: BTreeMap<String, Json>,
}

/// One stored value.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// As JSON, so that a value which this build cannot read is written back as it was.
    pub json: Json,
    /// As in [`Identity::owners`]. With no owner, the value is for any control that has its key.
    pub owners: Vec<String>,
    /// For the relative path of an image, the working folder in which the image was chosen.
    pub folder: Option<PathBuf>,
    /// In a saved state, when the value was tuned, in microseconds since 1970.
    pub time: Option<u64>,
}

/// Two presets with the same values are equal, wherever each was made.
impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.json == other.json
    }
}

impl Entry {
    pub fn new(json: Json) -> Self {
        Self { json, owners: Vec::new(), folder: None, time: None }
    }

    /// The value, with the path of an image as seen from the present working folder.
    pub fn value(&self) -> Option<Value> {
        if let (Some(folder), Some(file)) = (&self.folder, self.json.as_str())
            && folder.is_absolute()
            && folder.join(file).is_file()
        {
            return Some(Value::Text(portable_path(&folder.join(file))));
        }
        Value::from_json(&self.json)
    }

    fn belongs_to(&self, identity: &Identity) -> bool {
        self.owners.iter().any(|owner| identity.owners.contains(owner))
    }
}

impl Preset {
    /// The value at a path.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.entries.get(path)?.value()
    }

    /// Sets the value at a path. Whether the value fits its control shows when the preset is applied.
    ///
    /// # Errors
    /// If a number is not finite, which JSON cannot hold.
    pub fn insert(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        let Some(json) = value.into().to_json(usize::MAX) else {
            let message = format!("cannot store `{path}`: it is not a finite number");
            return Err(Error::new(ErrorKind::InvalidValue, message));
        };
        let owners = self.entries.remove(path).map(|old| old.owners).unwrap_or_default();
        self.entries.insert(path.to_owned(), Entry { owners, ..Entry::new(json) });
        Ok(())
    }

    /// Takes out the value at a path.
    pub fn remove(&mut self, path: &str) -> Option<Value> {
        self.entries.remove(path)?.value()
    }

    /// Each path with its value, sorted by path. An entry that is no value, such as `null`, is left out.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Value)> {
        self.entries.iter().filter_map(|(key, entry)| Some((key.as_str(), entry.value()?)))
    }

    /// Each key, with its value if it has one and its owners.
    #[doc(hidden)]
    pub fn entries(&self) -> impl Iterator<Item = (&str, Option<Value>, &[String])> {
        self.entries.iter().map(|(key, entry)| (&**key, entry.value(), &entry.owners[..]))
    }

    /// The keys of all entries that a control reads, the best first: its own, then those of no owner.
    pub(crate) fn keys_for(&self, identity: &Identity) -> Vec<String> {
        let mut keys = identity.keys();
        keys.retain(|key| {
            self.entries.get(key).is_some_and(|it| it.owners.is_empty() || it.belongs_to(identity))
        });
        keys.sort_by_key(|key| self.entries[key].owners.is_empty());
        keys
    }

    /// The entry that gives a control its value, with its key.
    pub(crate) fn find(&self, identity: &Identity) -> Option<(String, &Entry)> {
        let key = self.keys_for(identity).into_iter().next()?;
        let entry = &self.entries[&key];
        Some((key, entry))
    }

    /// Takes out all entries that a control reads, the best first.
    pub(crate) fn take_all(&mut self, identity: &Identity) -> Vec<Entry> {
        self.keys_for(identity).iter().filter_map(|key| self.entries.remove(key)).collect()
    }

    /// Stores an entry under `key`. Another shader's entry there moves to a longer key.
    pub(crate) fn put(&mut self, key: &str, entry: Entry) {
        let identity = Identity::of_key(key, &entry.owners);
        for old in identity.keys() {
            if self.entries.get(&old).is_some_and(|it| it.belongs_to(&identity)) {
                self.entries.remove(&old);
            }
        }
        if let Some(other) = self.entries.insert(key.to_owned(), entry)
            && let Some(owner) = other.owners.first().filter(|_| !identity.owners.is_empty())
        {
            let short = format!("{}::{}", file_stem(owner), path_of(key));
            let long = format!("{owner}::{}", path_of(key));
            self.entries
                .insert(if self.entries.contains_key(&short) { long } else { short }, other);
        }
    }

    /// Lays `newer` over this preset.
    pub(crate) fn overlay(&mut self, newer: &Self) {
        for (key, entry) in &newer.entries {
            self.put(key, entry.clone());
        }
        self.more.extend(newer.more.clone());
    }

    /// Takes from another copy of a saved state what this state lacks, and what was tuned later there.
    pub(crate) fn merge_later(&mut self, other: &Self) {
        for (key, entry) in &other.entries {
            let own = if entry.owners.is_empty() {
                self.entries.get(key)
            } else {
                self.find(&Identity::of_key(key, &entry.owners)).map(|(_, own)| own)
            };
            if own.is_none_or(|own| own.time < entry.time) {
                self.put(key, entry.clone());
            }
        }
        for (key, json) in &other.more {
            self.more.entry(key.clone()).or_insert_with(|| json.clone());
        }
    }
}
