//! One run over a set of files.

use std::{path::PathBuf, sync::Arc};

use crate::{
    Crates, Diagnostic, SourceFile, Trace,
    context::Context,
    garbled,
    language::glsl_files,
    limits,
    loader::Loader,
    model::{RustItems, Shader},
    options::Options,
    panics, variants, vertex, worker,
};

/// The result of a run.
#[derive(Debug, Default)]
pub struct Reflection {
    /// The inputs that have no error, each with its position among the inputs.
    pub shaders: Vec<(usize, Shader)>,
    /// The shaders in Rust's string constants that have no error.
    pub inline_shaders: Vec<Shader>,
    /// The annotated Rust.
    pub rust: RustItems,
    /// All errors and warnings, sorted by place.
    pub diagnostics: Vec<Diagnostic>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// A trace for each input, and then for each of `inline_shaders`.
    pub traces: Vec<Trace>,
    /// A [`digest`](crate::digest) of the WGSL that Rust offers to shaders.
    pub rust_offers: u64,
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
    worker::run(|| read_all(inputs, options)).unwrap_or_else(|mut error| {
        // A panic in reading a shader is caught earlier, so this panic came from reading the Rust.
        let root = options.rust.iter().chain(&options.importable_rust).next();
        let file = root.and_then(|root| Loader::new(&options.base).load(root).ok());
        error.site = file.map(|file| file.span(0..0));
        Reflection { diagnostics: vec![*error], ..Reflection::default() }
    })
}

fn read_all(inputs: &[PathBuf], options: &Options) -> Reflection {
    let mut loader = Loader::new(&options.base);
    loader.code_page = match options.code_page() {
        Ok(code_page) => code_page,
        Err(reason) => {
            let diagnostics = vec![Diagnostic::without_span(reason)];
            return Reflection { diagnostics, ..Reflection::default() };
        }
    };
    loader.overlay(&options.overlays);
    // Loading the inputs first names them as the caller did, not as an import does.
    let files: Vec<_> = inputs.iter().map(|path| loader.load(path)).collect();
    let own_files = std::mem::take(&mut loader.trace).dependencies;
    let mut reflection = Reflection::default();
    let mut importable = options
        .rust
        .is_empty()
        .then(|| Crates::read(&options.importable_rust, &mut Context::new(options, &mut loader)));
    let mut context = Context::new(options, &mut loader);
    let mut crates = Crates::read(&options.rust, &mut context);
    reflection.diagnostics = context.diagnostics;
    reflection.rust_offers = loader.digest_of_offers();
    // Every run reads the Rust, so it needs no trace.
    loader.trace = Trace::default();

    let mut read = |file: Result<Arc<SourceFile>, String>, vertex_stage| {
        read_one(file, Context { vertex_stage, ..Context::new(options, &mut loader) })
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
        outcome.trace.dependencies.splice(..0, given);
        outcomes.push(outcome);
    }
    for (name, file) in std::mem::take(&mut crates.inline_shaders) {
        let mut outcome = read(Ok(file), None);
        if let Some(shader) = &mut outcome.shader {
            name_inline_shader(shader, &name);
        }
        outcomes.push(outcome);
    }
    if options.vertex_buffers {
        let mut context = Context::new(options, &mut loader);
        let crates = importable.as_mut().unwrap_or(&mut crates);
        arrange_vertex_buffers(&mut outcomes, crates, &mut context);
    }
    let is_only_a_part = imported_by_a_reported_input(&outcomes);
    for (position, (mut outcome, is_only_a_part)) in
        outcomes.into_iter().zip(is_only_a_part).enumerate()
    {
        if outcome.shader.is_none() && is_only_a_part {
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
    let mut context = Context::new(options, &mut loader);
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
        let arrange =
            || vertex::arrange(shader, &mut vertex::Owners::new(&listed, crates, context));
        let (arrangements, mut diagnostics) =
            panics::catch(&shader.file, arrange).unwrap_or_else(|error| (Vec::new(), vec![*error]));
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
        trace.dependencies.extend(more.dependencies);
        trace.relies_on_rust |= more.relies_on_rust;
        trace.diagnostics.extend(more.diagnostics);
    }
}

fn read_one(file: Result<Arc<SourceFile>, String>, mut context: Context<'_>) -> Outcome {
    let file = context.keep(file.map_err(|reason| Diagnostic::without_span(reason).into()));
    let shader = file.as_ref().and_then(|file| {
        let result = panics::catch(file, || {
            #[cfg(feature = "bevy")]
            if context.options.bevy {
                return crate::bevy::read(file, &mut context);
            }
            variants::read(file, &mut context)
        });
        context.keep(result)?
    });
    if let Some(next) = context.diagnostics.get(limits::DIAGNOSTICS) {
        let message = format!(
            "there are more than {} errors and warnings; the rest are not shown",
            limits::DIAGNOSTICS
        );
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

/// For each input, whether an input whose own errors are reported imports it. Broken files that
/// only import each other are still reported.
fn imported_by_a_reported_input(outcomes: &[Outcome]) -> Vec<bool> {
    let imported_by = |importers: &mut dyn Iterator<Item = &Outcome>| -> Vec<bool> {
        let imported: std::collections::HashSet<_> =
            importers.flat_map(|by| &by.imports).map(Arc::as_ptr).collect();
        let is_imported = |file: &Arc<SourceFile>| imported.contains(&Arc::as_ptr(file));
        outcomes.iter().map(|outcome| outcome.file.as_ref().is_some_and(is_imported)).collect()
    };
    let imported = imported_by(&mut outcomes.iter());
    let reported = outcomes
        .iter()
        .zip(imported)
        .filter(|(outcome, imported)| outcome.shader.is_some() || !imported);
    imported_by(&mut reported.map(|(outcome, _)| outcome))
}
