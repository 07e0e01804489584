//! Which shaders a command reads: those named, or those of Cargo packages.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

use cargo_metadata::{Metadata, MetadataCommand, Package};
use tweakgen_build::__cli::{Config, Job, Sources, is_rust};
use tweakgen_reflect::{Diagnostic, normalize_path};
use tweakgen_schema::path::canonical;

use crate::{
    Checked,
    package::{ConfiguredPackage, cfg_with_default_features, host_cfg},
    report::as_warning,
};

#[derive(clap::Args)]
pub struct Selection {
    /// Shaders, Rust files, or folders of them [default: those of the package]
    #[arg(conflicts_with_all = ["package", "workspace", "manifest_path"])]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    imports: Imports,
    /// Read this package of the workspace
    #[arg(short, long, value_name = "NAME")]
    package: Vec<String>,
    /// Read every package of the workspace that uses tweakgen
    #[arg(long, conflicts_with = "package")]
    workspace: bool,
    /// The Cargo.toml to start from
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

/// What every command takes about imports and defines.
#[derive(clap::Args)]
pub struct Imports {
    /// Look for imports in this folder too; with a name, it is the root of that WESL package
    #[arg(short = 'I', value_name = "[NAME=]DIR")]
    include: Vec<PathBuf>,
    /// Define a name in every shader
    #[arg(short = 'D', value_name = "NAME[=VALUE]", value_parser = parse_define)]
    define: Vec<(String, String)>,
}

impl Imports {
    /// Relative folders start `here`.
    pub fn config(&self, here: &Path) -> Config {
        let (mut include, mut packages) = (Vec::new(), BTreeMap::new());
        for folder in &self.include {
            // A folder's own name may have a `=` in it.
            let named = folder.to_str().filter(|_| !folder.is_dir()).map(parse_define);
            match named.and_then(Result::ok).filter(|(_, root)| !root.is_empty()) {
                Some((name, root)) => packages.extend([(name, here.join(root))]),
                None => include.push(here.join(folder)),
            }
        }
        let defines = self.define.iter().cloned().collect();
        Config { include, packages, defines, ..Config::default() }
    }

    /// The files and folders at `paths`, with the options of the `package` that they are in.
    pub fn sources(
        &self,
        paths: &[PathBuf],
        package: Option<&ConfiguredPackage>,
        here: &Path,
    ) -> Sources {
        // Relative paths start at the package's folder, and files are named from there.
        let locate = |path: &PathBuf| match package {
            Some(_) => normalize_path(&here.join(path)),
            None => path.clone(),
        };
        let rust = paths.iter().filter(|path| is_rust(path) || path.is_dir());
        let config = Config {
            shaders: paths.iter().filter(|path| !is_rust(path)).map(locate).collect(),
            rust: Some(rust.map(locate).collect()),
            cfg: package.map_or_else(host_cfg, |package| package.cfg.clone()),
            ..self.config(here)
        };
        match package {
            Some(package) => Sources::within_package(package.root.clone(), config),
            None => Sources::new(here.to_owned(), config),
        }
    }
}

fn parse_define(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    if name.starts_with(|c: char| !c.is_numeric())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    {
        Ok((name.to_owned(), value.to_owned()))
    } else {
        Err(format!("`{name}` is not a name"))
    }
}

impl Selection {
    /// Reads the shaders, a job for each package. The error is a usage error.
    pub fn read(&self) -> Checked<Vec<Job>> {
        let here = current_folder()?;
        if !self.paths.is_empty() {
            let groups = self.paths_by_package(&here);
            let read = |(package, paths): &(_, Vec<_>)| {
                self.read_paths(paths, Option::as_ref(package), &here)
            };
            return Ok(groups.iter().map(read).collect());
        }
        let config = self.imports.config(&here);
        let mut command = MetadataCommand::new();
        if let Some(path) = &self.manifest_path {
            command.manifest_path(path);
        }
        let metadata = command.no_deps().exec().map_err(|error| {
            let reason = match error {
                cargo_metadata::Error::CargoMetadata { stderr } => {
                    stderr.trim().trim_start_matches("error: ").to_owned()
                }
                other => other.to_string(),
            };
            Diagnostic::without_span(reason)
                .help("name shaders or folders, or run this inside a Cargo package")
        })?;
        Ok(self
            .packages(&metadata, &here)?
            .into_iter()
            .map(|package| read_package(package, config.clone()))
            .collect())
    }

    /// Reads the shaders as one job, or gives `None` for several packages. Named paths of several
    /// packages have the options of none.
    pub fn read_one(&self) -> Checked<Option<Job>> {
        let here = current_folder()?;
        if self.paths_by_package(&here).len() > 1 {
            return Ok(Some(self.read_paths(&self.paths, None, &here)));
        }
        Ok(<[Job; 1]>::try_from(self.read()?).ok().map(|[job]| job))
    }

