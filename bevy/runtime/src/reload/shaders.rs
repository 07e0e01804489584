//! The shaders of all materials, and what has become of each since the build.

use std::sync::Arc;

use bevy::{ecs as bevy_ecs, prelude::*};
use tweakgen_core::__v1::{Descriptor, ShaderError};

#[derive(Default, Resource)]
pub(crate) struct Shaders(pub(super) Vec<Followed>);

pub(super) struct Followed {
    /// That of the generated material. A mirror's has the same package and file.
    pub compiled: &'static Descriptor,
    /// The asset paths of the shader and of its modules.
    pub files: Vec<String>,
    /// `None` while the files are as they were compiled.
    pub outcome: Option<Arc<Outcome>>,
    #[cfg(reads_shaders)]
    pub reader: super::reading::Reader,
}

/// What has come of reading a shader again.
#[derive(Clone, Default)]
pub(crate) struct Outcome {
    /// The controls of the shader that runs, unless that is the compiled one.
    pub descriptor: Option<Descriptor>,
    /// Goes up with each new descriptor.
    pub revision: u64,
    /// Why the saved shader is not the one that runs.
    pub error: Option<ShaderError>,
}

impl Shaders {
    pub fn outcome(&self, of: &Descriptor) -> Option<Arc<Outcome>> {
        let is_same =
            |it: &&Followed| (&it.compiled.package, &it.compiled.file) == (&of.package, &of.file);
        self.0.iter().filter(|it| it.outcome.is_some()).find(is_same)?.outcome.clone()
    }
}

/// The errors that the panel shows, for tests.
pub fn shader_errors(world: &World) -> Vec<ShaderError> {
    world
        .resource::<Shaders>()
        .0
        .iter()
        .filter_map(|it| it.outcome.as_ref()?.error.clone())
        .collect()
}
