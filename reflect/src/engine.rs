//! One run over a set of files.

use std::{
    collections::{BTreeMap, BTreeSet},
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
    sync::Arc,
};

use crate::{
    CodePage, Diagnostic, SourceFile, Trace, garbled,
    language::{self, glsl_files},
    limits,
    model::{RustItems, Shader, VariantDefine, VariantSelection},
    source::Loader,
    variants, vertex,
    worker::{self, Progress},
};

#[cfg(not(feature = "rust"))]
pub(crate) use crate::no_rust::Crates;
#[cfg(feature = "rust")]
pub(crate) use crate::rust::Crates;

/// What applies to every file of a run.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Files under this folder are named relative to it.
    pub base: PathBuf,
    /// Where imports are looked for, after the importing file's folder.
    pub include_dirs: Vec<PathBuf>,
    /// The root folder of each WESL package, by its name.
    pub packages: BTreeMap<String, PathBuf>,
    /// Names for `#ifdef`, each with its replacement, which may be empty.
    pub defines: BTreeMap<String, String>,
    /// What some files have in place of `@variants`, or over it.
    pub variants: BTreeMap<PathBuf, Vec<VariantDefine>>,
    /// The variants to read, where not all are needed. It must not be empty.
    pub only_variants: Option<Vec<VariantSelection>>,
    /// Whether uniforms are padded as WebGL2 needs.
    pub webgl: bool,
    /// The [label](CodePage::for_label) of the encoding of the files that are not Unicode.
    pub encoding: Option<String>,
    /// Whether to work out vertex buffers, for which `@layout` may read other shaders and the Rust.
    pub vertex_buffers: bool,
    /// The roots of the Rust crates to read.
    pub rust: Vec<PathBuf>,
    /// If `rust` is empty, the roots of the crates whose structs shaders may import. Nothing else of
    /// them is reported.
    pub importable_rust: Vec<PathBuf>,
    /// What holds for `#[cfg]`, as in `unix` and `feature=fog`.
    pub cfg: BTreeSet<String>,
    /// What to read in place of some files, by their canonical paths.
    pub overlays: BTreeMap<PathBuf, Vec<u8>>,
    /// Numbers for [tunables](Shader::tunables) in place of the source's, in memory order. A key is
    /// a name, or a [qualified](crate::model::Item::qualified_name) one. Those that fit none are ignored. The
    /// tunables' controls keep the source's defaults. With `only_variants`, the value of a
    /// [variant's control](VariantDefine::control) chooses the variant.
    pub values: BTreeMap<String, Vec<f64>>,
}

impl Options {
    /// The one that `encoding` names.
    ///
    /// # Errors
    /// As for [`CodePage::for_label`].
    pub fn code_page(&self) -> Result<Option<CodePage>, String> {
        self.encoding.as_deref().map(CodePage::for_label).transpose()
    }

    /// The text that a run takes from the bytes of a file.
    #[cfg(feature = "write-back")]
    pub fn decode(&self, bytes: &[u8]) -> String {
        let code_page = self.code_page().unwrap_or_default();
        SourceFile::with_code_page(PathBuf::new(), String::new(), bytes, code_page).text.clone()
    }
}

/// The result of a run.
#[derive(Debug, Default)]
pub struct Reflection {
    /// The inputs that have no error, each with its position among the inputs.
    pub shaders: Vec<(usize, Shader)>,
    /// The shaders in Rust's string constants that have no error.
    pub inline_shaders: Vec<Shader>,
    /// The annotated Rust.
    pub rust: RustItems,
    /// All faults, sorted by place.
    pub diagnostics: Vec<Diagnostic>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// One for each input, and then for each of `inline_shaders`.
    pub traces: Vec<Trace>,
    /// A [`digest`](crate::digest) of the WGSL that Rust offers to shaders.
    pub rust_offers: u64,
}

