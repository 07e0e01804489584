//! What a run is to read, and with which options. No shader is opened here.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use tweakgen_reflect::{Diagnostic, Options, Severity};

use crate::{
    bevy,
    config::{Config, PIPELINES_NEED_WGPU},
    crate_roots::roots_at,
    discover::{Input, discover},
    manifest,
};

/// The inputs and the options of a run.
pub struct Sources {
    pub(crate) config: Config,
    /// Its `base` is where the relative paths of the configuration start.
    pub options: Options,
    pub(crate) inputs: Vec<Input>,
    /// The manifest that named the inputs, if one did.
    pub(crate) manifest: Option<PathBuf>,
    /// The errors in the configuration.
    pub diagnostics: Vec<Diagnostic>,
}

impl Sources {
    /// What the manifest in `root` names, with `more` options on top.
    pub(crate) fn of_package(root: PathBuf, more: Config) -> Self {
        let mut diagnostics = Vec::new();
        let mut config = manifest::read(&root, &mut diagnostics);
        config.extend(more);
        default_to_usual_folder(&mut config, &root);
        let mut sources =
            Self { manifest: Some(root.join("Cargo.toml")), ..Self::new(root, config) };
        sources.diagnostics.splice(..0, diagnostics);
        sources
    }

    /// Only the shaders and the Rust that `named` names, with the options of the package at `root`
    /// below its own. The package's other files serve as imports, and an error in its manifest is a
    /// warning.
    pub fn within_package(root: PathBuf, mut named: Config) -> Self {
        let mut errors = Vec::new();
        let mut config = manifest::read(&root, &mut errors);
        default_to_usual_folder(&mut config, &root);
        let searched = config.include.drain(..).chain(config.shaders.drain(..));
        named.include.extend(searched.filter(|place| root.join(place).is_dir()));
        config.pipelines.clear();
        let crates = config.rust.take().unwrap_or_default();
        let importable_rust = crates.iter().flat_map(|place| roots_at(&root.join(place))).collect();
        config.extend(named);

        let mut sources = Self::new(root, config);
        sources.options.importable_rust = importable_rust;
        let as_warning = |error| Diagnostic { severity: Severity::Warning, ..error };
        sources.diagnostics.splice(..0, errors.into_iter().map(as_warning));
        sources
    }

    /// What `config` names. Its relative paths start at `root`.
    pub fn new(root: PathBuf, config: Config) -> Self {
        let mut diagnostics = Vec::new();
        let in_root =
            |paths: &[PathBuf]| paths.iter().map(|path| root.join(path)).collect::<Vec<_>>();
        let places = in_root(&config.shaders);
        let mut include_dirs = in_root(&config.include);
        for missing in include_dirs.iter().filter(|folder| !folder.is_dir()) {
            diagnostics.push(Diagnostic::without_span(format!(
                "the include folder `{}` does not exist",
                missing.display()
            )));
        }
        let packages: BTreeMap<_, _> =
            config.packages.iter().map(|(name, path)| (name.clone(), root.join(path))).collect();
        for (name, missing) in packages.iter().filter(|(_, folder)| !folder.is_dir()) {
            diagnostics.push(Diagnostic::without_span(format!(
                "the folder `{}` of the package `{name}` does not exist",
                missing.display()
            )));
        }
        include_dirs.extend(places.iter().filter(|place| place.is_dir()).cloned());

        if !config.is_for_wgpu() && !config.pipelines.is_empty() {
            diagnostics.push(Diagnostic::without_span(PIPELINES_NEED_WGPU));
        }
        let members: Vec<_> =
            config.pipelines.values().flat_map(|shaders| in_root(shaders)).collect();
        let inputs = discover(&[places, members].concat(), &mut diagnostics);
        let rust = in_root(config.rust.as_deref().unwrap_or_default());
        let variants = config.variants.iter().map(|(file, all)| (root.join(file), all.clone()));
        let options = Options {
            variants: variants.collect(),
            webgl: config.pads_for_webgl(),
            encoding: config.encoding.clone(),
            vertex_buffers: true,
            base: root,
            package: config.package.clone(),
            include_dirs,
            packages,
            defines: config.defines.clone(),
            rust: rust.iter().flat_map(|place| roots_at(place)).collect(),
            cfg: config.cfg.clone(),
            ..Options::default()
        };
        let options = if config.is_for_bevy() {
            bevy::options(options, &inputs, &config, &mut diagnostics)
        } else {
            options
        };
        Self { config, options, inputs, manifest: None, diagnostics }
    }
}

fn default_to_usual_folder(config: &mut Config, root: &Path) {
    if config.shaders.is_empty() && root.join(config.usual_folder()).is_dir() {
        config.shaders.push(config.usual_folder().into());
    }
}
