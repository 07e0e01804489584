//! Judges each shader that Bevy has loaded, before the renderer gets it.

use std::{
    collections::{BTreeMap, HashMap},
    path::Path,
    sync::Arc,
};

use bevy::{ecs as bevy_ecs, prelude::*, shader::Source};
use tweakgen_core::__v1::Descriptor;
use tweakgen_reflect::Options;
use tweakgen_wgpu::__v1::Origin;

use super::{
    reading::{Reader, package_sources},
    shaders::{Followed, Outcome, Shaders},
};
use crate::{material::MaterialShader, panel::Panel};

/// The options of each package, by its name.
#[derive(Default, Resource)]
struct Packages(HashMap<&'static str, Options>);

/// A program that is shipped has no sources to write to.
fn has_sources(origin: &Origin) -> bool {
    Path::new(origin.root).join("Cargo.toml").is_file()
}

pub(crate) fn add_package(app: &mut App, origin: &'static Origin) {
    let (world, sources) = (app.world_mut(), package_sources(origin));
    if has_sources(origin) {
        world.resource_mut::<Panel>().write_back_to(&sources);
    }
    world.get_resource_or_init::<Packages>().0.insert(origin.package, sources.options);
}

pub(crate) fn add_shader(
    app: &mut App,
    origin: &Origin,
    shader: &'static MaterialShader,
    compiled: &'static Descriptor,
) {
    let world = app.world_mut();
    let reader = Reader::new(world.resource::<Packages>().0[origin.package].clone(), shader);
    if has_sources(origin) {
        world.resource_mut::<Panel>().write_back_to(&reader.sources());
    }
    let files = shader.files.iter().map(|(path, _)| (*path).to_owned()).collect();
    world.resource_mut::<Shaders>().0.push(Followed { compiled, files, outcome: None, reader });
}

/// A file of a material, as Bevy has loaded it.
pub(crate) struct Loaded {
    id: AssetId<Shader>,
    latest: Shader,
    /// What the renderer has in its place, while it is held back.
    running: Option<Shader>,
}

/// The renderer takes its shaders after this has run.
pub(crate) fn follow_changes(
    mut events: MessageReader<AssetEvent<Shader>>,
    mut assets: ResMut<Assets<Shader>>,
    mut shaders: ResMut<Shaders>,
    mut loaded: Local<BTreeMap<String, Loaded>>,
) {
    let mut changed = Vec::new();
    for event in events.read() {
        let (AssetEvent::Added { id } | AssetEvent::Modified { id }) = *event else { continue };
        // Any shader of the user's may be imported by a later save.
        let is_users =
            |it: &&Shader| !it.path.contains("://") && !matches!(it.source, Source::SpirV(_));
        let Some(latest) = assets.get(id).filter(is_users).cloned() else { continue };
        let path = latest.path.clone();
        let before = loaded.remove(&path).map(|before| before.running.unwrap_or(before.latest));
        loaded.insert(path.clone(), Loaded { id, latest, running: before });
        changed.push(path);
    }
    if changed.is_empty() {
        return;
    }
    let has_error = |it: &Followed| it.outcome.as_ref().is_some_and(|it| it.error.is_some());
    for followed in &mut shaders.0 {
        // The cause of an error may be in a module that is not known yet.
        if has_error(followed) || followed.files.iter().any(|file| changed.contains(file)) {
            judge(followed, &loaded);
        }
    }
    let refused = shaders.0.iter().filter(|it| has_error(it));
    let refused: Vec<_> = refused.flat_map(|followed| &followed.files).collect();
    for (path, file) in loaded.iter_mut() {
        let Some(running) = &file.running else { continue };
        if !refused.contains(&path) {
            file.running = None;
            // A file that was held back with this one has had its event already.
            if !changed.contains(path)
                && let Some(mut asset) = assets.get_mut(file.id)
            {
                *asset = file.latest.clone();
            }
        } else if changed.contains(path)
            && let Some(asset) = assets.get_mut_untracked(file.id)
        {
            *asset = running.clone();
        }
    }
}

fn judge(followed: &mut Followed, loaded: &BTreeMap<String, Loaded>) {
    let texts = || loaded.iter().map(|(path, file)| (path.as_str(), file.latest.source.as_str()));
    let mut own = texts().filter(|(path, _)| followed.files.iter().any(|it| it == path));
    if followed.outcome.is_none() && own.all(|(path, text)| followed.reader.is_compiled(path, text))
    {
        return;
    }
    let mut outcome: Outcome = followed.outcome.as_deref().cloned().unwrap_or_default();
    match followed.reader.read(texts(), followed.compiled) {
        Ok(read) => {
            let descriptor =
                Descriptor { package: followed.compiled.package.clone(), ..read.descriptor };
            outcome.revision += u64::from(outcome.descriptor.as_ref() != Some(&descriptor));
            (outcome.descriptor, outcome.error) = (Some(descriptor), None);
            followed.files = read.files;
        }
        Err(error) => {
            if outcome.error.as_ref() != Some(&error) {
                error!("{error}");
            }
            outcome.error = Some(error);
        }
    }
    followed.outcome = Some(Arc::new(outcome));
}
