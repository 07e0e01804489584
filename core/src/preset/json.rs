//! The JSON of presets and saved state.

use std::{collections::BTreeMap, fmt, str::FromStr};

use serde_json::Value as Json;
use tweakgen_schema::path::with_slashes;

use super::{Entry, Preset};
use crate::{Error, ErrorKind};

/// The format that this release writes, and the newest that it reads.
const VERSION: f64 = 1.0;
/// Each of these is an object that lists keys of `values` under what they have in common.
const OWNERS: &str = "owners";
const FOLDERS: &str = "folders";
const TIMES: &str = "times";

type Lists = BTreeMap<String, Vec<String>>;

impl Preset {
    /// Reads JSON in any encoding that an editor may have saved it in.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let invalid = |reason: &dyn fmt::Display| {
            Error::new(ErrorKind::InvalidFormat, format!("it is not a preset: {reason}"))
        };
        let text = tweakgen_schema::encoding::decode(bytes).text;
        let mut more: BTreeMap<String, Json> =
            serde_json::from_str(&text).map_err(|error| invalid(&error))?;
        match more.remove("version").map_or(Some(VERSION), |version| version.as_f64()) {
            Some(VERSION) => {}
            Some(newer) if newer > VERSION => {
                let message = format!("it has format {newer}, which needs a newer tweakgen");
                return Err(Error::new(ErrorKind::NewerFormat, message));
            }
            _ => return Err(invalid(&"its `version` is not a format's number")),
        }
        let Some(Json::Object(values)) = more.remove("values") else {
            return Err(invalid(&"it has no `values` object"));
        };
        let mut entries: BTreeMap<_, _> =
            values.into_iter().map(|(key, json)| (key, Entry::new(json))).collect();
        let mut take = |name: &str, set: fn(&mut Entry, &str)| {
            // Anything else under such a name is the user's own, and stays.
            let Some(Ok(lists)) = more.get(name).cloned().map(serde_json::from_value::<Lists>)
            else {
                return;
            };
            more.remove(name);
            for (list, keys) in &lists {
                for key in keys {
                    if let Some(entry) = entries.get_mut(key) {
                        set(entry, list);
                    }
                }
            }
        };
        take(OWNERS, |entry, owner| entry.owners.push(owner.to_owned()));
        take(FOLDERS, |entry, folder| entry.folder = Some(folder.into()));
        take(TIMES, |entry, time| entry.time = time.parse().ok());
        Ok(Self { entries, more })
    }

    /// Whether `owners` has another form, so that no value can name its shader.
    pub(crate) fn has_unreadable_owners(&self) -> bool {
        self.more.contains_key(OWNERS)
    }

    /// The keys of the entries, listed under what `group` gives for each.
    fn lists<L: IntoIterator<Item = String>>(
        &self,
        group: impl Fn(&Entry) -> L,
    ) -> BTreeMap<String, Json> {
        let mut lists = Lists::new();
        for (key, entry) in &self.entries {
            for name in group(entry) {
                lists.entry(name).or_default().push(key.clone());
            }
        }
        lists.into_iter().map(|(name, keys)| (name, keys.into())).collect()
    }
}

impl FromStr for Preset {
    type Err = Error;

    fn from_str(json: &str) -> Result<Self, Error> {
        Self::from_bytes(json.as_bytes())
    }
}

/// One value a line, sorted, so that a diff shows what was tuned.
impl fmt::Display for Preset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{\n  \"version\": {VERSION}")?;
        write_object(f, "values", self.entries.iter().map(|(key, entry)| (key, &entry.json)))?;
        let owners = self.lists(|entry| entry.owners.clone());
        // A folder is relative to the preset's file, so it means nothing until there is a file.
        let folders = self.lists(|entry| {
            let folder = entry.folder.as_ref().filter(|folder| folder.is_relative())?;
            Some(with_slashes(folder))
        });
        let times = self.lists(|entry| Some(entry.time?.to_string()));
        for (name, lists) in [(OWNERS, owners), (FOLDERS, folders), (TIMES, times)] {
            if !lists.is_empty() && !self.more.contains_key(name) {
                write_object(f, name, lists.iter())?;
            }
        }
        for (key, value) in &self.more {
            write!(f, ",\n  {}: {}", Json::from(key.as_str()), Spaced(value))?;
        }
        writeln!(f, "\n}}")
    }
}

fn write_object<'a>(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    members: impl Iterator<Item = (&'a String, &'a Json)>,
) -> fmt::Result {
    let line =
        |(key, value): (&String, _)| format!("\n    {}: {}", Json::from(&**key), Spaced(value));
    let lines: Vec<_> = members.map(line).collect();
    let end = if lines.is_empty() { "" } else { "\n  " };
    write!(f, ",\n  \"{name}\": {{{}{end}}}", lines.join(","))
}

/// JSON on one line, with a space after each comma of a list.
pub(crate) struct Spaced<'a>(pub &'a Json);

impl fmt::Display for Spaced<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Json::Array(elements) => write!(
                f,
                "[{}]",
                elements.iter().map(|it| Spaced(it).to_string()).collect::<Vec<_>>().join(", ")
            ),
            other => write!(f, "{other}"),
        }
    }
}
