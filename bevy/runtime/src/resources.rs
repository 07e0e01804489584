//! Annotated structs that are resources.

use std::marker::PhantomData;

use bevy::{ecs::component::Mutable, prelude::*};
use tweakgen_core::__v1::{Contents, Description, RustType, Target, Visitor};

use crate::panel::Shown;

/// A build script cannot know whether a struct is a resource. A method call on `&Probe<T>` asks
/// rustc: it finds [`IsResource`] if that applies, and else [`IsNoResource`].
pub struct Probe<T>(pub PhantomData<T>);

/// See [`Probe`].
pub trait IsResource {
    /// Shows the resource in the panel whenever it exists.
    fn add(&self, app: &mut App);
}

impl<T: Resource<Mutability = Mutable> + Target> IsResource for Probe<T> {
    fn add(&self, app: &mut App) {
        app.world_mut().resource_mut::<Shown>().visits.push(visit::<T>);
    }
}

/// See [`Probe`].
pub trait IsNoResource {
    /// Does nothing.
    fn add(&self, _: &mut App) {}
}

impl<T> IsNoResource for &Probe<T> {}

/// Lets the plugin find an annotated struct, if it is a resource.
#[doc(hidden)]
#[macro_export]
macro_rules! __register_resource {
    ($name:ident) => {
        $crate::__register!($name, |app| {
            use $crate::__v1::{IsNoResource as _, IsResource as _};
            (&$crate::__v1::Probe::<$name>(::core::marker::PhantomData)).add(app);
        });
    };
}

fn visit<T: Resource<Mutability = Mutable> + Target>(world: &mut World, visitor: &mut Visitor<'_>) {
    if let Some(resource) = world.get_resource_mut::<T>() {
        visitor(None, &mut ShownResource(resource));
    }
}

/// Counts as changed only after an edit.
struct ShownResource<'w, T>(Mut<'w, T>);

impl<T: Target> Target for ShownResource<'_, T> {
    fn describe(&self) -> Description<'_> {
        self.0.describe()
    }

    fn store(&self, contents: &mut Contents) {
        self.0.store(contents);
    }

    fn load(&mut self, contents: &Contents) {
        self.0.load(contents);
    }

    fn rust_type(&self) -> RustType {
        self.0.rust_type()
    }

    fn address(&self) -> usize {
        self.0.address()
    }
}
