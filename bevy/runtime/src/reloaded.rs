//! The controls of a material whose shader has been saved since the build.

use std::borrow::Cow;

use tweakgen_core::__v1::{Contents, Control, Descriptor, load_fields, rust_type, store_fields};

use crate::material::LiveMaterial;

/// A hand-written material may lack fields for some of the shader's controls.
pub(crate) fn with_held_controls<M: LiveMaterial>(reloaded: &Descriptor) -> Cow<'_, Descriptor> {
    let mut own = Cow::Borrowed(reloaded);
    if let Some(held) = M::HELD {
        let controls = own.to_mut().controls.to_mut();
        controls.retain(|control| held.iter().any(|bytes| bytes.contains(&control.slot.offset)));
    }
    own
}

/// Rust's `Default` holds for all other controls.
pub(crate) fn with_new_defaults<M: LiveMaterial>(reloaded: &Descriptor) -> Vec<Control> {
    let compiled = M::DESCRIPTORS[0].expanded();
    let mut controls = with_held_controls::<M>(reloaded).expanded();
    controls.retain(|new| {
        !compiled.iter().any(|old| old.slot == new.slot && old.default == new.default)
    });
    controls
}

/// Gives a material that was made with the compiled defaults the new ones.
pub(crate) fn follow_defaults<M: LiveMaterial>(material: &mut M, controls: &[Control]) {
    let Some(compiled) = rust_type::<M>().defaults else { return };
    let mut own = Contents::default();
    store_fields(material, &mut own);
    for Control { slot, default, .. } in controls {
        if slot.read(&own.bytes) == slot.read(&compiled.bytes) {
            slot.write(default, &mut own.bytes);
        }
    }
    load_fields(material, &own);
}
