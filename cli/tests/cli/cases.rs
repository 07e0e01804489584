//! Holds `inspect --json` against the right results in every file of `cases/`.

use std::{collections::BTreeMap, fs, path::Path};

use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::project::Project;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    source: String,
    /// Where `source` is written; `case.wgsl` if absent.
    file: Option<String>,
    #[serde(default)]
    files: BTreeMap<String, String>,
    #[serde(default)]
    flags: Vec<String>,
    encoding: Option<Encoding>,
    newline: Option<String>,
    /// No diagnostic at all.
    #[serde(default)]
    quiet: bool,
    error: Option<Expected>,
    warning: Option<Expected>,
    // In these, the keys given must match. `paths` lists all controls, in order.
    offsets: Option<Value>,
    sizes: Option<Value>,
    bindings: Option<Value>,
    controls: Option<Value>,
    paths: Option<Value>,
    features: Option<Value>,
    shader: Option<Value>,
}

#[derive(Clone, Copy, Deserialize)]
enum Encoding {
    #[serde(rename = "utf-8-sig")]
    MarkedUtf8,
    #[serde(rename = "utf-16")]
    Utf16,
    /// As far as it equals Latin-1.
    #[serde(rename = "cp1252")]
    Windows1252,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Expected {
    line: Option<u64>,
    #[serde(default)]
    file: String,
    #[serde(default)]
    mentions: String,
}

#[test]
fn every_case_gives_its_right_result() {
    let (mut count, mut faults) = (0, Vec::new());
    for entry in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/cases")).unwrap()
    {
        let path = entry.unwrap().path();
        let cases: BTreeMap<String, Case> = toml::from_str(&fs::read_to_string(&path).unwrap())
            .unwrap_or_else(|error| panic!("{path:?}: {error}"));
        for (name, case) in cases {
            count += 1;
            faults.extend(
                case.check().err().map(|fault| {
                    format!("{}/{name}: {fault}", path.file_stem().unwrap().display())
                }),
            );
        }
    }
    assert!(
        count > 0 && faults.is_empty(),
        "{} of {count} cases are wrong:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

impl Case {
    fn check(&self) -> Result<(), String> {
        let project = Project::new(&[]);
        let file = self.file.as_deref().unwrap_or("case.wgsl");
        for (path, text) in self
            .files
            .iter()
            .map(|(path, text)| (path.as_str(), text))
            .chain([(file, &self.source)])
        {
            project.write(path, self.encode(text));
        }
        let flags = self.flags.iter().map(String::as_str);
        let run = project
            .run(&["inspect", "--json"].into_iter().chain(flags).chain([file]).collect::<Vec<_>>());
        let report = run.json();
        let diagnostics = report["diagnostics"].as_array().unwrap();
        let rendered: String =
            diagnostics.iter().filter_map(|it| it["rendered"].as_str()).collect();
        for (severity, expected) in [("error", &self.error), ("warning", &self.warning)] {
            if let Some(expected) = expected.as_ref().filter(|expected| {
                !diagnostics.iter().any(|it| it["severity"] == severity && expected.fits(it))
            }) {
                return Err(format!("wanted the {severity} {expected:?}, got:\n{rendered}"));
            }
        }
        if run.status != Some(self.error.is_some().into())
            || (self.quiet && !diagnostics.is_empty())
        {
            return Err(format!("status {:?}:\n{rendered}", run.status));
        }
        if self.error.is_some() || (self.warning.is_some() && report["shaders"][0].is_null()) {
            Ok(())
        } else {
            self.check_shader(&report["shaders"][0])
        }
    }

    fn check_shader(&self, shader: &Value) -> Result<(), String> {
        let offsets = |of: &Value| by(&of["members"], "name", |member| member["offset"].clone());
        let paths: Vec<_> =
            shader["controls"].as_array().unwrap().iter().map(|control| &control["path"]).collect();
        let results = [
            (&self.offsets, by(&shader["structs"], "name", offsets)),
            (&self.sizes, by(&shader["structs"], "name", |it| it["size"].clone())),
            (&self.bindings, by(&shader["bindings"], "name", Value::clone)),
            (&self.controls, by(&shader["controls"], "path", Value::clone)),
            (&self.paths, json!(paths)),
            (&self.features, shader["features"].clone()),
            (&self.shader, shader.clone()),
        ];
        results.iter().try_for_each(|(wanted, got)| match wanted {
            Some(wanted) if !matches(wanted, got) => Err(format!("wanted {wanted}, got {got}")),
            _ => Ok(()),
        })
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        let text = text.replace('\n', self.newline.as_deref().unwrap_or("\n"));
        match self.encoding {
            None => text.into_bytes(),
            Some(Encoding::MarkedUtf8) => format!("\u{feff}{text}").into_bytes(),
            Some(Encoding::Utf16) => {
                format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Some(Encoding::Windows1252) => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        }
    }
}

impl Expected {
    fn fits(&self, diagnostic: &Value) -> bool {
        let text = |key: &str| diagnostic[key].as_str().unwrap_or_default();
        self.line.is_none_or(|line| diagnostic["line"] == line)
            && text("file").ends_with(&self.file)
            && format!("{} {}", text("message"), text("help")).contains(&self.mentions)
    }
}

/// An array of objects as an object, keyed by each one's `key`.
fn by(list: &Value, key: &str, value: impl Fn(&Value) -> Value) -> Value {
    let entries =
        list.as_array().unwrap().iter().map(|it| (it[key].as_str().unwrap().to_owned(), value(it)));
    entries.collect::<Map<_, _>>().into()
}

fn matches(wanted: &Value, got: &Value) -> bool {
    match (wanted, got) {
        (Value::Object(wanted), _) => {
            wanted.iter().all(|(key, wanted)| got.get(key).is_some_and(|got| matches(wanted, got)))
        }
        (Value::Array(wanted), Value::Array(got)) => {
            wanted.len() == got.len() && wanted.iter().zip(got).all(|(a, b)| matches(a, b))
        }
        _ => match (wanted.as_f64(), got.as_f64()) {
            (Some(a), Some(b)) => (a - b).abs() <= 1e-4 * a.abs().max(b.abs()),
            _ => wanted == got,
        },
    }
}
