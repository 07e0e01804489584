//! The libraries that a package has, as Cargo resolves them.

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    path::Path,
};

use cargo_metadata::{Dependency, DependencyKind, Metadata, MetadataCommand, Package, semver::Op};
use tweakgen_build::__cli::{EGUI, Library, WGPU, is_tweakgen, series};
use tweakgen_reflect::Diagnostic;

use super::source::{RELEASED, VERSIONED};

/// What a package depends on.
#[derive(Default)]
pub struct Dependencies {
    /// The entries of its manifest, of every kind and for every target.
    pub declared: Vec<Dependency>,
    /// The series of each library in its program, apart from what tweakgen brings. Of two
    /// versions, the nearer counts.
    series: BTreeMap<String, String>,
    /// The features of tweakgen-wgpu that the workspace's other packages turn on.
    in_workspace: Vec<String>,
    /// Set if the indirect dependencies are not known.
    pub warning: Option<Diagnostic>,
}

impl Dependencies {
    pub fn of(root: &Path) -> Self {
        let manifest = root.join("Cargo.toml");
        let mut command = MetadataCommand::new();
        command.manifest_path(&manifest).current_dir(root);
        // Cargo reports a manifest that it cannot read at the first build.
        let Ok(workspace) = command.clone().no_deps().exec() else { return Self::default() };
        let Some(package) = own_package(&workspace, &manifest) else { return Self::default() };
        let others = workspace.packages.iter().filter(|other| other.id != package.id);
        let in_workspace =
            others.flat_map(|it| &it.dependencies).flat_map(runtime_features).collect();
        let mut found =
            Self { declared: package.dependencies.clone(), in_workspace, ..Self::default() };
        if found.libraries().next().is_none() {
            return found;
        }
        match command.exec() {
            Ok(metadata) => found.series = resolved(&metadata, &manifest).unwrap_or_default(),
            Err(error) => found.warning = Some(unresolved(&error)),
        }
        // An optional dependency is not resolved until its feature is on.
        let required: Vec<_> = found.libraries().filter_map(required).collect();
        for (name, series) in required {
            found.series.entry(name).or_insert(series);
        }
        found
    }

    /// Such as `31` or `0.38`.
    pub fn series(&self, library: &str) -> Option<&str> {
        self.series.get(library).map(String::as_str)
    }

    /// The series for a package that lacks the library. A workspace is built with one.
    pub fn free_choice(&self, library: &Library) -> &'static str {
        let is_taken = |series: &&str| {
            self.in_workspace.iter().any(|it| it.replace("-winit", "") == library.feature(series))
        };
        library.versions.iter().copied().find(is_taken).unwrap_or(library.newest())
    }

    /// The manifest's entry for a package, in any table.
    pub fn declared(&self, package: &str) -> Option<&Dependency> {
        self.declared.iter().find(|it| it.name == package)
    }

    /// Whether the manifest names one of these under `[dependencies]`.
    pub fn names_any(&self, libraries: &[&str]) -> bool {
        self.libraries().any(|it| libraries.contains(&it.name.as_str()))
    }

    fn libraries(&self) -> impl Iterator<Item = &Dependency> {
        self.declared
            .iter()
            .filter(|it| it.kind == DependencyKind::Normal && !is_tweakgen(&it.name))
    }
}

fn runtime_features(dependency: &Dependency) -> Vec<String> {
    match dependency.name.as_str() {
        name if name == RELEASED.name => [WGPU, EGUI].map(|it| it.feature(it.released)).into(),
        name if name == VERSIONED.name => dependency.features.clone(),
        _ => Vec::new(),
    }
}

fn own_package<'a>(metadata: &'a Metadata, manifest: &Path) -> Option<&'a Package> {
    metadata.packages.iter().find(|package| package.manifest_path == manifest)
}

fn resolved(metadata: &Metadata, manifest: &Path) -> Option<BTreeMap<String, String>> {
    let resolve = metadata.resolve.as_ref()?;
    let mut pending = VecDeque::from([&own_package(metadata, manifest)?.id]);
    let (mut found, mut seen) = (BTreeMap::new(), BTreeSet::new());
    while let Some(id) = pending.pop_front() {
        for edge in &resolve[id].deps {
            let package = &metadata[&edge.pkg];
            if edge.dep_kinds.iter().any(|it| it.kind == DependencyKind::Normal)
                && !is_tweakgen(&package.name)
                && seen.insert(&edge.pkg)
            {
                let version = package.version.to_string();
                found.entry(package.name.to_string()).or_insert(series(&version).to_owned());
                pending.push_back(&edge.pkg);
            }
        }
    }
    Some(found)
}

/// The name and the series, if the requirement allows only one.
fn required(dependency: &Dependency) -> Option<(String, String)> {
    let [bound] = &dependency.req.comparators[..] else { return None };
    let series =
        if bound.major == 0 { format!("0.{}", bound.minor?) } else { bound.major.to_string() };
    matches!(bound.op, Op::Caret | Op::Exact | Op::Tilde | Op::Wildcard)
        .then(|| (dependency.name.clone(), series))
}

fn unresolved(error: &cargo_metadata::Error) -> Diagnostic {
    let text = error.to_string();
    let reason = text.rsplit_once("error: ").map_or(&*text, |(_, reason)| reason);
    let message = format!(
        "Cargo cannot resolve the dependencies, so only the versions in Cargo.toml are known: {}",
        reason.lines().next().unwrap_or_default()
    );
    Diagnostic::without_span(message)
        .help("run `cargo tweakgen init` again once `cargo metadata` works")
}
