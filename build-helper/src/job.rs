//! One run, from a configuration to generated text. It writes nothing.

use std::path::PathBuf;

use tweakgen_reflect::{Diagnostic, Options, Severity, Trace, model::RustItems};

use crate::{
    config::Config,
    emit::{self, Emission},
    output::Output,
    plan::{Named, Needs, Plan, merge_variants},
    sources::Sources,
    watched::watched,
};

/// The shaders of a package or of a command line, read.
#[derive(Debug)]
pub struct Job {
    /// The shaders that have no error: the inputs, and then those inside Rust.
    pub shaders: Vec<Named>,
    /// The annotated Rust.
    pub rust: RustItems,
    /// All errors and warnings so far.
    pub diagnostics: Vec<Diagnostic>,
    /// The shader files that were given or found.
    pub inputs: Vec<PathBuf>,
    /// What the inputs were read with.
    pub options: Options,
    /// The inputs, their imports, the Rust and the manifest.
    pub files_read: Vec<PathBuf>,
    pub(crate) config: Config,
    /// A trace for each of `inputs`, and then for each shader inside Rust.
    pub(crate) traces: Vec<Trace>,
    /// The position in `traces` of each of `shaders`.
    pub(crate) positions: Vec<usize>,
    pub(crate) rust_offers: u64,
}

impl Sources {
    /// Reads all of the inputs.
    pub fn read(&self) -> Job {
        Job::read(self, |_| true)
    }
}

impl Job {
    /// Reads what the manifest in `root` names, with `more` options on top.
    pub fn for_package(root: PathBuf, more: Config) -> Self {
        Sources::of_package(root, more).read()
    }

    /// Reads what `config` names. Its relative paths start at `root`.
    pub fn new(root: PathBuf, config: Config) -> Self {
        Sources::new(root, config).read()
    }

    /// Reads the Rust, and the inputs at the positions that are wanted.
    pub(crate) fn read(sources: &Sources, is_wanted: impl Fn(usize) -> bool) -> Self {
        let wanted = (0..sources.inputs.len()).filter(|&position| is_wanted(position));
        let wanted: Vec<_> = wanted.map(|position| &sources.inputs[position]).collect();
        let inputs: Vec<_> = wanted.iter().map(|input| input.path.clone()).collect();
        let mut read = tweakgen_reflect::read(&inputs, &sources.options);
        let from_files = (read.shaders.into_iter())
            .map(|(at, shader)| (at, Named { segments: wanted[at].segments.clone(), shader }));
        let from_rust = (read.inline_shaders.into_iter())
            .map(|shader| Named { segments: vec![shader.name.clone()], shader });
        let (positions, shaders) = from_files.chain((inputs.len()..).zip(from_rust)).unzip();
        read.files.extend(sources.manifest.clone());
        read.diagnostics.splice(..0, sources.diagnostics.clone());
        let mut job = Self {
            shaders,
            rust: read.rust,
            diagnostics: read.diagnostics,
            inputs,
            options: sources.options.clone(),
            files_read: read.files,
            config: sources.config.clone(),
            traces: read.traces,
            positions,
            rust_offers: read.rust_offers,
        };
        if sources.manifest.is_some() && sources.inputs.is_empty() {
            job.warn_if_empty();
        }
        job
    }

    fn warn_if_empty(&mut self) {
        let has_rust =
            !self.shaders.is_empty() || !self.rust.files.is_empty() || self.rust.is_broken;
        if self.config.shaders.is_empty() && !has_rust && self.diagnostics.is_empty() {
            let help = "create it, or name another with `shaders = [\"…\"]` under `[package.metadata.tweakgen]`";
            let folder = self.config.usual_folder();
            let message = format!("there is no `{folder}` folder, and no annotated Rust");
            let missing = Diagnostic::without_span(message).help(help);
            self.diagnostics.push(Diagnostic { severity: Severity::Warning, ..missing });
        }
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The generated files, unless there is an error. This may find further errors.
    pub fn generate(&mut self) -> Option<Output> {
        self.with_plan(|plan, job| {
            Ok(Emission::new(plan, &job.config, &job.options)?.everything()?.0)
        })
    }

    /// What `make` makes of the plan, unless there is an error.
    pub(crate) fn with_plan<T>(
        &mut self,
        make: impl FnOnce(&Plan<'_>, &Self) -> Result<T, Box<Diagnostic>>,
    ) -> Option<T> {
        if self.has_errors() {
            return None;
        }
        let mut diagnostics: Vec<_> = emit::missing_invocations(&self.rust, &self.config).collect();
        let made = self.plan(|plan| {
            diagnostics.extend_from_slice(&plan.diagnostics);
            make(plan, self).map_err(|error| diagnostics.push(*error)).ok()
        });
        self.diagnostics.extend(diagnostics);
        made.filter(|_| !self.has_errors())
    }

    /// What each of `shaders` needs, as generated code says it. This may find further errors.
    pub fn needs(&mut self) -> Vec<Needs> {
        let (needs, diagnostics) = self.plan(|plan| {
            let needs = (0..self.shaders.len()).map(|module| plan.needs(module));
            (needs.collect(), plan.diagnostics.clone())
        });
        // A plan that lacks a shader has errors that only follow from the lack.
        if !self.has_errors() {
            self.diagnostics.extend(diagnostics);
        }
        needs
    }

    fn plan<T>(&self, then: impl FnOnce(&Plan<'_>) -> T) -> T {
        let merged: Vec<_> = self.shaders.iter().map(|it| merge_variants(&it.shader)).collect();
        then(&Plan::new(&self.shaders, &merged, &self.rust, &self.config, &self.options.base))
    }

    /// The folders and files whose change calls for another run.
    pub fn watched(&self) -> Vec<PathBuf> {
        watched(&self.config, &self.options.base, &self.files_read)
    }
}
