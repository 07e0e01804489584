//! Finds the file that an `#include` or `#import` names.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{Directive, Fallible};
use crate::{SourceFile, engine::Context};

/// Looks beside the including file, then in the include folders. A bare name, as in
/// `#import config`, is a shader of that name in one of them or below.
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
    let beside = directive.site.file.path.parent().unwrap_or(Path::new(""));
    let folders =
        || [beside].into_iter().chain(context.options.include_dirs.iter().map(PathBuf::as_path));

    let spellings = [name.clone(), format!("{name}.wgsl")];
    let mut found = folders()
        .flat_map(|folder| spellings.iter().map(|name| folder.join(name)))
        .find(|path| context.loader.is_file(path));
    for folder in folders().filter(|_| path.is_none()) {
        if found.is_some() {
            break;
        }
        let shaders = context.loader.shaders_under(folder);
        let mut matches =
            shaders.iter().filter(|shader| shader.file_stem().is_some_and(|stem| *stem == *name));
        found = matches.next().cloned();
        if let (Some(first), Some(second)) = (&found, matches.next()) {
            let message =
                format!("`{name}` could be `{}` or `{}`", first.display(), second.display());
            return Err(directive
                .error(message)
                .help("name the file by its path, in quotes")
                .into());
        }
    }
    let help = match name.starts_with("rust/") {
        true => {
            "it must be the only struct of that name under `// @gui` in this package, with no field that a shader cannot hold"
        }
        false => {
            "it is looked for beside this file, then in the folders of `include` in Cargo.toml or of `-I`"
        }
    };
    let found = found.ok_or_else(|| directive.error(format!("cannot find `{name}`")).help(help))?;
    context.loader.load(&found).map_err(|reason| directive.error(reason))
}
