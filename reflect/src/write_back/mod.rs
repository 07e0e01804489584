//! Makes tuned values the defaults of the source.
//!
//! [`plan`] only reads, and the caller applies the edits that it returns. A language takes part by giving its
//! declarations a [`DefaultPlace`](crate::model::DefaultPlace), and `spell` an arm for its syntax.

mod bytes;
mod literals;
mod matching;
mod place;
mod spell;
mod value;

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    ops::Range,
    path::PathBuf,
    sync::Arc,
};

use tweakgen_schema::file::{EditError, FileEdit};

use self::matching::{Declared, Wish};
use crate::{Diagnostic, FileOrigin as Origin, Options, Reflection, SourceFile};

type Checked<T> = Result<T, Box<Diagnostic>>;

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
    /// The one shader or Rust file that they are meant for.
    pub only_for: Option<PathBuf>,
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

/// New text for a range of a file's decoded text.
struct Replacement {
    range: Range<usize>,
    text: String,
}

/// Reads `inputs`, and works out the edits that make `values` their defaults. Where several have a
/// value for one control, the first counts. The edited files are read again as a check.
pub fn plan(inputs: &[PathBuf], options: &Options, values: &[Values]) -> Plan {
    let options = Options { values: BTreeMap::new(), only_variants: None, ..options.clone() };
    let reflection = crate::read(inputs, &options);
    let mut plan = Plan { diagnostics: errors(&reflection).collect(), ..Plan::default() };
    if plan.diagnostics.is_empty() {
        let declared = matching::declarations(&reflection);
        let defines = reflection.shaders.iter().flat_map(|(_, shader)| &shader.variant_defines);
        let variant_names = defines.map(|define| &*define.name).collect();
        let wishes = matching::wishes(&declared, &variant_names, values, &mut plan);
        if let Err(error) = edit(wishes, &reflection, inputs, options, &mut plan) {
            plan.diagnostics.push(*error);
        }
    }
    match plan.diagnostics.iter().any(Diagnostic::is_error) {
        true => Plan { diagnostics: plan.diagnostics, ..Plan::default() },
        false => plan,
    }
}

fn errors(reflection: &Reflection) -> impl Iterator<Item = Diagnostic> {
    let broken =
        reflection.rust.is_broken.then(|| Diagnostic::without_span("the Rust has a syntax error"));
    reflection.diagnostics.iter().filter(|it| it.is_error()).cloned().chain(broken)
}

fn edit(
    mut wishes: Vec<Wish<'_>>,
    reflection: &Reflection,
    inputs: &[PathBuf],
    mut options: Options,
    plan: &mut Plan,
) -> Checked<()> {
    let mut files: BTreeMap<&PathBuf, (Arc<SourceFile>, Vec<Replacement>)> = BTreeMap::new();
    for wish in &mut wishes {
        let file = whole_file(&wish.of.source.site.file, reflection);
        match place::replacements(wish, &file.text, &mut plan.diagnostics) {
            Ok(replacements) if replacements.is_empty() => {}
            Ok(replacements) => {
                plan.changed += 1;
                files.entry(&wish.of.path).or_insert((file, Vec::new())).1.extend(replacements);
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
    verify(&wishes, &crate::read(inputs, &options))
}

/// The Rust file around an inline shader, which has the same offsets.
fn whole_file(file: &Arc<SourceFile>, reflection: &Reflection) -> Arc<SourceFile> {
    let mut around = reflection.rust.files.iter().filter(|_| file.origin == Origin::Excerpt);
    around.find(|it| it.path == file.path).unwrap_or(file).clone()
}

fn verify(wishes: &[Wish<'_>], edited: &Reflection) -> Checked<()> {
    if let Some(mut error) = errors(edited).next() {
        error.message = format!("with the new defaults: {}", error.message);
        return Err(error.into());
    }
    let declared = matching::declarations(edited);
    for wish in wishes {
        let is_same = |it: &&Declared<'_>| it.identity() == wish.of.identity();
        if !declared.iter().find(is_same).is_some_and(|now| wish.is_met_by(now.source)) {
            let message = format!("the new default of `{}` would not read back", wish.of.name());
            let error = Diagnostic::error(&wish.of.source.site, message);
            return Err(error.help("write this one by hand").into());
        }
    }
    Ok(())
}
