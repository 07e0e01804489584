//! `init`.

mod bevy;
mod build_script;
mod changes;
mod crates;
mod dependency;
mod manifest;
mod next_steps;
mod runtime;
mod shaders;
mod source;
mod versions;

use std::path::{Path, PathBuf};

use toml_edit::{Array, DocumentMut, Item};
use tweakgen_build::{
    __cli::{BEVY, Config, Job, is_tweakgen},
    Target,
};
use tweakgen_reflect::Diagnostic;
use tweakgen_schema::path::canonical;

use self::{
    changes::{Change, in_style_of, read, store, with_line_ends_of},
    crates::Crates,
    manifest::{option, set_option},
    runtime::Runtime,
    shaders::Starter,
    source::{Source, path_from},
    versions::Dependencies,
};
use crate::{
    Checked, Status,
    package::{cfg_of_manifest, dependency_names, uses_tweakgen},
    report::{self, as_warning},
    selection::package_around,
};

#[derive(clap::Args)]
pub struct Args {
    /// Depend on tweakgen at this repository [default: where this program came from]
    #[arg(long, value_name = "URL", conflicts_with = "path")]
    git: Option<String>,
    /// Depend on this clone of tweakgen
    #[arg(long, value_name = "DIR")]
    path: Option<PathBuf>,
    /// Set up this package of the workspace
    #[arg(short, long, value_name = "NAME")]
    package: Option<String>,
    /// The Cargo.toml to start from
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

pub fn run(args: &Args) -> Status {
    let source = match (&args.git, &args.path) {
        (Some(url), _) => Ok(Source::Git { url: url.clone(), rev: None }),
        (_, Some(folder)) => Source::clone_at(folder),
        _ => Source::own(),
    };
    match source.and_then(|source| Ok((source, package_root(args)?))) {
        Err(error) => report::usage_error(&error),
        Ok((source, root)) => init(&root, &source).unwrap_or_else(|error| report::fail(&error)),
    }
}

fn package_root(args: &Args) -> Checked<PathBuf> {
    let manifest = match &args.manifest_path {
        Some(path) => canonical(path).ok().filter(|path| path.is_file()),
        None => package_around(Path::new(".")).map(|root| root.join("Cargo.toml")),
    };
    let mut manifest = manifest.ok_or_else(|| {
        Diagnostic::without_span("there is no Cargo.toml here")
            .help("create a package with `cargo new`")
    })?;
    if let Some(name) = &args.package {
        let metadata =
            cargo_metadata::MetadataCommand::new().manifest_path(&manifest).no_deps().exec();
        let packages =
            metadata.map_err(|error| Diagnostic::without_span(error.to_string()))?.packages;
        let package = packages.into_iter().find(|package| package.name.as_str() == name);
        manifest = package
            .ok_or_else(|| {
                Diagnostic::without_span(format!("the workspace has no package `{name}`"))
            })?
            .manifest_path
            .into();
    }
    manifest.pop();
    Ok(manifest)
}

/// Works out every change before it makes one.
fn init(root: &Path, source: &Source) -> Checked<Status> {
    let before = read(root, "Cargo.toml")?.unwrap_or_default();
    let mut manifest: DocumentMut = before
        .parse()
        .map_err(|error| Diagnostic::without_span(format!("`Cargo.toml`: {error}")))?;
    let Some(package) = manifest.get("package") else {
        let error = Diagnostic::without_span("this Cargo.toml has no package");
        return Ok(report::usage_error(&error.help("choose one of the workspace with `-p`")));
    };
    if package.get("build").and_then(Item::as_bool) == Some(false) {
        let help = "remove `build = false`, or use `cargo tweakgen generate`";
        return Err(Diagnostic::without_span("this package allows no build script")
            .help(help)
            .into());
    }
    let mut changes = vec![build_script::change(
        root,
        package.get("build").and_then(Item::as_str).unwrap_or("build.rs"),
    )?];
    let is_first_use = !uses_tweakgen(&manifest);
    let mut config = Config { cfg: cfg_of_manifest(Some(&manifest)), ..Config::default() };
    let mut dependencies = Dependencies::of(root);
    let is_new = is_first_use && !depends_on_tweakgen(&manifest, &dependencies);
    let (runtime, unsupported) = match option(&manifest, "target").and_then(Item::as_str) {
        Some("data") => (Some(Runtime::Data), None),
        Some("bevy") => Runtime::for_bevy(&dependencies, is_new),
        None if is_new && dependencies.names_any(&[BEVY.name]) => {
            Runtime::for_bevy(&dependencies, is_new)
        }
        _ => Runtime::suiting(&dependencies, is_new),
    };
    let mut starter = shaders::STARTER;
    // Sharing, or another target, would change the types that existing code relies on.
    if let Some(Runtime::Bevy(series)) = runtime {
        (config.target, starter) = (Some(Target::Bevy), bevy::starter(series));
        set_option(&mut manifest, "target", "bevy")?;
    } else if is_new {
        config.share = Some(true);
        set_option(&mut manifest, "share", true)?;
        if matches!(runtime, Some(Runtime::Data)) {
            config.target = Some(Target::Data);
            set_option(&mut manifest, "target", "data")?;
        }
    }
    let usual = config.usual_folder();
    let found =
        option(&manifest, "shaders").is_none().then(|| shaders::find(root, usual)).transpose()?;
    let shaders = found.clone().unwrap_or_default();
    let job = read_package(root, Config { shaders, ..config.clone() });
    let mut warnings = Vec::new();
    if let Some(mut places) = found {
        // A package that builds without tweakgen must still build with it.
        if is_first_use && job.has_errors() {
            warnings = leave_out_errors(&job, &mut places, &mut manifest)?;
        }
        changes.extend(name_shaders(usual, &starter, places, &job, &mut manifest)?);
    }
    let mut crates = Crates { manifest: &mut manifest, source, root, dependencies: &dependencies };
    let unchanged = crates.add(runtime.as_ref(), &shaders::features(&job))?;
    let of_versions = [dependencies.warning.take(), unsupported, unchanged];
    warnings.extend(of_versions.into_iter().flatten().map(as_warning));
    changes.push(Change {
        name: "Cargo.toml".to_owned(),
        after: in_style_of(&before, &manifest.to_string()),
        before: Some(before),
    });
    if let Some(before) = read(root, ".gitignore")?.filter(|text| !text.contains(".tweakgen")) {
        let gap = if before.is_empty() || before.ends_with('\n') { "" } else { "\n" };
        let after = before.clone() + &with_line_ends_of(&before, &format!("{gap}.tweakgen/\n"));
        changes.push(Change { name: ".gitignore".to_owned(), before: Some(before), after });
    }
    store(root, changes)?;

    let job = read_package(root, config);
    job.diagnostics.iter().chain(&warnings).for_each(report::diagnostic);
    report::remark("\nWhat is left to add to your code:\n");
    report::result(&next_steps::lines(&job, runtime.as_ref(), &dependencies));
    Ok(report::status(&[job]))
}

/// Only Cargo knows what a workspace has renamed, but it has no answer for a broken manifest.
fn depends_on_tweakgen(manifest: &DocumentMut, dependencies: &Dependencies) -> bool {
    let kinds = ["dependencies", "dev-dependencies", "build-dependencies"];
    let written = kinds.into_iter().flat_map(|kind| dependency_names(manifest, kind));
    written.chain(dependencies.declared.iter().map(|it| it.name.as_str())).any(is_tweakgen)
}

/// With every error that the build script would report.
fn read_package(root: &Path, config: Config) -> Job {
    let mut job = Job::for_package(root.to_owned(), config);
    job.generate();
    job
}

/// Takes what has errors out of `places` and of the manifest, and gives the errors as warnings.
fn leave_out_errors(
    job: &Job,
    places: &mut Vec<PathBuf>,
    manifest: &mut DocumentMut,
) -> Checked<Vec<Diagnostic>> {
    let root = &job.options.base;
    let errors = job.diagnostics.iter().filter(|it| it.is_error());
    let mut warnings: Vec<_> = errors.cloned().collect();
    let valid = shaders::only_valid(places, job);
    if valid != *places {
        let folders = places.iter().filter(|place| place.is_dir() && !valid.contains(place));
        let folders = list_from(root, folders);
        if !folders.is_empty() {
            set_option(manifest, "include", folders)?;
        }
        let help = format!(
            "once they are fixed, write `shaders = {}` in Cargo.toml",
            list_from(root, places.iter())
        );
        warnings.push(Diagnostic::without_span("the shaders with errors are left out").help(help));
        *places = valid;
    }
    if shaders::has_errors_in_rust(job) {
        set_option(manifest, "rust", Array::new())?;
        let help = "once they are fixed, remove `rust = []` from Cargo.toml";
        warnings.push(
            Diagnostic::without_span("the Rust is left out, as its tags have errors").help(help),
        );
    }
    Ok(warnings.into_iter().map(as_warning).collect())
}

/// Names `places` in the manifest, unless they are the `usual` folder. With none, gives the starter.
fn name_shaders(
    usual: &str,
    Starter { name, text }: &Starter,
    mut places: Vec<PathBuf>,
    job: &Job,
    manifest: &mut DocumentMut,
) -> Checked<Option<Change>> {
    let (root, name) = (&job.options.base, format!("{usual}/{name}"));
    let (usual, mut starter) = (root.join(usual), None);
    if places.is_empty() {
        let has_others = job.inputs.iter().any(|input| input.starts_with(&usual));
        places.push(if has_others { root.join(&name) } else { usual.clone() });
        let before = read(root, &name)?;
        let after = before.clone().unwrap_or_else(|| (*text).to_owned());
        starter = Some(Change { name, before, after });
    }
    if places != [usual] {
        set_option(manifest, "shaders", list_from(root, places.iter()))?;
    }
    Ok(starter)
}

fn list_from<'a>(root: &Path, paths: impl Iterator<Item = &'a PathBuf>) -> Array {
    paths.map(|path| path_from(root, path)).collect()
}