/// What a reader works with while it reads one input.
pub(crate) struct Context<'a> {
    pub options: &'a Options,
    pub loader: &'a mut Loader,
    pub progress: &'a Progress,
    /// Those of the input's `@variants`. The values of one variant are in `options`.
    pub variant_defines: &'a [VariantDefine],
    pub diagnostics: Vec<Diagnostic>,
    /// The files that the input imports, or would under other defines.
    pub imports: Vec<Arc<SourceFile>>,
    /// The GLSL vertex stage that has the name of the input.
    pub vertex_stage: Option<Arc<SourceFile>>,
    /// The macros of the input that stand for a number, which tags may name.
    pub numeric_macros: Vec<(String, f64)>,
    pub tagged_defines: Vec<crate::preprocess::TaggedDefine>,
    /// Those of [`Options::values`] that fit. They are known only in a second reading.
    pub values: BTreeMap<String, Vec<f64>>,
    /// What the first reading found.
    pub tunables: Vec<crate::model::Tunable>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a Options, loader: &'a mut Loader, progress: &'a Progress) -> Self {
        Self {
            options,
            loader,
            progress,
            variant_defines: &[],
            diagnostics: Vec::new(),
            imports: Vec::new(),
            vertex_stage: None,
            numeric_macros: Vec::new(),
            tagged_defines: Vec::new(),
            values: BTreeMap::new(),
            tunables: Vec::new(),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The value of a result; its error is recorded.
    pub fn keep<T>(&mut self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(*error)).ok()
    }
}

#[derive(Default)]
struct Outcome {
    file: Option<Arc<SourceFile>>,
    shader: Option<Shader>,
    trace: Trace,
    imports: Vec<Arc<SourceFile>>,
}

/// Reads the shaders at `inputs`. A file that another input imports need not be valid alone.
pub fn read(inputs: &[PathBuf], options: &Options) -> Reflection {
    let (inputs, options) = (inputs.to_vec(), options.clone());
    worker::run(move |progress| read_all(&inputs, &options, progress))
        .unwrap_or_else(|error| Reflection { diagnostics: vec![*error], ..Reflection::default() })
}

