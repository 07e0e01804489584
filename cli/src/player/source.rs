//! The file that is drawn.

use std::{collections::BTreeMap, path::PathBuf};

use tweakgen_reflect::{Options, without_detours};

use crate::{
    Checked,
    package::ConfiguredPackage,
    report,
    selection::{Imports, current_folder},
};

#[derive(clap::Args)]
#[group(id = "source")]
pub struct Args {
    /// A shader with a fragment stage
    file: PathBuf,
    #[command(flatten)]
    imports: Imports,
}

pub struct Source {
    pub path: PathBuf,
    /// Those of its package, if it has one, and those of the command line.
    options: Options,
    /// Only those of `-D`.
    typed_defines: BTreeMap<String, String>,
}

impl Args {
    /// Reports the warnings of the package's manifest.
    pub fn locate(&self) -> Checked<Source> {
        let here = current_folder()?;
        let path = here.join(&self.file);
        let package = ConfiguredPackage::around(&path);
        let sources = self.imports.sources(&[], package.as_ref(), &here);
        for diagnostic in sources.diagnostics {
            if diagnostic.is_error() {
                return Err(diagnostic.into());
            }
            report::diagnostic(&diagnostic);
        }
        Ok(Source {
            path: if package.is_some() { without_detours(&path) } else { path },
            options: sources.options,
            typed_defines: self.imports.config(&here).defines,
        })
    }
}

impl Source {
    /// With these values for the shader's tagged constants.
    pub fn options_with(&self, values: BTreeMap<String, Vec<f64>>) -> Options {
        let mut options = Options { values, ..self.options.clone() };
        options.defines.extend(self.typed_defines.clone());
        options
    }

    pub fn read(&self, values: BTreeMap<String, Vec<f64>>) -> tweakgen_reflect::Reflection {
        tweakgen_reflect::read(std::slice::from_ref(&self.path), &self.options_with(values))
    }
}
