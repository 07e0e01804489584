//! Without a reader of shaders, a reload can only be announced.

use bevy::prelude::*;
use tweakgen_core::__v1::Descriptor;
use tweakgen_wgpu::__v1::Origin;

use super::shaders::{Followed, Shaders};
use crate::material::MaterialShader;

pub(crate) fn add_package(_: &mut App, _: &'static Origin) {}

pub(crate) fn add_shader(
    app: &mut App,
    _: &Origin,
    shader: &MaterialShader,
    compiled: &'static Descriptor,
) {
    let files = shader.files.iter().map(|(path, _)| (*path).to_owned()).collect();
    app.world_mut().resource_mut::<Shaders>().0.push(Followed { compiled, files, outcome: None });
}

pub(crate) fn follow_changes(
    mut events: MessageReader<AssetEvent<Shader>>,
    assets: Res<Assets<Shader>>,
    shaders: Res<Shaders>,
) {
    for event in events.read() {
        if let AssetEvent::Modified { id } = event
            && let Some(Shader { path, .. }) = assets.get(*id)
            && shaders.0.iter().any(|followed| followed.files.contains(path))
        {
            warn!(
                "`{path}` has changed, and this build cannot check it. If its bindings or their \
                 layouts have changed, the picture is wrong until you build again."
            );
        }
    }
}