fn read_all(inputs: &[PathBuf], options: &Options, progress: &Progress) -> Reflection {
    let mut loader = Loader::new(&options.base);
    loader.code_page = match options.code_page() {
        Ok(code_page) => code_page,
        Err(reason) => {
            let diagnostics = vec![Diagnostic::without_span(reason)];
            return Reflection { diagnostics, ..Reflection::default() };
        }
    };
    loader.overlays.clone_from(&options.overlays);
    // Loading the inputs first names them as the caller did, not as an import does.
    let files: Vec<_> = inputs.iter().map(|path| loader.load(path)).collect();
    let own_files = std::mem::take(&mut loader.trace).observations;
    let mut reflection = Reflection::default();
    let mut importable = options.rust.is_empty().then(|| {
        Crates::read(&options.importable_rust, &mut Context::new(options, &mut loader, progress))
    });
    let mut context = Context::new(options, &mut loader, progress);
    let mut crates = Crates::read(&options.rust, &mut context);
    reflection.diagnostics = context.diagnostics;
    reflection.rust_offers = loader.digest_of_offers();
    // Every run reads the Rust, so it needs no trace.
    loader.trace = Trace::default();

    let mut read = |file: Result<Arc<SourceFile>, String>, vertex_stage| {
        read_one(file, Context { vertex_stage, ..Context::new(options, &mut loader, progress) })
    };
    let partners = glsl_files::partners(inputs);
    let paired: std::collections::HashSet<_> = partners.iter().flatten().collect();
    let mut outcomes = Vec::new();
    for (position, (file, partner)) in files.iter().zip(&partners).enumerate() {
        let mut outcome = match file {
            // It is read with its fragment stage.
            Ok(_) if paired.contains(&position) => Outcome::default(),
            _ => read(file.clone(), partner.and_then(|partner| files[partner].clone().ok())),
        };
        let given = [position].into_iter().chain(*partner).map(|it| own_files[it].clone());
        outcome.trace.observations.splice(..0, given);
        outcomes.push(outcome);
    }
    for (name, file) in std::mem::take(&mut crates.inline_shaders) {
        let mut outcome = read(Ok(file), None);
        outcome.shader.iter_mut().for_each(|shader| name_inline_shader(shader, &name));
        outcomes.push(outcome);
    }
    if options.vertex_buffers {
        let mut context = Context::new(options, &mut loader, progress);
        let crates = importable.as_mut().unwrap_or(&mut crates);
        arrange_vertex_buffers(&mut outcomes, crates, &mut context);
    }
    let excused = imported_by_a_judged_input(&outcomes);
    for (position, (mut outcome, excused)) in outcomes.into_iter().zip(excused).enumerate() {
        if outcome.shader.is_none() && excused {
            outcome.trace.diagnostics.clear();
        }
        reflection.diagnostics.extend_from_slice(&outcome.trace.diagnostics);
        if position < inputs.len() || outcome.shader.is_some() {
            reflection.traces.push(outcome.trace);
        }
        match outcome.shader {
            Some(shader) if position < inputs.len() => reflection.shaders.push((position, shader)),
            inline => reflection.inline_shaders.extend(inline),
        }
    }

    let shaders: Vec<_> = reflection
        .shaders
        .iter()
        .map(|(_, shader)| shader)
        .chain(&reflection.inline_shaders)
        .collect();
    let mut context = Context::new(options, &mut loader, progress);
    reflection.rust = crates.finish(&shaders, &mut context);
    reflection.diagnostics.extend(context.diagnostics);
    if reflection.rust.is_broken {
        // A failed build script would hide the syntax error behind what follows from it.
        reflection.diagnostics.clear();
    }
    reflection.files = loader.paths();
    Diagnostic::sort_and_dedup(&mut reflection.diagnostics);
    reflection
}

fn name_inline_shader(shader: &mut Shader, name: &str) {
    shader.for_each_variant(|variant| {
        name.clone_into(&mut variant.name);
        let own_file = variant.file.portable_name();
        for descriptor in variant.descriptors.iter_mut().filter(|it| it.file == own_file) {
            descriptor.item = name.to_owned().into();
        }
        // The blanks before it would change with every edit above it.
        variant.code = format!("{}\n", variant.code.trim());
    });
}

/// A `@layout` may name any other shader, so this waits until all are read.
fn arrange_vertex_buffers(
    outcomes: &mut [Outcome],
    crates: &mut Crates,
    context: &mut Context<'_>,
) {
    let listed: Vec<_> =
        outcomes.iter().filter_map(|it| Some((it.shader.as_ref()?, &it.trace))).collect();
    let mut results = Vec::new();
    for (shader, _) in &listed {
        let (arrangements, mut diagnostics) =
            vertex::arrange(shader, &mut vertex::Owners::new(&listed, crates, context));
        diagnostics.append(&mut context.diagnostics);
        results.push((
            arrangements,
            Trace { diagnostics, ..std::mem::take(&mut context.loader.trace) },
        ));
    }
    let valid = outcomes.iter_mut().filter(|outcome| outcome.shader.is_some());
    for (Outcome { shader, trace, .. }, (arrangements, more)) in valid.zip(results) {
        shader.take_if(|_| more.diagnostics.iter().any(Diagnostic::is_error));
        if let Some(shader) = shader {
            vertex::apply(arrangements, shader);
        }
        trace.observations.extend(more.observations);
        trace.relies_on_rust |= more.relies_on_rust;
        trace.diagnostics.extend(more.diagnostics);
    }
}

