//! From WESL's module paths to files.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use tweakgen_schema::path::canonical;
use wesl::syntax::{ModulePath, PathOrigin, TranslationUnit};

use super::imports::{self, Import};
use crate::{
    Options, SourceFile, loader::Loader, panics::in_compiler, source::MappedText,
    wgsl::syntax::Syntax,
};

/// How far below an include folder a package's folder may lie.
const PACKAGE_DEPTH: usize = 3;

/// The package of the shader that is being linked.
pub(super) struct Home {
    root: PathBuf,
    /// The shader's own module.
    pub module: ModulePath,
}

impl Home {
    /// A named package that holds `file`. Otherwise the first of the include folders around it, and
    /// then of its parents, that has what its `package::` paths start with.
    ///
    /// A symbolic link belongs where its target lies, if only there it finds what it imports.
    pub fn of(file: &Arc<SourceFile>, options: &Options, loader: &mut Loader) -> Self {
        let mut home = Self::in_folder(file.folder(), file, options, loader);
        if let Some(folder) = file.folder_of_link_target() {
            let other = Self::in_folder(&folder, file, options, loader);
            let mut missing = |home: &Self| {
                let imports = imports_of(file, &home.module);
                let is_missing = |import: &&Import| {
                    import.paths().iter().all(|path| home.find(path, options, loader).is_none())
                };
                imports.iter().filter(is_missing).count()
            };
            if missing(&other) < missing(&home) {
                home = other;
            }
        }
        home
    }

    fn in_folder(folder: &Path, file: &SourceFile, options: &Options, loader: &mut Loader) -> Self {
        let real = |path: &Path| {
            let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
            canonical(path).unwrap_or_else(|_| path.to_owned())
        };
        let folder = real(folder);
        let at = |root: PathBuf, origin| {
            let below = folder.strip_prefix(&root).unwrap_or(Path::new(""));
            let components = below.iter().chain(file.path.file_stem());
            let components = components.map(|part| part.to_string_lossy().into_owned()).collect();
            Self { module: ModulePath::new(origin, components), root }
        };
        let named = options.packages.iter().map(|(name, root)| (name, real(root)));
        let around = named.filter(|(_, root)| folder.starts_with(root));
        if let Some((name, root)) = around.max_by_key(|(_, root)| root.as_os_str().len()) {
            return at(root, PathOrigin::Package(name.clone()));
        }
        let heads: Vec<_> = (file.text.split("package::").skip(1))
            .map(|rest| rest.trim_start_matches(|c: char| c == '{' || c.is_whitespace()))
            .filter_map(|rest| rest.split(|c| !unicode_ident::is_xid_continue(c)).next())
            .collect();
        let mut has = |root: &Path, head: &str| {
            loader.is_folder(&root.join(head))
                || module_file(root, &[head.to_owned()], loader).is_some()
        };
        let included = options.include_dirs.iter().map(|folder| real(folder));
        let root = (included.filter(|root| folder.starts_with(root)))
            .chain(folder.ancestors().map(Path::to_owned))
            .min_by_key(|root| heads.iter().filter(|head| !has(root, head)).count());
        at(root.unwrap_or_else(|| folder.clone()), PathOrigin::Absolute)
    }

    pub fn find(
        &self,
        path: &ModulePath,
        options: &Options,
        loader: &mut Loader,
    ) -> Option<PathBuf> {
        let within = |root: &Path, loader: &mut Loader| module_file(root, &path.components, loader);
        match &path.origin {
            // The shader's own text does not always tell where the root is.
            PathOrigin::Absolute => ([&self.root].into_iter().chain(&options.include_dirs))
                .map(PathBuf::as_path)
                .chain(self.root.ancestors().skip(1).take(PACKAGE_DEPTH))
                .find_map(|root| within(root, loader)),
            PathOrigin::Relative(up) => {
                within(self.root.ancestors().nth(up.saturating_sub(1))?, loader)
            }
            PathOrigin::Package(name) => {
                // A dependency of a package is named `package/dependency`.
                let name = name.rsplit('/').next()?;
                if let Some(root) = options.packages.get(name) {
                    return within(root, loader);
                }
                options.include_dirs.iter().find_map(|folder| {
                    package_folders(folder, name, loader).iter().find_map(|root| {
                        within(root, loader).or_else(|| within(&root.join("src"), loader))
                    })
                })
            }
        }
    }
}

/// A file that cannot be parsed has none here; linking reports why.
pub(super) fn imports_of(file: &Arc<SourceFile>, module: &ModulePath) -> Vec<Import> {
    if Syntax::scan(&MappedText::of(file)).is_err() {
        return Vec::new();
    }
    let text = super::blocks::resolve(&file.text, &|_| false);
    let unit = in_compiler("wesl", || text.parse::<TranslationUnit>());
    unit.map(|unit| imports::flatten(&unit.imports, module)).unwrap_or_default()
}

/// The folders called `name` at or below `folder` that hold shaders, the nearest first.
fn package_folders(folder: &Path, name: &str, loader: &mut Loader) -> Vec<PathBuf> {
    let shaders = loader.shaders_under(folder);
    let depth = folder.components().count();
    let is_named = |path: &&Path| {
        path.file_name().and_then(|it| it.to_str()).is_some_and(|it| it.replace('-', "_") == name)
    };
    let mut found: Vec<_> = (shaders.iter().flat_map(|shader| shader.ancestors().skip(1)))
        .filter(is_named)
        .map(|path| (path.components().count(), path))
        .filter(|(own, _)| (depth..=depth + PACKAGE_DEPTH).contains(own))
        .collect();
    found.sort();
    found.dedup();
    found.into_iter().map(|(_, path)| path.to_owned()).collect()
}

fn module_file(root: &Path, components: &[String], loader: &mut Loader) -> Option<PathBuf> {
    let stems = match components {
        [] => vec!["package".to_owned(), "lib".to_owned()],
        _ => vec![components.join("/")],
    };
    let spellings = |stem| ["wesl", "wgsl", "WESL", "WGSL"].map(|it| format!("{stem}.{it}"));
    stems.iter().flat_map(spellings).map(|name| root.join(name)).find(|path| loader.is_file(path))
}
