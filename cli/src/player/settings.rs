//! The values that a command line gives.

use std::path::PathBuf;

use serde_json::Value as Json;
use tweakgen::{Panel, Preset, Value};
use tweakgen_reflect::Diagnostic;

use super::inputs::Inputs;
use crate::{Checked, Status, report};

#[derive(clap::Args)]
pub struct Settings {
    /// Start from the values in this file
    #[arg(long, value_name = "FILE")]
    preset: Option<PathBuf>,
    /// Show a PNG or JPEG image in a texture
    #[arg(long, value_name = "NAME=FILE", value_parser = parse_pair)]
    texture: Vec<(String, String)>,
    /// Set a control: 0.5, 1,2,3, true, an option's label, or a colour such as '#8fb4d9'
    #[arg(long, value_name = "PATH=VALUE", value_parser = parse_pair)]
    set: Vec<(String, String)>,
}

fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("it has no `=`")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

impl Settings {
    /// Applies the preset, then the textures, then each value. The error has been reported.
    pub fn apply(&self, panel: &mut Panel, inputs: &mut Inputs) -> Result<(), Status> {
        let input_error =
            |error: &dyn ToString| report::fail(&Diagnostic::without_span(error.to_string()));
        let usage_error = |error: Box<Diagnostic>| report::usage_error(&error);
        if let Some(file) = &self.preset {
            panel.apply_preset(&Preset::load(file).map_err(|error| input_error(&error))?);
        }
        // Entries that have no control are named once every value has come twice.
        for _ in 0..2 {
            panel.sync(inputs);
        }
        let warnings = panel.messages().len();
        for message in panel.messages() {
            report::diagnostic(&super::warning(message.to_string()));
        }

        for (name, file) in &self.texture {
            let names = inputs.texture_names();
            let mut texture = inputs
                .texture_named(name)
                .ok_or_else(|| usage_error(unknown("texture", name, &names)))?;
            texture.load(file).map_err(|error| input_error(&error))?;
            // Its control has to know, or a reload would bring back the earlier file.
            if panel.get(name).is_some() {
                panel.set(name, file.as_str()).map_err(|error| input_error(&error))?;
            }
        }
        for (path, text) in &self.set {
            if panel.get(path).is_none() {
                return Err(usage_error(unknown("control", path, &inputs.paths())));
            }
            set(panel, path, text).map_err(usage_error)?;
        }
        panel.sync(inputs);
        panel.messages().get(warnings).map_or(Ok(()), |error| Err(input_error(error)))
    }
}

/// Text that reads as numbers may still be a label or a file's name.
fn set(panel: &mut Panel, path: &str, text: &str) -> Checked<()> {
    let value = parse_value(text).unwrap_or_else(|| text.into());
    let result = panel.set(path, value).or_else(|error| panel.set(path, text).map_err(|_| error));
    result.map_err(|error| Diagnostic::without_span(error.to_string()).into())
}

fn parse_value(text: &str) -> Option<Value> {
    fn flatten(json: &Json) -> Option<Vec<f64>> {
        match json {
            Json::Array(parts) => {
                Some(parts.iter().map(flatten).collect::<Option<Vec<_>>>()?.concat())
            }
            number => Some(vec![number.as_f64()?]),
        }
    }
    match serde_json::from_str(text) {
        Ok(Json::Bool(on)) => Some(on.into()),
        Ok(Json::String(text)) => Some(text.into()),
        Ok(json) => flatten(&json).map(Value::from),
        Err(_) => {
            let numbers = text.trim_matches(['[', ']']).split(',').map(|it| it.trim().parse().ok());
            numbers.collect::<Option<Vec<f64>>>().map(Value::from)
        }
    }
}

fn unknown(kind: &str, name: &str, known: &[String]) -> Box<Diagnostic> {
    // People often leave out the variable before the dot.
    let distance = |path: &&String| {
        let tails = path.match_indices('.').map(|(dot, _)| &path[dot + 1..]);
        tails.chain([path.as_str()]).map(|tail| strsim::osa_distance(name, tail)).min()
    };
    let help = match known.iter().min_by_key(distance) {
        Some(nearest) => format!("the nearest is `{nearest}`"),
        None => format!("this shader has no {kind}s"),
    };
    Diagnostic::without_span(format!("there is no {kind} `{name}`")).help(help).into()
}
