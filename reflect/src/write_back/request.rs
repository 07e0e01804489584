//! What a write-back is given, and what it returns.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use tweakgen_core::{Preset, Value};
use tweakgen_schema::file::{EditError, FileEdit};

use crate::Diagnostic;

/// A value as a preset has it.
#[derive(Clone, Debug, PartialEq)]
pub enum Tuned {
    /// In memory order; 0 or 1 for a toggle.
    Numbers(Vec<f64>),
    /// A string, a colour or the label of an option.
    Text(String),
}

/// The values of one preset or saved state.
#[derive(Clone, Debug, Default)]
pub struct Values {
    /// By path, which may be qualified or a former one.
    pub entries: BTreeMap<String, Tuned>,
    /// For the keys that name any, the shaders or the Rust type that the value was tuned in.
    pub owners: BTreeMap<String, Vec<String>>,
    /// Whether a value of a shader that is not read stays unused. A preset is applied on purpose, so
    /// such a value of a preset goes by its path.
    pub is_saved_state: bool,
    /// The one shader or Rust file that they are meant for.
    pub only_for: Option<PathBuf>,
}

impl Values {
    /// # Errors
    /// If an entry is no value.
    pub fn of(preset: &Preset) -> Result<Self, String> {
        let mut values = Self::default();
        for (key, value, owners) in preset.entries() {
            let tuned = match value {
                Some(Value::Text(text)) => Tuned::Text(text),
                Some(Value::Numbers(numbers)) => Tuned::Numbers(numbers),
                Some(one) => Tuned::Numbers(Vec::from_iter(one.as_f64())),
                None => return Err(format!("`{key}` is not a number, a toggle, a list or text")),
            };
            values.entries.insert(key.to_owned(), tuned);
            if !owners.is_empty() {
                values.owners.insert(key.to_owned(), owners.to_vec());
            }
        }
        Ok(values)
    }
}

/// What a write-back would do.
#[derive(Debug, Default)]
pub struct Plan {
    /// Empty if there is an error: all values are written, or none.
    pub edits: Vec<FileEdit>,
    /// How many declarations get a new default.
    pub changed: usize,
    /// For each of the given [`Values`], the keys that the edited source has no more need of.
    pub settled: Vec<BTreeSet<String>>,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

impl From<EditError> for Diagnostic {
    fn from(error: EditError) -> Self {
        let diagnostic = Self::without_span(error.to_string());
        match error {
            EditError::Changed(_) => diagnostic.help("try again"),
            EditError::Io(..) => diagnostic,
        }
    }
}
