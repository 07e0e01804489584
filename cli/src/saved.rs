//! Presets and saved states, as `apply` reads them.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use serde_json::{Map, Value as Json};
use tweakgen_reflect::{
    Diagnostic,
    write_back::{Tuned, Values},
};
use tweakgen_schema::file::FileEdit;

use crate::Checked;

/// Where panels save: beside a shader for `preview`, and where an application is started.
pub const STATE_FOLDER: &str = ".tweakgen";

/// A panel that finds `state.json` damaged goes on in `state-2.json`, and so on.
const MOST_STATES: usize = 9;

pub struct Saved {
    pub path: PathBuf,
    pub values: Values,
    bytes: Vec<u8>,
    document: Map<String, Json>,
}

/// Where `preview` saves the state of a shader.
pub fn preview_folder(shader: &Path) -> PathBuf {
    shader.with_file_name(STATE_FOLDER).join(shader.file_stem().unwrap_or_default())
}

impl Saved {
    pub fn load(path: &Path) -> Checked<Self> {
        let fault = |reason: String| {
            Diagnostic::without_span(format!("cannot use `{}`: {reason}", path.display()))
        };
        let bytes = fs::read(path).map_err(|error| fault(error.to_string()))?;
        let document: Map<_, _> =
            serde_json::from_str(&tweakgen_schema::encoding::decode(&bytes).text)
                .map_err(|error| fault(format!("it is not a preset: {error}")))?;
        if let Some(version) = document.get("version").filter(|it| it.as_f64() != Some(1.0)) {
            return Err(fault(format!(
                "it has format {version}, and this tweakgen reads format 1"
            ))
            .into());
        }
        let entries = document.get("values").and_then(Json::as_object);
        let entries = entries.ok_or_else(|| fault("it has no `values` object".to_owned()))?;
        let entry = |(key, json): (&String, &Json)| match tuned(json) {
            Some(value) => Ok((key.clone(), value)),
            None => {
                Err(Box::new(fault(format!("`{key}` is not a number, a toggle, a list or text"))))
            }
        };
        let values = Values {
            entries: entries.iter().map(entry).collect::<Result<_, _>>()?,
            only_for: None,
        };
        Ok(Self { path: path.to_owned(), values, bytes, document })
    }

    /// The state that a panel would use in `folder`. Each damaged one before it goes to `skipped`.
    pub fn state_in(folder: &Path, skipped: &mut Vec<Diagnostic>) -> Option<Self> {
        let name = |number| match number {
            1 => "state.json".to_owned(),
            _ => format!("state-{number}.json"),
        };
        let files = (1..=MOST_STATES).map(|number| folder.join(name(number)));
        files
            .take_while(|path| path.is_file())
            .find_map(|path| Self::load(&path).map_err(|error| skipped.push(*error)).ok())
    }

    /// The edit that takes `keys` out of it.
    pub fn without(mut self, keys: &BTreeSet<String>) -> Option<FileEdit> {
        (!keys.is_empty()).then_some(())?;
        self.document.get_mut("values")?.as_object_mut()?.retain(|key, _| !keys.contains(key));
        let after = format!("{:#}\n", Json::Object(self.document)).into_bytes();
        Some(FileEdit {
            name: self.path.display().to_string(),
            path: self.path,
            before: self.bytes,
            after,
        })
    }
}

fn tuned(json: &Json) -> Option<Tuned> {
    Some(match json {
        Json::String(text) => Tuned::Text(text.clone()),
        Json::Bool(on) => Tuned::Numbers(vec![f64::from(*on)]),
        Json::Array(parts) => {
            let columns = parts
                .iter()
                .map(|part| part.as_array().map_or(std::slice::from_ref(part), Vec::as_slice));
            Tuned::Numbers(columns.flatten().map(Json::as_f64).collect::<Option<_>>()?)
        }
        _ => Tuned::Numbers(vec![json.as_f64()?]),
    })
}
