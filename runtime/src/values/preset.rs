//! Values by path, and their JSON.

use std::{collections::BTreeMap, fmt, path::Path, str::FromStr};

use serde_json::Value as Json;

use super::{Error, Value};
use crate::{
    Tweak,
    state::{Editor, Folder, Library},
};

/// The format that this release writes, and the newest that it reads.
const VERSION: f64 = 1.0;

/// Values by control path: `{ "version": 1, "values": { "params.density": 0.7 } }`.
///
/// It needs no panel, so a release build can start from one:
/// `include_str!("dusk.json").parse::<Preset>()?.apply(&mut params)`. `Display` prints its JSON.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preset {
    /// As JSON, so that entries which this build cannot read are written back as they were.
    pub(crate) values: BTreeMap<String, Json>,
    /// The keys beside `version` and `values`.
    pub(crate) more: BTreeMap<String, Json>,
}

impl Preset {
    /// Reads a file.
    ///
    /// # Errors
    /// If it cannot be read, is no preset, or is of a newer format.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let (folder, file) = Folder::around(path.as_ref())?;
        Library::new(folder)
            .read(&file)?
            .ok_or_else(|| Error::new(format!("`{}` does not exist", path.as_ref().display())))
    }

    /// Writes a file in one step. Entries that it has already and this preset has not are kept.
    ///
    /// # Errors
    /// If it cannot be written, or would replace a file that is damaged or of a newer format.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (folder, file) = Folder::around(path.as_ref())?;
        Library::new(folder).write_over(&file, self)
    }

    /// The value at a path.
    pub fn get(&self, path: &str) -> Option<Value> {
        Value::from_json(self.values.get(path)?)
    }

    /// Sets the fields of `params` that it has a value for, and returns an error for each kind
    /// of entry that it could not use.
    pub fn apply(&self, params: &mut impl Tweak) -> Vec<Error> {
        let mut editor = Editor::default();
        editor.apply_preset(self);
        editor.sync(params);
        editor.report_unclaimed();
        std::mem::take(&mut editor.messages)
    }

    /// Reads JSON in any encoding that an editor may have saved it in.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let text = tweakgen_schema::encoding::decode(bytes).text;
        let mut more: BTreeMap<String, Json> = serde_json::from_str(&text)
            .map_err(|error| Error::new(format!("it is not a preset: {error}")))?;
        match more.remove("version").map_or(Some(VERSION), |version| version.as_f64()) {
            Some(VERSION) => {}
            Some(newer) if newer > VERSION => {
                return Err(Error::new(format!(
                    "it has format {newer}, which needs a newer tweakgen"
                )));
            }
            _ => {
                return Err(Error::new(
                    "it is not a preset: its `version` is not a format's number",
                ));
            }
        }
        match more.remove("values") {
            Some(Json::Object(values)) => Ok(Self { values: values.into_iter().collect(), more }),
            _ => Err(Error::new("it is not a preset: it has no `values` object")),
        }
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
        write!(f, "{{\n  \"version\": {VERSION},\n  \"values\": {{")?;
        for (index, (path, value)) in self.values.iter().enumerate() {
            write!(
                f,
                "{}\n    {}: {}",
                if index == 0 { "" } else { "," },
                Json::from(path.as_str()),
                Spaced(value)
            )?;
        }
        write!(f, "{}}}", if self.values.is_empty() { "" } else { "\n  " })?;
        for (key, value) in &self.more {
            write!(f, ",\n  {}: {}", Json::from(key.as_str()), Spaced(value))?;
        }
        writeln!(f, "\n}}")
    }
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
