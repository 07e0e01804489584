//! What the host and the other stage see of a program: offsets, bindings and locations.

mod layout;
mod loose;
mod parts;
mod resource;
mod resources;
mod varyings;

pub(super) use layout::{Form, Laid, Member, lay_out_shared};
pub(super) use parts::{Part, is_binding_array, opaque_parts};
pub(super) use resource::{LOOSE, ResourceKind, SAMPLER_OFFSET, Slot};
pub(super) use resources::Resources;
pub(super) use varyings::{Varying, assign_locations};