fn read_one(file: Result<Arc<SourceFile>, String>, mut context: Context<'_>) -> Outcome {
    let file = context.keep(file.map_err(|reason| Diagnostic::without_span(reason).into()));
    let shader = file.as_ref().and_then(|file| {
        // The compilers underneath have assertions that odd input can reach.
        catch_unwind(AssertUnwindSafe(|| variants::read(file, &mut context))).unwrap_or_else(
            |panic| {
                let reason = panic
                    .downcast_ref::<String>()
                    .map(String::as_str)
                    .or(panic.downcast_ref().copied());
                let message = format!(
                    "the shader compiler failed on this file: {}",
                    reason.unwrap_or("no reason given")
                );
                context.diagnostics.push(Diagnostic::error(&file.span(0..0), message));
                None
            },
        )
    });
    if let Some(next) = context.diagnostics.get(limits::DIAGNOSTICS) {
        let message =
            format!("there are more than {} faults; the rest are not shown", limits::DIAGNOSTICS);
        let last = Diagnostic { site: next.site.clone(), ..Diagnostic::without_span(message) };
        context.diagnostics.splice(limits::DIAGNOSTICS.., [last]);
    }
    let mut files = context.loader.traced_legacy_files();
    files.extend(file.iter().chain(&context.vertex_stage).cloned());
    context.diagnostics.extend(files.iter().filter_map(garbled::warning));
    let shader = shader.filter(|_| !context.has_errors());
    let trace =
        Trace { diagnostics: context.diagnostics, ..std::mem::take(&mut context.loader.trace) };
    Outcome { file, shader, trace, imports: context.imports }
}

/// Reads a shader under one set of defines.
pub(crate) fn read_variant(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    context.progress.start(file);
    #[cfg_attr(not(feature = "wgsl"), expect(unused_mut, reason = "there is no WGSL to pad"))]
    let mut shader = read_with_values(file, context)?;
    #[cfg(feature = "wgsl")]
    if context.options.webgl {
        context.keep(crate::wgsl::webgl::pad_uniforms(&mut shader))?;
    }
    Some(shader)
}

/// Reads the source as it is, which gives the tunables' types, and then again with their values.
fn read_with_values(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let plain = language::read(file, context)?;
    let given = plain.tunables.iter().filter_map(|tunable| {
        let (values, name) = (&context.options.values, &tunable.item.name);
        let numbers = values.get(&tunable.item.qualified_name()).or_else(|| values.get(name))?;
        (numbers.len() == tunable.ty.number_count()).then(|| (name.clone(), numbers.clone()))
    });
    context.values = given.collect();
    if context.values.is_empty() || context.has_errors() {
        return Some(plain);
    }
    context.tunables.clone_from(&plain.tunables);
    context.diagnostics.clear();
    let mut shader = language::read(file, context)?;
    for tunable in &mut shader.tunables {
        let first = plain.tunables.iter().find(|it| it.item.site == tunable.item.site);
        if let Some(first) = first.filter(|it| context.values.contains_key(&it.item.name)) {
            shader.descriptors[tunable.descriptor] = plain.descriptors[first.descriptor].clone();
            tunable.has_given_value = true;
        }
    }
    Some(shader)
}

/// For each input, whether it is imported by one whose own faults are reported. Broken files that
/// only import each other do not excuse each other.
fn imported_by_a_judged_input(outcomes: &[Outcome]) -> Vec<bool> {
    let imported_by = |importers: &mut dyn Iterator<Item = &Outcome>| -> Vec<bool> {
        let imported: std::collections::HashSet<_> =
            importers.flat_map(|by| &by.imports).map(Arc::as_ptr).collect();
        let is_imported = |file: &Arc<SourceFile>| imported.contains(&Arc::as_ptr(file));
        outcomes.iter().map(|outcome| outcome.file.as_ref().is_some_and(is_imported)).collect()
    };
    let imported = imported_by(&mut outcomes.iter());
    let judged = outcomes
        .iter()
        .zip(imported)
        .filter(|(outcome, imported)| outcome.shader.is_some() || !imported);
    imported_by(&mut judged.map(|(outcome, _)| outcome))
}
