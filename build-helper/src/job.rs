//! One run, from a configuration to generated text. It writes nothing.

use std::path::PathBuf;

use tweakgen_reflect::{
    Diagnostic, Options, Severity,
    model::{RustItems, Shader},
};

use crate::{
    config::Config, crate_roots::roots_at, discover::discover, emit, manifest, output::Output,
    plan::Plan,
};

const DEFAULT_FOLDER: &str = "shaders";

/// A shader with the name that it has in the run.
#[derive(Debug)]
pub struct Named {
    /// The folders below the scanned one, then the file's name without its extension.
    pub segments: Vec<String>,
    /// The shader.
    pub shader: Shader,
}

/// The shaders of a package or of a command line, read.
#[derive(Debug)]
pub struct Job {
    /// The shaders that have no error.
    pub shaders: Vec<Named>,
    /// The annotated Rust.
    pub rust: RustItems,
    /// All faults so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The shader files that were given or found.
    pub inputs: Vec<PathBuf>,
    /// What they were read with.
    pub options: Options,
    /// Those, their imports, the Rust and the manifest.
    pub files_read: Vec<PathBuf>,
    root: PathBuf,
    config: Config,
}

impl Job {
    /// Reads what the manifest in `root` names, with `more` options on top.
    pub fn for_package(root: PathBuf, more: Config) -> Self {
        let mut diagnostics = Vec::new();
        let mut config = manifest::read(&root, &mut diagnostics);
        config.extend(more);
        if config.shaders.is_empty() && root.join(DEFAULT_FOLDER).is_dir() {
            config.shaders.push(DEFAULT_FOLDER.into());
        }
        let mut job = Self::new(root, config);
        let has_nothing = job.config.shaders.is_empty()
            && job.shaders.is_empty()
            && job.rust.files.is_empty()
            && !job.rust.is_broken;
        if has_nothing && diagnostics.is_empty() && job.diagnostics.is_empty() {
            let help = "create it, or name another with `shaders = [\"…\"]` under `[package.metadata.tweakgen]`";
            let missing = Diagnostic::unplaced(format!(
                "there is no `{DEFAULT_FOLDER}` folder, and no annotated Rust"
            ))
            .help(help);
            diagnostics.push(Diagnostic { severity: Severity::Warning, ..missing });
        }
        job.files_read.push(job.root.join("Cargo.toml"));
        job.diagnostics.splice(..0, diagnostics);
        job
    }

    /// Reads what `config` names. Its relative paths start at `root`.
    pub fn new(root: PathBuf, config: Config) -> Self {
        let mut diagnostics = Vec::new();
        let in_root =
            |paths: &[PathBuf]| paths.iter().map(|path| root.join(path)).collect::<Vec<_>>();
        let places = in_root(&config.shaders);
        let mut include_dirs = in_root(&config.include);
        for missing in include_dirs.iter().filter(|folder| !folder.is_dir()) {
            diagnostics.push(Diagnostic::unplaced(format!(
                "the include folder `{}` does not exist",
                missing.display()
            )));
        }
        let packages: std::collections::BTreeMap<_, _> =
            config.packages.iter().map(|(name, path)| (name.clone(), root.join(path))).collect();
        for (name, missing) in packages.iter().filter(|(_, folder)| !folder.is_dir()) {
            diagnostics.push(Diagnostic::unplaced(format!(
                "the folder `{}` of the package `{name}` does not exist",
                missing.display()
            )));
        }
        include_dirs.extend(places.iter().filter(|place| place.is_dir()).cloned());

        let members: Vec<_> =
            config.pipelines.values().flat_map(|shaders| in_root(shaders)).collect();
        let mut inputs = discover(&[places, members].concat(), &mut diagnostics);
        let paths: Vec<_> = inputs.iter().map(|input| input.path.clone()).collect();
        let options = Options {
            base: root.clone(),
            include_dirs,
            packages,
            defines: config.defines.clone(),
            rust: in_root(config.rust.as_deref().unwrap_or_default())
                .iter()
                .flat_map(|place| roots_at(place))
                .collect(),
            cfg: config.cfg.clone(),
            ..Options::default()
        };
        let reflection = tweakgen_reflect::read(&paths, &options);
        diagnostics.extend(reflection.diagnostics);
        let named = |(input, shader): (usize, Shader)| Named {
            segments: std::mem::take(&mut inputs[input].segments),
            shader,
        };
        let inline = reflection
            .inline_shaders
            .into_iter()
            .map(|shader| Named { segments: vec![shader.name.clone()], shader });
        Self {
            shaders: reflection.shaders.into_iter().map(named).chain(inline).collect(),
            rust: reflection.rust,
            diagnostics,
            root,
            config,
            inputs: paths,
            options,
            files_read: reflection.files,
        }
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The generated files, unless there is an error. This may find further faults.
    pub fn generate(&mut self) -> Option<Output> {
        if self.has_errors() {
            return None;
        }
        self.diagnostics.extend(emit::unhooked(&self.rust));
        let plan =
            Plan::new(&self.shaders, &self.rust, &self.config, &self.root, &mut self.diagnostics);
        let output = emit::emit(&plan, &self.config, &self.options);
        let output = output.map_err(|error| self.diagnostics.push(*error)).ok();
        output.filter(|_| !self.has_errors())
    }

    /// The folders and files whose change calls for another run.
    ///
    /// A folder stands for all in it, new files too. Watching a missing path would rerun every
    /// build, so with no shaders this is empty, and Cargo then watches the whole package.
    pub fn watched(&self) -> Vec<PathBuf> {
        let config = &self.config;
        if config.shaders.is_empty() && config.pipelines.is_empty() {
            return Vec::new();
        }
        let named = config
            .shaders
            .iter()
            .chain(&config.include)
            .chain(config.packages.values())
            .chain(&config.templates)
            .map(|path| self.root.join(path));
        // A folder that holds the target folder changes with every build.
        let holds_target = |folder: &PathBuf| folder.join("Cargo.toml").exists();
        let mut watched: Vec<_> = named
            .flat_map(|path| if holds_target(&path) { subfolders(&path) } else { vec![path] })
            .collect();
        let outside: Vec<_> = self
            .files_read
            .iter()
            .filter(|file| !watched.iter().any(|folder| is_inside(file, folder)))
            .cloned()
            .collect();
        watched.extend(outside);
        watched
    }
}

fn is_inside(file: &std::path::Path, folder: &std::path::Path) -> bool {
    file.strip_prefix(folder).is_ok_and(|rest| rest.iter().all(|part| part != ".."))
}

/// The folders of a package that may hold shaders.
fn subfolders(package: &std::path::Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(package).into_iter().flatten().flatten();
    let visible = entries
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(|entry| entry.path());
    let mut folders: Vec<_> =
        visible.filter(|path| path.is_dir() && !path.join("CACHEDIR.TAG").exists()).collect();
    folders.sort();
    folders
}
