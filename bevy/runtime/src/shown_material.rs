//! One instance of a material, as the panel sees it.

use bevy::prelude::*;
use tweakgen_core::__v1::{
    Contents, Description, Descriptor, RustType, Status, Target, Visitor, load_fields, rust_type,
    store_fields,
};

use crate::{
    instances::Instances,
    material::LiveMaterial,
    reload::{Outcome, Shaders},
    reloaded::{with_held_controls, with_new_defaults},
};

pub(crate) fn visit<M: LiveMaterial>(world: &mut World, visitor: &mut Visitor<'_>) {
    let outcome = world.resource::<Shaders>().outcome(&M::DESCRIPTORS[0]);
    let reloaded =
        outcome.as_ref().and_then(|it| it.descriptor.as_ref()).map(with_held_controls::<M>);
    for position in 0..world.resource::<Instances<M>>().all.len() {
        let instance = &world.resource::<Instances<M>>().all[position];
        let (id, number, name) = (instance.id, instance.number, instance.name.clone());
        let assets = world.get_resource_mut::<Assets<M::Asset>>();
        if let Some(assets) = assets.filter(|assets| assets.contains(id)) {
            let (outcome, reloaded) = (outcome.as_deref(), reloaded.as_deref());
            let is_first = position == 0;
            visitor(
                Some(&name),
                &mut ShownMaterial::<M> { assets, id, number, outcome, reloaded, is_first },
            );
        }
    }
}

struct ShownMaterial<'a, M: LiveMaterial> {
    assets: Mut<'a, Assets<M::Asset>>,
    id: AssetId<M::Asset>,
    number: usize,
    outcome: Option<&'a Outcome>,
    /// The controls of the shader as it was last saved.
    reloaded: Option<&'a Descriptor>,
    /// An error of the shader is shown once, and not for each instance.
    is_first: bool,
}

impl<M: LiveMaterial> Target for ShownMaterial<'_, M> {
    fn describe(&self) -> Description<'_> {
        let compiled = Description::of::<M>(M::DESCRIPTORS);
        Description {
            descriptors: self.reloaded.map_or(compiled.descriptors, std::slice::from_ref),
            revision: self.outcome.map_or(0, |outcome| outcome.revision),
            ..compiled
        }
    }

    fn store(&self, contents: &mut Contents) {
        if let Some(asset) = self.assets.get(self.id) {
            store_fields(M::of(asset), contents);
        }
    }

    /// The panel calls this only with other bytes, so Bevy prepares the asset again only then.
    fn load(&mut self, contents: &Contents) {
        if let Some(mut asset) = self.assets.get_mut(self.id) {
            load_fields(M::of_mut(&mut asset), contents);
        }
    }

    fn rust_type(&self) -> RustType {
        let mut rust_type = rust_type::<M>();
        if let (Some(defaults), Some(reloaded)) = (&mut rust_type.defaults, self.reloaded) {
            for control in with_new_defaults::<M>(reloaded) {
                control.slot.write(&control.default, &mut defaults.bytes);
            }
        }
        rust_type
    }

    fn status(&mut self) -> Status<'_> {
        let outcome = self.outcome.filter(|_| self.is_first);
        Status { shader_error: outcome.and_then(|it| it.error.as_ref()), ..Status::default() }
    }

    fn address(&self) -> usize {
        self.number
    }
}
