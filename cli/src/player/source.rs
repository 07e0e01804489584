//! The file that is drawn.

use std::{collections::BTreeMap, path::PathBuf};

use tweakgen_reflect::{Diagnostic, Options};

use crate::{
    Checked,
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
    options: Options,
}

impl Args {
    pub fn locate(&self) -> Checked<Source> {
        let here = current_folder()?;
        let config = self.imports.config(&here);
        let mut folders = config.include.iter().chain(config.packages.values());
        if let Some(missing) = folders.find(|folder| !folder.is_dir()) {
            let message = format!("the include folder `{}` does not exist", missing.display());
            return Err(Diagnostic::unplaced(message).into());
        }
        Ok(Source {
            path: here.join(&self.file),
            options: Options {
                base: here,
                include_dirs: config.include,
                packages: config.packages,
                defines: config.defines,
                ..Options::default()
            },
        })
    }
}

impl Source {
    /// With these values for the shader's tagged constants.
    pub fn options_with(&self, values: BTreeMap<String, Vec<f64>>) -> Options {
        Options { values, ..self.options.clone() }
    }

    pub fn read(&self, values: BTreeMap<String, Vec<f64>>) -> tweakgen_reflect::Reflection {
        tweakgen_reflect::read(std::slice::from_ref(&self.path), &self.options_with(values))
    }
}
