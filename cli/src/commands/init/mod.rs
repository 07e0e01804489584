//! `init`.

mod build_script;
mod changes;
mod next_steps;
mod source;
mod versions;

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use toml_edit::{Array, DocumentMut, Item, Table, TableLike};
use tweakgen_build::__cli::{Config, Job};
use tweakgen_reflect::{Diagnostic, files_under, is_shader};

use self::{
    changes::{Change, in_style_of, read, store, with_line_ends_of},
    source::{CRATES, Source, path_from},
};
use crate::{Checked, Status, report, selection::package_around};

const STARTER: &str = "shaders/starter.wgsl";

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
        Err(error) => report::wrong_call(&error),
        Ok((source, root)) => init(&root, &source).unwrap_or_else(|error| report::fail(&error)),
    }
}

fn package_root(args: &Args) -> Checked<PathBuf> {
    let manifest = match &args.manifest_path {
        Some(path) => fs::canonicalize(path).ok().filter(|path| path.is_file()),
        None => package_around(Path::new(".")).map(|root| root.join("Cargo.toml")),
    };
    let mut manifest = manifest.ok_or_else(|| {
        Diagnostic::unplaced("there is no Cargo.toml here")
            .help("create a package with `cargo new`")
    })?;
    if let Some(name) = &args.package {
        let metadata =
            cargo_metadata::MetadataCommand::new().manifest_path(&manifest).no_deps().exec();
        let packages = metadata.map_err(|error| Diagnostic::unplaced(error.to_string()))?.packages;
        let package = packages.into_iter().find(|package| package.name.as_str() == name);
        manifest = package
            .ok_or_else(|| Diagnostic::unplaced(format!("the workspace has no package `{name}`")))?
            .manifest_path
            .into();
    }
    manifest.pop();
    Ok(manifest)
}

/// Works out every change before it makes one.
fn init(root: &Path, source: &Source) -> Checked<Status> {
    let before = read(root, "Cargo.toml")?.unwrap_or_default();
    let mut manifest: DocumentMut =
        before.parse().map_err(|error| Diagnostic::unplaced(format!("`Cargo.toml`: {error}")))?;
    let Some(package) = manifest.get("package") else {
        let error = Diagnostic::unplaced("this Cargo.toml has no package");
        return Ok(report::wrong_call(&error.help("choose one of the workspace with `-p`")));
    };
    if package.get("build").and_then(Item::as_bool) == Some(false) {
        let help = "remove `build = false`, or use `cargo tweakgen generate`";
        return Err(Diagnostic::unplaced("this package allows no build script").help(help).into());
    }
    let mut changes = vec![build_script::change(
        root,
        package.get("build").and_then(Item::as_str).unwrap_or("build.rs"),
    )?];
    let configured = package.get("metadata").and_then(|it| it.get("tweakgen")?.get("shaders"));
    if configured.is_none() {
        changes.extend(find_shaders(root, &mut manifest)?);
    }
    for (name, kind, folder) in CRATES {
        table(manifest.as_table_mut(), kind)?
            .entry(name)
            .or_insert(toml_edit::value(source.dependency(folder, root)));
    }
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

    let job = Job::for_package(root.to_owned(), Config::default());
    job.diagnostics.iter().chain(&versions::mismatches(root)).for_each(report::diagnostic);
    let depends_on =
        |name: &&str| manifest.get("dependencies").is_some_and(|it| it.get(name).is_some());
    report::remark("\nWhat is left to add to your code:\n");
    report::result(&next_steps::lines(&job, ["egui", "eframe"].iter().any(depends_on)));
    Ok(report::status(&[job]))
}

fn table<'a>(outer: &'a mut dyn TableLike, key: &str) -> Checked<&'a mut dyn TableLike> {
    let mut new = Table::new();
    new.set_implicit(true);
    let table = outer.entry(key).or_insert(Item::Table(new)).as_table_like_mut();
    table
        .ok_or_else(|| Diagnostic::unplaced(format!("`{key}` in Cargo.toml is not a table")).into())
}

/// Names the package's shaders if they are not in the usual folder. With none, gives a starter.
fn find_shaders(root: &Path, manifest: &mut DocumentMut) -> Checked<Option<Change>> {
    let files = files_under(root, is_shader)
        .map_err(|error| Diagnostic::unplaced(format!("cannot look for shaders: {error}")))?;
    let own: Vec<_> = files
        .iter()
        .filter(|file| {
            !file.ancestors().take_while(|it| *it != root).any(|it| it.join("Cargo.toml").exists())
        })
        .collect();
    if own.is_empty() {
        return Ok(Some(Change {
            name: STARTER.to_owned(),
            before: None,
            after: include_str!("starter.wgsl").to_owned(),
        }));
    }
    if !own.iter().any(|file| file.starts_with(root.join("shaders"))) {
        let places: BTreeSet<_> =
            own.iter().map(|file| file.parent().filter(|it| *it != root).unwrap_or(file)).collect();
        let outermost =
            places.iter().filter(|place| !place.ancestors().skip(1).any(|it| places.contains(it)));
        let list: Array = outermost.map(|place| path_from(root, place)).collect();
        let metadata = table(table(manifest.as_table_mut(), "package")?, "metadata")?;
        table(metadata, "tweakgen")?.insert("shaders", toml_edit::value(list));
    }
    Ok(None)
}
