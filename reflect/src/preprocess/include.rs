//! Finds the file that an `#include` or `#import` names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::Directive;
use crate::{SourceFile, context::Context, diagnostic::Fallible, loader::Loader};

/// Looks beside the including file, then in the include folders. A bare name, as in
/// `#import config`, is a shader of that name in one of them or below. For a symbolic link, the
/// folder of its target comes last.
pub(super) fn resolve(
    directive: &Directive<'_>,
    context: &mut Context<'_>,
) -> Fallible<Arc<SourceFile>> {
    let written = directive.argument.trim().trim_end_matches(';').trim_end();
    let enclosed = |open, close| written.strip_prefix(open)?.strip_suffix(close);
    let path = enclosed('"', '"').or_else(|| enclosed('<', '>'));
    let name = path.unwrap_or(written).replace('\\', "/");
    if name.is_empty() {
        return Err(directive
            .error(format!("`#{}` needs a file", directive.name))
            .help("write `#include \"lib/noise.wgsl\"`")
            .into());
    }
    if let Some(file) = context.loader.offered(&name).filter(|_| name.contains('/')) {
        return Ok(file);
    }
    let (importer, is_bare) = (&directive.site.file, path.is_none());
    let included = context.options.include_dirs.iter().map(PathBuf::as_path);
    let folders: Vec<_> = [importer.folder()].into_iter().chain(included).collect();
    let mut found = search(&name, is_bare, &folders, directive, context.loader)?;
    if found.is_none()
        && let Some(folder) = importer.folder_of_link_target()
    {
        found = search(&name, is_bare, &[&folder], directive, context.loader)?;
    }
    let help = if name.starts_with("rust/") {
        "it must be the only struct of that name under `// @gui` in this package, with no field that a shader cannot hold"
    } else {
        "it is looked for beside this file, then in the folders of `include` in Cargo.toml or of `-I`"
    };
    let found = found.ok_or_else(|| directive.error(format!("cannot find `{name}`")).help(help))?;
    context.loader.load(&found).map_err(|reason| directive.error(reason))
}

fn search(
    name: &str,
    is_bare: bool,
    folders: &[&Path],
    directive: &Directive<'_>,
    loader: &mut Loader,
) -> Fallible<Option<PathBuf>> {
    let spellings = [name.to_owned(), format!("{name}.wgsl")];
    let found = (folders.iter())
        .flat_map(|folder| spellings.iter().map(|name| folder.join(name)))
        .find(|path| loader.is_file(path));
    if found.is_some() || !is_bare {
        return Ok(found);
    }
    for folder in folders {
        let shaders = loader.shaders_under(folder);
        let mut matches =
            shaders.iter().filter(|shader| shader.file_stem().is_some_and(|stem| stem == name));
        let Some(first) = matches.next() else { continue };
        let mut identity = |path| loader.load(path).ok().map(|file| Arc::as_ptr(&file));
        if let Some(second) = matches.find(|other| identity(other) != identity(first)) {
            let message =
                format!("`{name}` could be `{}` or `{}`", first.display(), second.display());
            let help = "name the file by its path, in quotes";
            return Err(directive.error(message).help(help).into());
        }
        return Ok(Some(first.clone()));
    }
    Ok(None)
}
