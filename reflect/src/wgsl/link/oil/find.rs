//! From the name of a module to its file.

use std::{
    cell::RefCell,
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::respell;
use crate::{
    Diagnostic, Options, SourceFile, Span, context::Context, diagnostic::Fallible, lexer::Lexer,
    preprocess::Directive,
};

/// For each folder that has been searched, its files by their `#define_import_path`.
#[derive(Default)]
struct Index(RefCell<HashMap<PathBuf, ByImportPath>>);

type ByImportPath = HashMap<String, Vec<Arc<SourceFile>>>;

/// The argument of a file's `#define_import_path`.
pub(super) fn import_path(file: &Arc<SourceFile>) -> Option<String> {
    if !file.text.contains("define_import_path") {
        return None;
    }
    let mut lexer = Lexer::new(&file.text);
    loop {
        let directive = Directive::at(lexer.next()?, &mut lexer, file);
        if let Some(directive) = directive.filter(|it| it.name == "define_import_path") {
            return directive.argument.split_whitespace().next().map(str::to_owned);
        }
    }
}

/// The file of the module `name`, which is asked for at `site`.
pub(super) fn module(
    name: &str,
    site: &Span,
    context: &mut Context<'_>,
) -> Fallible<Arc<SourceFile>> {
    if name.starts_with('"') {
        return by_path(&name.replace('"', "").replace("::", "/"), site, context);
    }
    if let Some(file) = context.loader.offered(name) {
        return Ok(file);
    }
    if let Some(file) = by_declared_name(name, site, context)? {
        return Ok(file);
    }
    // `#import lib/noise.wgsl` makes the module `noise`.
    let has_name = |path: &&str| Path::new(path).file_stem().is_some_and(|stem| stem == name);
    if let Some(path) = respell::imported_paths(&site.file.text).find(has_name) {
        return by_path(path, site, context);
    }
    by_file_name(name, site, context)?.ok_or_else(|| {
        let help = format!(
            "there is no `{}.wgsl`, and no file has `#define_import_path {name}`; \
             add its folder to `include` in Cargo.toml, or with `-I`",
            name.replace("::", "/")
        );
        Diagnostic::error(site, format!("cannot find the module `{name}`")).help(help).into()
    })
}

fn by_path(written: &str, site: &Span, context: &mut Context<'_>) -> Fallible<Arc<SourceFile>> {
    let (options, path) = (context.options, written.replace('\\', "/"));
    let near = [site.file.folder()].into_iter().chain(given_folders(options)).map(Path::to_owned);
    let folders: Vec<_> = near.chain(further_folders(&site.file, options)).collect();
    let spellings = [path.clone(), format!("{path}.wgsl")];
    let found = (spellings.iter())
        .flat_map(|path| folders.iter().map(move |folder| folder.join(path)))
        .find(|path| context.loader.is_file(path));
    let found = found.ok_or_else(|| {
        Diagnostic::error(site, format!("cannot find `{written}`")).help(
            "it is looked for beside this file, in the include folders, in this file's parent folders, then in `src`",
        )
    })?;
    load(&found, site, context)
}

/// The file with `#define_import_path name`.
fn by_declared_name(
    name: &str,
    site: &Span,
    context: &mut Context<'_>,
) -> Fallible<Option<Arc<SourceFile>>> {
    let index = context.loader.cache::<Index>();
    let mut index = index.0.borrow_mut();
    let near = given_folders(context.options).chain([site.file.folder()]).map(Path::to_owned);
    for folder in near.chain(site.file.folder_of_link_target()) {
        let files = context.loader.modules_under(&folder);
        let modules = index.entry(folder).or_insert_with(|| by_import_path(&files));
        match modules.get(name).map(Vec::as_slice) {
            Some([file]) => return load(&file.path, site, context).map(Some),
            Some([first, second, ..]) => {
                let message =
                    format!("both `{}` and `{}` are the module `{name}`", first.name, second.name);
                return Err(Diagnostic::error(site, message).into());
            }
            _ => {}
        }
    }
    Ok(None)
}

/// The file `a/b.wgsl` for `a::b`. As in wgsl-bindgen, the given folders come before the importer's.
fn by_file_name(
    name: &str,
    site: &Span,
    context: &mut Context<'_>,
) -> Fallible<Option<Arc<SourceFile>>> {
    let options = context.options;
    let file_in = |folder: &Path, name: &str| folder.join(name.replace("::", "/") + ".wgsl");
    let mut candidates = Vec::new();
    if let Some((first, rest)) = name.split_once("::") {
        let named_folders = options.include_dirs.iter().filter(|folder| folder.ends_with(first));
        let roots = options.packages.get(first).into_iter().chain(named_folders);
        candidates.extend(roots.map(|root| file_in(root, rest)));
    }
    let near = given_folders(options).chain([site.file.folder()]).map(Path::to_owned);
    let folders = near.chain(further_folders(&site.file, options));
    candidates.extend(folders.map(|folder| file_in(&folder, name)));
    for path in candidates {
        if context.loader.is_file(&path) {
            let file = load(&path, site, context)?;
            if !Arc::ptr_eq(&file, &site.file) {
                return Ok(Some(file));
            }
        }
    }
    Ok(None)
}

fn given_folders(options: &Options) -> impl Iterator<Item = &Path> {
    options.include_dirs.iter().chain(options.packages.values()).map(PathBuf::as_path)
}

/// Bevy's paths start at `assets`, and include-wgsl-oil's at the folder of a crate's root.
fn further_folders(importer: &SourceFile, options: &Options) -> impl Iterator<Item = PathBuf> {
    let parents = importer.folder().ancestors().skip(1).map(Path::to_owned);
    parents.chain(importer.folder_of_link_target()).chain([options.base.join("src")])
}

fn load(path: &Path, site: &Span, context: &mut Context<'_>) -> Fallible<Arc<SourceFile>> {
    context.loader.load(path).map_err(|reason| Diagnostic::error(site, reason).into())
}

fn by_import_path(files: &[Arc<SourceFile>]) -> ByImportPath {
    let mut modules = ByImportPath::new();
    for file in files {
        if let Some(name) = import_path(file) {
            let files = modules.entry(name).or_default();
            if !files.iter().any(|known| Arc::ptr_eq(known, file)) {
                files.push(file.clone());
            }
        }
    }
    modules
}
