//! What the CLI knows of a Cargo package without asking Cargo, which is slow and needs a sound
//! workspace.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use toml_edit::{DocumentMut, Item};
use tweakgen_reflect::normalize_path;
use tweakgen_schema::{encoding::decode, path::canonical};

/// A package that uses tweakgen.
#[derive(PartialEq)]
pub struct ConfiguredPackage {
    pub root: PathBuf,
    /// What holds for `#[cfg]` with its default features.
    pub cfg: BTreeSet<String>,
}

impl ConfiguredPackage {
    /// The nearest package around an absolute path, if it uses tweakgen.
    pub fn around(path: &Path) -> Option<Self> {
        // After a link to a folder, `..` leads elsewhere than the path suggests.
        let direct = normalize_path(path);
        if canonical(&direct).ok() != canonical(path).ok() {
            return None;
        }
        let root = direct.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
        let text = decode(&fs::read(root.join("Cargo.toml")).ok()?).text;
        // The syntax error is reported when the options are read.
        let manifest = text.parse::<DocumentMut>().ok();
        if !manifest.as_ref().map_or(text.contains("tweakgen"), uses_tweakgen) {
            return None;
        }
        Some(Self { root: root.to_owned(), cfg: cfg_of_manifest(manifest.as_ref()) })
    }
}

/// Whether it has options for the generator, or a build script that can run it.
pub fn uses_tweakgen(manifest: &DocumentMut) -> bool {
    let has_options = manifest.get("package").and_then(|it| it.get("metadata")?.get("tweakgen"));
    has_options.is_some()
        || dependency_names(manifest, "build-dependencies").any(|name| name == "tweakgen-build")
}

/// The packages in the tables of one `kind`, for every target.
pub fn dependency_names<'a>(
    manifest: &'a DocumentMut,
    kind: &str,
) -> impl Iterator<Item = &'a str> {
    let targets = entries(manifest.get("target")).map(|(_, target)| target);
    (targets.chain([manifest.as_item()]))
        .flat_map(move |table| entries(table.get(kind)))
        .map(|(key, entry)| entry.get("package").and_then(Item::as_str).unwrap_or(key))
}

fn entries(table: Option<&Item>) -> impl Iterator<Item = (&str, &Item)> {
    table.and_then(Item::as_table_like).into_iter().flat_map(|table| table.iter())
}

/// What holds for `#[cfg]` in a debug build for this machine.
pub fn host_cfg() -> BTreeSet<String> {
    env!("HOST_CFG").split_whitespace().map(str::to_owned).collect()
}

/// [`host_cfg`] with the default features of a manifest.
pub fn cfg_of_manifest(manifest: Option<&DocumentMut>) -> BTreeSet<String> {
    cfg_with_default_features(|feature| {
        let list = manifest.and_then(|it| it.get("features")?.get(feature)?.as_array());
        list.into_iter().flatten().filter_map(|it| it.as_str().map(str::to_owned)).collect()
    })
}

/// [`host_cfg`] with the feature `default`, and with all that it has `implied`.
pub fn cfg_with_default_features(implied: impl Fn(&str) -> Vec<String>) -> BTreeSet<String> {
    let (mut cfg, mut pending) = (host_cfg(), vec!["default".to_owned()]);
    while let Some(feature) = pending.pop() {
        if cfg.insert(format!("feature={feature}")) {
            pending.extend(implied(&feature));
        }
    }
    cfg
}
