//! The file that is drawn.

use std::{collections::BTreeMap, path::PathBuf};

use tweakgen::Value;
use tweakgen_reflect::{
    Diagnostic, Options, Reflection,
    model::{DefineValue, Shader, VariantSelection},
    normalize_path,
};

use crate::{
    Checked,
    package::ConfiguredPackage,
    report,
    selection::{Imports, current_folder},
};

#[derive(Clone)]
pub enum ShaderOwner {
    /// As in the package's application.
    Package(String),
    /// The file's name alone, since outside a package the shader is named from the working folder.
    File(String),
}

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
    /// Only those of `-D`, with `true` for a flag.
    typed_defines: VariantSelection,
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
        let mut typed_defines = self.imports.config(&here).defines;
        let flags = typed_defines.values_mut().filter(|text| text.is_empty());
        flags.for_each(|text| text.push_str("true"));
        Ok(Source {
            path: if package.is_some() { normalize_path(&path) } else { path },
            // The player needs the whole shader.
            options: Options { bevy: false, ..sources.options },
            typed_defines,
        })
    }
}

impl Source {
    /// What stored values name as the shader.
    pub fn owner(&self) -> ShaderOwner {
        match &*self.options.package {
            "" => {
                ShaderOwner::File(self.path.file_name().unwrap_or_default().display().to_string())
            }
            package => ShaderOwner::Package(package.to_owned()),
        }
    }

    /// The file, after the GLSL vertex stage of its name if one lies beside it.
    pub fn inputs(&self) -> Vec<PathBuf> {
        tweakgen_reflect::vertex_stage_beside(&self.path)
            .into_iter()
            .chain([self.path.clone()])
            .collect()
    }

    /// With these values for the shader's tagged constants and for the controls of its variants.
    pub fn options_with(&self, values: BTreeMap<String, Vec<f64>>) -> Options {
        let only_variants = Some(vec![VariantSelection::new()]);
        Options { values, only_variants, vertex_buffers: false, ..self.options.clone() }
    }

    pub fn read(&self, values: BTreeMap<String, Vec<f64>>) -> Reflection {
        tweakgen_reflect::read(&self.inputs(), &self.options_with(values))
    }

    /// The first reading, which is of the variant that `-D` chooses.
    pub fn read_first(&self) -> Reflection {
        let only_variants = Some(vec![self.typed_defines.clone()]);
        let options = Options { only_variants, ..self.options_with(BTreeMap::new()) };
        tweakgen_reflect::read(&self.inputs(), &options)
    }

    /// The value that `-D` gives each control of the shader's `@variants`.
    pub fn chosen_variant(&self, shader: &Shader) -> Checked<Vec<(String, Value)>> {
        let mut settings = Vec::new();
        for (define, value) in shader.defines() {
            let Some(typed) = self.typed_defines.get(&define.name) else { continue };
            if define.position(typed).is_none() {
                let name = &define.name;
                let values: Vec<_> =
                    define.values.iter().map(|it| format!("`-D {name}={it}`")).collect();
                let message =
                    format!("the `@variants` of `{}` have no such `{name}`", shader.file.name);
                return Err(Diagnostic::without_span(message)
                    .help(format!("give {}", values.join(" or ")))
                    .into());
            }
            let value = match *value {
                DefineValue::Flag(is_on) if define.is_switch() => is_on.into(),
                _ => value.to_string().into(),
            };
            settings.extend(define.varies().then(|| (define.name.clone(), value)));
        }
        Ok(settings)
    }
}