    fn paths_by_package(&self, here: &Path) -> Vec<(Option<ConfiguredPackage>, Vec<PathBuf>)> {
        let mut groups: Vec<(_, Vec<_>)> = Vec::new();
        for path in &self.paths {
            let package = ConfiguredPackage::around(&here.join(path));
            match groups.iter_mut().find(|(known, _)| *known == package) {
                Some((_, paths)) => paths.push(path.clone()),
                None => groups.push((package, vec![path.clone()])),
            }
        }
        groups
    }

    fn read_paths(
        &self,
        paths: &[PathBuf],
        package: Option<&ConfiguredPackage>,
        here: &Path,
    ) -> Job {
        let mut job = self.imports.sources(paths, package, here).read();
        job.files_read.extend(package.map(|package| package.root.join("Cargo.toml")));
        let has_nothing =
            job.inputs.is_empty() && job.shaders.is_empty() && job.rust.files.is_empty();
        if has_nothing && !job.has_errors() && !paths.iter().any(|path| is_rust(path)) {
            job.diagnostics
                .push(Diagnostic::without_span("there is no shader in the given folders"));
        }
        job
    }

    /// If one file is named, the job of the package around it, and the file's canonical path.
    pub fn read_package_of_file(&self) -> Option<(Job, PathBuf)> {
        let [file] = &self.paths[..] else { return None };
        let (root, here) = (package_around(file)?, env::current_dir().ok()?);
        let metadata = MetadataCommand::new().current_dir(&root).no_deps().exec().ok()?;
        let job = read_package(
            self.packages(&metadata, &root).ok()?.first()?,
            self.imports.config(&here),
        );
        let file = canonical(file).ok()?;
        let is_read = job.files_read.iter().any(|it| canonical(it).is_ok_and(|it| it == file));
        is_read.then_some((job, file))
    }

    fn packages<'a>(&self, metadata: &'a Metadata, here: &Path) -> Checked<Vec<&'a Package>> {
        let members = metadata.workspace_packages();
        let names =
            || members.iter().map(|package| package.name.as_str()).collect::<Vec<_>>().join("`, `");
        if !self.package.is_empty() {
            let find = |name: &String| {
                let unknown = || {
                    Diagnostic::without_span(format!("the workspace has no package `{name}`"))
                        .help(format!("it has `{}`", names()))
                };
                members
                    .iter()
                    .copied()
                    .find(|package| package.name.as_str() == name)
                    .ok_or_else(|| unknown().into())
            };
            return self.package.iter().map(find).collect();
        }
        let start = self.manifest_path.as_ref().map_or(here.to_owned(), |path| here.join(path));
        let start = canonical(&start).unwrap_or(start);
        let around = members.iter().filter(|package| {
            canonical(folder(package)).is_ok_and(|folder| start.starts_with(folder))
        });
        if let Some(package) = around
            .max_by_key(|package| package.manifest_path.as_str().len())
            .filter(|_| !self.workspace)
        {
            return Ok(vec![package]);
        }
        let users: Vec<_> =
            members.iter().copied().filter(|package| uses_tweakgen(package)).collect();
        if users.is_empty() {
            let error = Diagnostic::without_span("no package of the workspace uses tweakgen");
            return Err(error
                .help("name shaders or folders, or choose a package with `-p`")
                .into());
        }
        Ok(users)
    }
}

pub fn current_folder() -> Checked<PathBuf> {
    env::current_dir().map_err(|error| {
        Diagnostic::without_span(format!("cannot find the current folder: {error}")).into()
    })
}

/// The nearest folder with a Cargo.toml that holds `path`.
pub fn package_around(path: &Path) -> Option<PathBuf> {
    let path = canonical(path).ok()?;
    path.ancestors().find(|folder| folder.join("Cargo.toml").is_file()).map(Into::into)
}

fn folder(package: &Package) -> PathBuf {
    package.manifest_path.parent().map(Into::into).unwrap_or_default()
}

fn uses_tweakgen(package: &Package) -> bool {
    let builds_with_it = |dependency: &cargo_metadata::Dependency| {
        dependency.name == "tweakgen-build"
            && dependency.kind == cargo_metadata::DependencyKind::Build
    };
    package.metadata.get("tweakgen").is_some() || package.dependencies.iter().any(builds_with_it)
}

fn read_package(package: &Package, config: Config) -> Job {
    let cfg =
        cfg_with_default_features(|name| package.features.get(name).cloned().unwrap_or_default());
    let mut job = Job::for_package(folder(package), Config { cfg, ..config });
    let script = package
        .targets
        .iter()
        .find(|target| target.is_custom_build())
        .and_then(|it| fs::read_to_string(&it.src_path).ok());
    if script.is_some_and(|script| script.contains("tweakgen_build") && script.contains("Builder"))
    {
        let unseen = Diagnostic::without_span(format!(
            "the options that the build script of `{}` sets are not applied here",
            package.name
        ));
        let help = "move them to `[package.metadata.tweakgen]`, or pass them with `-I` and `-D`";
        // With no error to explain, this would only fail `--deny-warnings`.
        job.diagnostics.extend(job.has_errors().then_some(as_warning(unseen.help(help))));
    }
    job
}
