//! Which of a package's shaders its build script is to read.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use tweakgen_build::__cli::{Job, Named, is_rust};
use tweakgen_reflect::{CodePage, Diagnostic, files_under, is_shader};

use crate::Checked;

/// The shader that a package with none gets.
pub struct Starter {
    pub name: &'static str,
    pub text: &'static str,
}

pub const STARTER: Starter = Starter { name: "starter.wgsl", text: include_str!("starter.wgsl") };

/// The outermost folders with shaders, and the shaders directly in `root`. If the `usual` folder has
/// any, only that.
pub fn find(root: &Path, usual: &str) -> Checked<Vec<PathBuf>> {
    let mut files = files_under(root, is_shader)
        .map_err(|error| Diagnostic::without_span(format!("cannot look for shaders: {error}")))?;
    files.retain(|file| {
        !file.ancestors().take_while(|it| *it != root).any(|it| it.join("Cargo.toml").exists())
    });
    let usual = root.join(usual);
    // Bevy loads nothing from outside its asset folder.
    files.retain(|file| usual.parent().is_some_and(|around| file.starts_with(around)));
    if files.iter().any(|file| file.starts_with(&usual)) {
        return Ok(vec![usual]);
    }
    let places: BTreeSet<_> =
        files.iter().map(|file| file.parent().filter(|it| *it != root).unwrap_or(file)).collect();
    let outermost =
        places.iter().filter(|place| !place.ancestors().skip(1).any(|it| places.contains(it)));
    Ok(outermost.map(|place| place.to_path_buf()).collect())
}

/// `places`, with the valid shaders in place of each that has others too.
pub fn only_valid(places: &[PathBuf], job: &Job) -> Vec<PathBuf> {
    let shaders = job.shaders.iter().map(|named| &named.shader);
    let read: BTreeSet<_> = shaders.flat_map(|it| it.own_files()).map(|file| &file.path).collect();
    let broken: BTreeSet<_> = files_with_errors(job).collect();
    let mut kept = Vec::new();
    for place in places {
        let inside = job.inputs.iter().filter(|input| input.starts_with(place));
        let (valid, others): (Vec<_>, Vec<_>) =
            inside.partition(|input| read.contains(input) && !broken.contains(input.as_path()));
        if others.is_empty() {
            kept.push(place.clone());
        } else {
            kept.extend(valid.into_iter().cloned());
        }
    }
    kept
}

pub fn has_errors_in_rust(job: &Job) -> bool {
    files_with_errors(job).any(is_rust)
}

fn files_with_errors(job: &Job) -> impl Iterator<Item = &Path> {
    let errors = job.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.filter_map(|error| Some(error.site.as_ref()?.file.path.as_path()))
}

/// The features of `tweakgen-build` that the imports and the encoding need. A file that is valid
/// only as a part of another needs none of its own.
pub fn features(job: &Job) -> BTreeSet<&'static str> {
    let reported = job.diagnostics.iter().filter_map(|it| Some(&it.site.as_ref()?.file));
    let files = job.shaders.iter().map(|named| &named.shader.file).chain(reported);
    let for_encoding = job.options.code_page().unwrap_or_default().and_then(CodePage::feature);
    files.filter_map(tweakgen_reflect::feature_for_imports).chain(for_encoding).collect()
}

/// The path of a shader's module, where generated code spells it as the file system does.
pub fn module_path(Named { segments, .. }: &Named) -> Option<String> {
    let is_module = |name: &String| {
        syn::parse_str::<syn::Ident>(name).is_ok() && !name.contains(char::is_uppercase)
    };
    segments.iter().all(is_module).then(|| format!("shaders::{}", segments.join("::")))
}
