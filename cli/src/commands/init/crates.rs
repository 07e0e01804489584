//! Puts tweakgen's crates into Cargo.toml, or brings their entries in line with the package.

use std::{collections::BTreeSet, path::Path};

use toml_edit::{DocumentMut, InlineTable, Item, Value};
use tweakgen_build::__cli::{EGUI, WGPU};
use tweakgen_reflect::Diagnostic;

use super::{
    bevy,
    dependency::Dependency,
    manifest::table,
    runtime::{Host, Runtime, Versions},
    source::{CORE, Crate, FOR_BEVY, HELPER, RELEASED, Source, VERSIONED},
    versions::Dependencies,
};
use crate::Checked;

pub struct Crates<'a> {
    pub manifest: &'a mut DocumentMut,
    pub source: &'a Source,
    pub root: &'a Path,
    pub dependencies: &'a Dependencies,
}

impl Crates<'_> {
    /// `features` are for the crates that read shaders. Gives a warning for what it cannot change.
    pub fn add(
        &mut self,
        runtime: Option<&Runtime>,
        features: &BTreeSet<&str>,
    ) -> Checked<Option<Diagnostic>> {
        let mut warning = None;
        match runtime {
            None => {}
            Some(Runtime::Data) => _ = self.entry("dependencies", CORE.name, CORE)?,
            Some(Runtime::Bevy(series)) => self.add_for_bevy(series)?,
            Some(Runtime::Wgpu(versions)) => {
                warning = self.add_for_wgpu(versions)?;
                let mut entry = self.runtime_entry()?;
                if entry.features().iter().any(|it| it == "hot-reload") {
                    features.iter().try_for_each(|feature| entry.add_feature(feature))?;
                }
            }
        }
        let mut helper = self.entry("build-dependencies", HELPER.name, HELPER)?;
        features.iter().try_for_each(|feature| helper.add_feature(feature))?;
        Ok(warning)
    }

    fn add_for_bevy(&mut self, series: &str) -> Checked<()> {
        let has =
            |kind: &str, key: &str| self.manifest.get(kind).is_some_and(|it| it.get(key).is_some());
        let (has_runtime, has_helper) =
            (has("dependencies", RELEASED.name), has("build-dependencies", HELPER.name));
        let suffix = series.replace('.', "-");
        let updated = |feature: &str| {
            let (name, _) = feature.split_once("-0-")?;
            Some(format!("{name}-{suffix}")).filter(|updated| updated != feature)
        };
        let mut runtime = self.entry("dependencies", RELEASED.name, FOR_BEVY)?;
        let mut wanted: Vec<_> = runtime.features().iter().filter_map(|it| updated(it)).collect();
        wanted.extend((!has_runtime).then(|| format!("panel-{suffix}")));
        runtime.remove_features(|feature| updated(feature).is_some())?;
        wanted.iter().try_for_each(|feature| runtime.add_feature(feature))?;
        self.rename_forwarded_features(|feature| updated(feature).or(Some(feature.to_owned())));

        let mut helper = self.entry("build-dependencies", HELPER.name, HELPER)?;
        if !has_helper {
            // Bevy's materials need no GLSL, which is half of the helper.
            helper.set("default-features", false)?;
            helper.add_feature("rust")?;
        }
        helper.add_feature("bevy")?;
        helper.add_feature(bevy::import_feature(series))
    }

    fn add_for_wgpu(&mut self, versions: &Versions) -> Checked<Option<Diagnostic>> {
        let is_new = self.current_runtime().is_none();
        let was_released = self.current_runtime() == Some(RELEASED);
        let (mut entry, mut warning) = (self.runtime_entry()?, None);
        if is_new {
            entry.add_feature(&versions.wgpu_feature())?;
            versions.egui_feature(false).map_or(Ok(()), |it| entry.add_feature(&it))?;
        } else if entry.flag("workspace") == Some(true) {
            return Ok((!self.fits(versions)).then(|| in_workspace(versions)));
        } else if !was_released {
            change_versions(&mut entry, versions)?;
        } else if !versions.are_released() {
            leave_released(&mut entry, versions)?;
            warning = entry.text("git").map(|_| from_old_commit());
        } else {
            return Ok(None);
        }
        if versions.wgpu.is_none() && (is_new || was_released) {
            // That dependency brings the backends.
            let series = if is_new { versions.free_choices[0] } else { WGPU.released };
            let dependencies = table(self.manifest.as_table_mut(), "dependencies")?;
            dependencies.entry(WGPU.name).or_insert(toml_edit::value(series));
        }
        self.rename_forwarded_features(|feature| updated(feature, versions));
        Ok(warning)
    }

    fn current_runtime(&self) -> Option<Crate> {
        let Some(entry) = self.manifest.get("dependencies").and_then(|it| it.get(RELEASED.name))
        else {
            // Another table has it, and a build cannot mix the two.
            return self.dependencies.declared(RELEASED.name).map(|_| RELEASED);
        };
        let is_versioned = entry.get("package").and_then(Item::as_str) == Some(VERSIONED.name);
        Some(if is_versioned { VERSIONED } else { RELEASED })
    }

    /// Whether the runtime has the package's versions, with what it inherits from the workspace.
    fn fits(&self, versions: &Versions) -> bool {
        match self.dependencies.declared(VERSIONED.name) {
            Some(entry) => entry.features.iter().all(|it| is_current(it, versions)),
            None => versions.are_released(),
        }
    }

    /// Generated code knows either runtime as `tweakgen`.
    fn runtime_entry(&mut self) -> Checked<Dependency<'_>> {
        self.entry("dependencies", RELEASED.name, self.current_runtime().unwrap_or(VERSIONED))
    }

    /// Adds the entry if it is missing. A `path` that leads nowhere, as in a copy of an example, is
    /// set anew.
    fn entry(&mut self, kind: &str, key: &'static str, package: Crate) -> Checked<Dependency<'_>> {
        let place = self.source.dependency(package.folder, self.root);
        let rename = (key != package.name).then(|| ("package".into(), Value::from(package.name)));
        let new: InlineTable = rename.into_iter().chain(place.clone()).collect();
        let item =
            table(self.manifest.as_table_mut(), kind)?.entry(key).or_insert(toml_edit::value(new));
        let mut entry = Dependency { key, item };
        if entry.text("path").is_some_and(|path| !self.root.join(path).exists()) {
            entry.remove("path")?;
            place.into_iter().try_for_each(|(key, value)| entry.set(&key, value))?;
        }
        Ok(entry)
    }

    /// A feature of the package such as `tune = ["tweakgen/panel"]` has to name the version too.
    fn rename_forwarded_features(&mut self, updated: impl Fn(&str) -> Option<String>) {
        let features = self.manifest.get_mut("features").and_then(Item::as_table_like_mut);
        let lists = features.into_iter().flat_map(|features| features.iter_mut());
        for list in lists.filter_map(|(_, list)| list.as_array_mut()) {
            for at in (0..list.len()).rev() {
                let Some((owner, feature)) =
                    list.get(at).and_then(|it| it.as_str()?.split_once('/'))
                else {
                    continue;
                };
                let updated = updated(feature);
                if owner.trim_end_matches('?') != RELEASED.name
                    || updated.as_deref() == Some(feature)
                {
                    continue;
                }
                match updated.map(|it| format!("{owner}/{it}")) {
                    Some(renamed) => list.replace(at, renamed),
                    None => list.remove(at),
                };
            }
        }
    }
}

