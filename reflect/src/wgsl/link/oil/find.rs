//! From the name of a module to its file.

use std::{
    cell::RefCell,
    collections::HashMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    Diagnostic, SourceFile, Span,
    engine::Context,
    preprocess::{Directive, token::Lexer},
};

/// For each folder that has been searched, its files by their `#define_import_path`.
#[derive(Default)]
struct Index(RefCell<HashMap<PathBuf, ByImportPath>>);

type ByImportPath = HashMap<String, Vec<Arc<SourceFile>>>;

/// The argument of a file's `#define_import_path`.
pub(super) fn import_path(file: &Arc<SourceFile>) -> Option<String> {
    let mut lexer = file.text.contains("define_import_path").then(|| Lexer::new(&file.text))?;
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
) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
    let options = context.options;
    let beside = site.file.path.parent().unwrap_or(Path::new(""));
    let given = options.include_dirs.iter().chain(options.packages.values()).map(PathBuf::as_path);

    if let Some(asset) = name.strip_prefix('"').and_then(|name| name.strip_suffix('"')) {
        let folders = [beside].into_iter().chain(given).chain(beside.ancestors().skip(1));
        let found =
            folders.map(|folder| folder.join(asset)).find(|path| context.loader.is_file(path));
        let found = found.ok_or_else(|| {
            Diagnostic::error(site, format!("cannot find `{asset}`"))
                .help("it is looked for beside this file, in the include folders, then in this file's parent folders")
        })?;
        return load(&found, site, context);
    }
    if let Some(file) = context.loader.offered(name) {
        return Ok(file);
    }
    let index = context.loader.cache::<Index>();
    let mut index = index.0.borrow_mut();
    for folder in given.chain([beside]) {
        let files = context.loader.modules_under(folder);
        let modules = index.entry(folder.to_owned()).or_insert_with(|| by_import_path(&files));
        match modules.get(name).map(Vec::as_slice) {
            Some([file]) => return load(&file.path, site, context),
            Some([first, second, ..]) => {
                let message =
                    format!("both `{}` and `{}` are the module `{name}`", first.name, second.name);
                return Err(Diagnostic::error(site, message).into());
            }
            _ => {}
        }
    }
    let help = format!(
        "no file has `#define_import_path {name}`; add its folder to `include` in Cargo.toml, or with `-I`"
    );
    Err(Diagnostic::error(site, format!("cannot find the module `{name}`")).help(help).into())
}

fn load(
    path: &Path,
    site: &Span,
    context: &mut Context<'_>,
) -> Result<Arc<SourceFile>, Box<Diagnostic>> {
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
