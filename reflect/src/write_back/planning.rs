//! Reads the source, works out its edits, and reads the edited source as a check.

use std::{collections::BTreeMap, fs, path::PathBuf, sync::Arc};

use tweakgen_schema::file::{EditError, FileEdit};

use super::{
    Plan, Values,
    bytes::{self, Replacement},
    instances::WithoutInstances,
    matching::{self, Declared, NewDefault},
    place,
};
use crate::{Diagnostic, FileOrigin, Options, Reflection, SourceFile, diagnostic::Fallible};

/// Reads `inputs`, and works out the edits that make `values` their defaults. Where several have a
/// value for one control, the first counts. The edited files are read again as a check.
pub fn plan(inputs: &[PathBuf], options: &Options, values: &[Values]) -> Plan {
    let options = Options { values: BTreeMap::new(), only_variants: None, ..options.clone() };
    let (reflection, package) = (crate::read(inputs, &options), options.package.clone());
    let mut plan = Plan { diagnostics: errors(&reflection).collect(), ..Plan::default() };
    if plan.diagnostics.is_empty() {
        let declared = matching::declarations(&reflection, &package);
        let defines = reflection.shaders.iter().flat_map(|(_, shader)| &shader.variant_defines);
        let variant_names = defines.map(|define| &*define.name).collect();
        let stripped = options
            .bevy
            .then(|| WithoutInstances::new(values, &declared, &variant_names, &mut plan));
        let values = stripped.as_ref().map_or(values, |it| &it.values);
        let new_defaults = matching::new_defaults(&declared, &variant_names, values, &mut plan);
        if let Some(stripped) = &stripped {
            stripped.restore_keys(&mut plan);
        }
        if let Err(error) = edit(new_defaults, &reflection, inputs, options, &mut plan) {
            plan.diagnostics.push(*error);
        }
    }
    if plan.diagnostics.iter().any(Diagnostic::is_error) {
        return Plan { diagnostics: plan.diagnostics, ..Plan::default() };
    }
    plan
}

fn errors(reflection: &Reflection) -> impl Iterator<Item = Diagnostic> {
    let broken =
        reflection.rust.is_broken.then(|| Diagnostic::without_span("the Rust has a syntax error"));
    reflection.diagnostics.iter().filter(|it| it.is_error()).cloned().chain(broken)
}

fn edit(
    mut new_defaults: Vec<NewDefault<'_>>,
    reflection: &Reflection,
    inputs: &[PathBuf],
    mut options: Options,
    plan: &mut Plan,
) -> Fallible<()> {
    let mut files: BTreeMap<&PathBuf, (Arc<SourceFile>, Vec<Replacement>)> = BTreeMap::new();
    for wanted in &mut new_defaults {
        let file = whole_file(&wanted.of.source.site.file, reflection);
        match place::replacements(wanted, &file.text, &mut plan.diagnostics) {
            Ok(replacements) if replacements.is_empty() => {}
            Ok(replacements) => {
                plan.changed += 1;
                files.entry(&wanted.of.path).or_insert((file, Vec::new())).1.extend(replacements);
            }
            Err(error) => plan.diagnostics.push(*error),
        }
    }
    if files.is_empty() || plan.diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(());
    }
    for (path, (file, replacements)) in files {
        let before = fs::read(path).ok().filter(|bytes| options.decode(bytes) == file.text);
        let before =
            before.ok_or_else(|| Diagnostic::from(EditError::Changed(file.name.clone())))?;
        let after = bytes::replace(&before, &file, replacements)?;
        options.overlays.insert(path.clone(), after.clone());
        plan.edits.push(FileEdit { path: path.clone(), name: file.name.clone(), before, after });
    }
    verify(&new_defaults, &crate::read(inputs, &options))
}

/// The Rust file around an inline shader, which has the same offsets.
fn whole_file(file: &Arc<SourceFile>, reflection: &Reflection) -> Arc<SourceFile> {
    let mut around = reflection.rust.files.iter().filter(|_| file.origin == FileOrigin::Excerpt);
    around.find(|it| it.path == file.path).unwrap_or(file).clone()
}

fn verify(new_defaults: &[NewDefault<'_>], edited: &Reflection) -> Fallible<()> {
    if let Some(mut error) = errors(edited).next() {
        error.message = format!("with the new defaults: {}", error.message);
        return Err(error.into());
    }
    let declared = matching::declarations(edited, "");
    for wanted in new_defaults {
        let is_same = |it: &&Declared<'_>| it.identity() == wanted.of.identity();
        if !declared.iter().find(is_same).is_some_and(|now| wanted.is_met_by(now.source)) {
            let message = format!("the new default of `{}` would not read back", wanted.of.name());
            let error = Diagnostic::error(&wanted.of.source.site, message);
            return Err(error.help("write this one by hand").into());
        }
    }
    Ok(())
}