/// A feature of either runtime as tweakgen-wgpu has it for these versions, if it has it at all.
fn updated(feature: &str, versions: &Versions) -> Option<String> {
    match feature {
        "backends" => None,
        "panel" => versions.egui_feature(versions.host != Host::Other),
        _ if feature.starts_with(WGPU.name) && versions.wgpu.is_some() => {
            Some(versions.wgpu_feature())
        }
        _ if feature.starts_with(EGUI.name) && versions.egui.is_some() => {
            versions.egui_feature(feature.contains("winit"))
        }
        _ => Some(feature.to_owned()),
    }
}

fn is_current(feature: &str, versions: &Versions) -> bool {
    updated(feature, versions).as_deref() == Some(feature)
}

fn change_versions(entry: &mut Dependency<'_>, versions: &Versions) -> Checked<()> {
    let mut wanted: Vec<_> =
        entry.features().iter().filter_map(|it| updated(it, versions)).collect();
    wanted.extend(versions.wgpu.is_some().then(|| versions.wgpu_feature()));
    entry.remove_features(|feature| !is_current(feature, versions))?;
    wanted.iter().try_for_each(|feature| entry.add_feature(feature))
}

/// From the crate `tweakgen` to `tweakgen-wgpu`, with the same abilities.
fn leave_released(entry: &mut Dependency<'_>, versions: &Versions) -> Checked<()> {
    entry.set("package", VERSIONED.name)?;
    let clone =
        entry.text("path").and_then(|it| it.trim_end_matches('/').strip_suffix(RELEASED.folder));
    if let Some(clone) = clone.map(str::to_owned) {
        entry.set("path", clone + VERSIONED.folder)?;
    }
    entry.add_feature(&WGPU.feature(WGPU.released))?;
    if entry.flag("default-features") != Some(false) {
        entry.add_feature("panel")?;
    }
    change_versions(entry, versions)
}

fn from_old_commit() -> Diagnostic {
    Diagnostic::without_span("`tweakgen` comes from git, and an early commit has no tweakgen-wgpu").help(
        "if Cargo cannot find that package, give `tweakgen` and `tweakgen-build` a newer `rev`, or \
         run `cargo update`",
    )
}

fn in_workspace(versions: &Versions) -> Diagnostic {
    let features = [Some(versions.wgpu_feature()), versions.egui_feature(false)];
    let features: Vec<_> = features.into_iter().flatten().collect();
    Diagnostic::without_span(
        "`tweakgen` comes from the workspace's Cargo.toml, which is left as it is",
    )
    .help(format!(
        "for this package it needs `package = \"{}\"` and the features {features:?}",
        VERSIONED.name
    ))
}
