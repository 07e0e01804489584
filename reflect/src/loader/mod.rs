//! Reads each file once, and remembers what was read.

mod files;
mod trace;

use std::{
    collections::BTreeMap,
    ffi::OsString,
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use tweakgen_schema::path::{canonical, with_slashes};

use self::files::{Listing, list_shaders, of_content, read_bounded};
pub use self::{
    files::{files_under, normalize_path},
    trace::{FileDependency, FileQuery, Trace},
};
use crate::{CodePage, SourceFile, digest, source::Decoding};

/// The files of one run. Two paths to one file give one [`SourceFile`].
///
/// Readers of shaders reach the file system only through this. What they asked elsewhere would be
/// missing from the trace, and a build script would then keep stale code.
pub(crate) struct Loader {
    base: PathBuf,
    /// What to read in place of some files, by their canonical paths.
    overlays: BTreeMap<PathBuf, Vec<u8>>,
    /// The encoding of the files that are not Unicode.
    pub code_page: Option<CodePage>,
    /// What was asked since this was last taken.
    pub trace: Trace,
    /// By canonical path, with the answer to [`FileQuery::Content`].
    files: BTreeMap<OsString, (Arc<SourceFile>, u64)>,
    /// The entries of `files` that are not Unicode.
    legacy_files: Vec<(Arc<SourceFile>, u64)>,
    listings: BTreeMap<PathBuf, Listing<PathBuf>>,
    #[cfg(feature = "naga-oil")]
    modules: BTreeMap<PathBuf, Listing<Arc<SourceFile>>>,
    /// Rust's structs in WGSL, by the name under which a shader imports them.
    offered: BTreeMap<String, Arc<SourceFile>>,
    #[cfg(feature = "naga-oil")]
    caches: Vec<std::rc::Rc<dyn std::any::Any>>,
}

impl Loader {
    /// Files under `base` are named relative to it.
    pub fn new(base: &Path) -> Self {
        Self {
            base: base.to_owned(),
            overlays: BTreeMap::new(),
            code_page: None,
            trace: Trace::default(),
            files: BTreeMap::new(),
            legacy_files: Vec::new(),
            listings: BTreeMap::new(),
            #[cfg(feature = "naga-oil")]
            modules: BTreeMap::new(),
            offered: BTreeMap::new(),
            #[cfg(feature = "naga-oil")]
            caches: Vec::new(),
        }
    }

    /// Reads these bytes in place of their files, however the paths are spelled.
    pub fn overlay(&mut self, overlays: &BTreeMap<PathBuf, Vec<u8>>) {
        for (path, bytes) in overlays {
            self.overlays.extend(canonical(path).map(|identity| (identity, bytes.clone())));
        }
    }

    /// Reads a file, or says why it cannot.
    pub fn load(&mut self, path: &Path) -> Result<Arc<SourceFile>, String> {
        let loaded = self.read(path);
        self.record(FileQuery::Content, path, loaded.as_ref().map_or(0, |(_, answer)| *answer));
        let explain = |error| format!("cannot read `{}`: {error}", self.name(path));
        loaded.map(|(file, _)| file).map_err(explain)
    }

    fn read(&mut self, path: &Path) -> io::Result<(Arc<SourceFile>, u64)> {
        let identity = canonical(path)?;
        if let Some(known) = self.files.get(identity.as_os_str()) {
            return Ok(known.clone());
        }
        let overlay = self.overlays.get(&identity).cloned();
        let bytes = overlay.map_or_else(|| read_bounded(path), Ok)?;
        let file =
            SourceFile::with_code_page(path.to_owned(), self.name(path), &bytes, self.code_page);
        let loaded = (file, of_content(&identity, &bytes));
        if loaded.0.decoding != Decoding::Unicode {
            self.legacy_files.push(loaded.clone());
        }
        self.files.insert(identity.into(), loaded.clone());
        Ok(loaded)
    }

    pub fn is_file(&mut self, path: &Path) -> bool {
        self.record(FileQuery::IsFile, path, FileQuery::IsFile.ask(path)) != 0
    }

    #[cfg(feature = "wesl")]
    pub fn is_folder(&mut self, path: &Path) -> bool {
        self.record(FileQuery::IsFolder, path, FileQuery::IsFolder.ask(path)) != 0
    }

    fn record(&mut self, query: FileQuery, path: &Path, answer: u64) -> u64 {
        self.trace.dependencies.push(FileDependency { query, path: path.to_owned(), answer });
        answer
    }

    /// Lets shaders import `wgsl` as `name`. Its controls are those of the Rust side.
    #[cfg(feature = "rust")]
    pub fn offer(&mut self, name: &str, wgsl: &str) {
        let mut file = SourceFile::new(
            self.base.join(format!("{name}.wgsl")),
            name.to_owned(),
            format!("// @no-gui-file\n\n{wgsl}").as_bytes(),
        );
        if let Some(file) = Arc::get_mut(&mut file) {
            file.origin = crate::FileOrigin::RustStructs;
        }
        self.offered.insert(name.to_owned(), file);
    }

    /// What is offered as `rust/Fog`, or as the module `rust`.
    pub fn offered(&mut self, name: &str) -> Option<Arc<SourceFile>> {
        self.trace.relies_on_rust |= name.starts_with("rust");
        self.offered.get(name.strip_suffix(".wgsl").unwrap_or(name)).cloned()
    }

    pub fn digest_of_offers(&self) -> u64 {
        digest(&Vec::from_iter(self.offered.iter().map(|(name, file)| (name, &file.text))))
    }

    /// The shaders in a folder and below. One that cannot be listed has none.
    pub fn shaders_under(&mut self, folder: &Path) -> Arc<[PathBuf]> {
        let list = || list_shaders(folder);
        let (shaders, answer) = self.listings.entry(folder.to_owned()).or_insert_with(list).clone();
        self.record(FileQuery::Shaders, folder, answer);
        shaders
    }

    /// The shaders in a folder and below that may have a `#define_import_path`. Only that is traced,
    /// so the one that is used must be [loaded](Self::load).
    #[cfg(feature = "naga-oil")]
    pub fn modules_under(&mut self, folder: &Path) -> Arc<[Arc<SourceFile>]> {
        let known = self.modules.get(folder).cloned();
        let (modules, answer) = known.unwrap_or_else(|| self.list_modules(folder));
        self.modules.insert(folder.to_owned(), (modules.clone(), answer));
        self.record(FileQuery::Modules, folder, answer);
        modules
    }

    fn list_modules(&mut self, folder: &Path) -> Listing<Arc<SourceFile>> {
        let (mut modules, mut heads) = (Vec::new(), Vec::new());
        for path in files_under(folder, crate::is_shader).unwrap_or_default() {
            let Ok((file, _)) = self.read(&path) else { continue };
            // What comes before the directive could make a comment of it.
            if let Some(at) = file.text.rfind("define_import_path") {
                let head = &file.text[..file.line_range(file.line_index(at)).end];
                heads.push(digest(&(&path, canonical(&path).ok(), head)));
                modules.push(file);
            }
        }
        // A later run asks again without the options.
        if modules.iter().any(|file| matches!(file.decoding, Decoding::Named(_))) {
            return (modules.into(), FileQuery::Modules.ask(folder));
        }
        (modules.into(), digest(&heads))
    }

    /// The run's one value of a type, for what a reader derives from files that it has
    /// loaded. It must load them each time, or they would be missing from the trace.
    #[cfg(feature = "naga-oil")]
    pub fn cache<T: Default + 'static>(&mut self) -> std::rc::Rc<T> {
        let known = self.caches.iter().find_map(|cache| cache.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let cache = std::rc::Rc::new(T::default());
            self.caches.push(cache.clone());
            cache
        })
    }

    /// The files in the trace that are not Unicode.
    pub fn traced_legacy_files(&self) -> Vec<Arc<SourceFile>> {
        let files = self.legacy_files.iter().filter(|(_, answer)| {
            self.trace.dependencies.iter().any(|dependency| dependency.answer == *answer)
        });
        files.map(|(file, _)| file.clone()).collect()
    }

    /// Every file read so far.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.files.values().map(|(file, _)| file.path.clone()).collect()
    }

    fn name(&self, path: &Path) -> String {
        let name = normalize_path(path.strip_prefix(&self.base).unwrap_or(path));
        with_slashes(name.strip_prefix(".").unwrap_or(&name))
    }
}

impl FileQuery {
    /// The [`FileDependency::answer`] that a reader would get now.
    pub fn ask(self, path: &Path) -> u64 {
        match self {
            Self::Content => canonical(path)
                .and_then(|identity| Ok(of_content(&identity, &read_bounded(path)?)))
                .unwrap_or(0),
            Self::IsFile => path.is_file().into(),
            Self::IsFolder => path.is_dir().into(),
            Self::Shaders => list_shaders(path).1,
            Self::Modules => Loader::new(Path::new("")).list_modules(path).1,
        }
    }
}
