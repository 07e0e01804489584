//! The shaders that a panel writes defaults to, and their errors as a panel shows them.

use std::{any::Any, path::PathBuf};

use tweakgen_core::{
    __v1::{ShaderError, SourceFiles, SourcePlan},
    Error, ErrorKind, Preset,
};

use super::{Values, planning};
use crate::{Diagnostic, Options};

/// The files that a panel may write defaults to, and how they are read.
#[derive(Clone, Debug)]
pub struct Sources {
    /// The shaders. Their imports and the Rust of `options` count too.
    pub inputs: Vec<PathBuf>,
    /// What they are read with.
    pub options: Options,
}

impl SourceFiles for Sources {
    /// The shaders of one program share their options, so the first options serve for all.
    fn add_to(&self, known: &mut Option<Box<dyn SourceFiles>>) {
        let known: &mut dyn Any = &mut **known.get_or_insert_with(|| Box::new(self.clone()));
        let Some(known) = known.downcast_mut::<Self>() else { return };
        for input in &self.inputs {
            if !known.inputs.contains(input) {
                known.inputs.push(input.clone());
                known.options.variants.extend(self.options.variants.clone());
            }
        }
    }

    fn plan(&self, values: &Preset) -> Result<SourcePlan, Vec<Error>> {
        let error = |message| Error::new(ErrorKind::Shader, message);
        let values = Values::of(values).map_err(|reason| vec![error(reason)])?;
        let mut plan = planning::plan(&self.inputs, &self.options, &[values]);
        let texts = plan.diagnostics.iter().map(one_line);
        if plan.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(texts.map(error).collect());
        }
        Ok(SourcePlan {
            warnings: texts.collect(),
            written: plan.settled.remove(0),
            edits: plan.edits,
        })
    }
}

fn one_line(Diagnostic { site, message, help, .. }: &Diagnostic) -> String {
    let site = site.as_ref().map(|site| format!(" (`{}:{}`)", site.file.name, site.line()));
    let help = help.as_ref().map(|help| format!("; {help}"));
    format!("{message}{}{}", site.unwrap_or_default(), help.unwrap_or_default())
}

/// The first error among `diagnostics`, with a count of the others.
pub fn first_error(diagnostics: &[Diagnostic]) -> Option<ShaderError> {
    /// A minified line would bury the controls.
    const MOST_CHARACTERS: usize = 160;

    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let first = errors.next()?;
    let mut error = ShaderError::new(match errors.count() {
        0 => first.message.clone(),
        more => format!("{} (and {more} more)", first.message),
    });
    // Here it is the runtime that reads, so its feature is the one that is off.
    error.help = (first.help.as_deref().unwrap_or_default())
        .replace("the build dependency `tweakgen-build`", "the dependency `tweakgen`");
    if let Some(site) = &first.site {
        let line = site.file.text.lines().nth(site.line() - 1).unwrap_or_default();
        let shown = line.chars().skip(site.column().saturating_sub(MOST_CHARACTERS / 2));
        error.snippet = shown.take(MOST_CHARACTERS).collect::<String>().trim().to_owned();
        error.place = site.to_string();
    }
    Some(error)
}
