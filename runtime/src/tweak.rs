//! How a panel reaches the values that it edits.

use tweakgen_schema::Descriptor;

use crate::{ShaderData, Uniform};

/// What a panel can edit: a [`Uniform`], a generated struct, or a tuple of `&mut`s to them.
///
/// Only this crate and generated code implement the trait.
pub trait Tweak {
    #[doc(hidden)]
    fn visit(&mut self, visitor: &mut dyn FnMut(&mut dyn Target));
}

/// A generated type that a shader's variable has.
pub trait Described: ShaderData {
    /// One for each variable of this type, those with controls first. Never empty.
    const DESCRIPTORS: &'static [Descriptor];
}

/// One value, as the bytes that its descriptor describes.
pub trait Target {
    fn descriptor(&self) -> &'static Descriptor;

    /// Replaces `bytes` with the value.
    fn store(&self, bytes: &mut Vec<u8>);

    /// Replaces the value with edited bytes from [`Self::store`].
    fn load(&mut self, bytes: &[u8]);
}

impl<T: Described> Target for T {
    fn descriptor(&self) -> &'static Descriptor {
        &T::DESCRIPTORS[0]
    }

    fn store(&self, bytes: &mut Vec<u8>) {
        bytes.clear();
        bytes.resize(self.byte_size(), 0);
        self.put(bytes, &[]);
    }

    fn load(&mut self, bytes: &[u8]) {
        *self = T::take(bytes, &[]);
    }
}

impl<T: Described> Tweak for T {
    fn visit(&mut self, visitor: &mut dyn FnMut(&mut dyn Target)) {
        visitor(self);
    }
}

impl<T: Described> Tweak for Uniform<T> {
    fn visit(&mut self, visitor: &mut dyn FnMut(&mut dyn Target)) {
        visitor(&mut **self);
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Tweak + ?Sized, $($rest: Tweak + ?Sized),*> Tweak for (&mut $first, $(&mut $rest),*) {
            #[expect(non_snake_case, reason = "each value is named after its type")]
            fn visit(&mut self, visitor: &mut dyn FnMut(&mut dyn Target)) {
                let ($first, $($rest),*) = self;
                $first.visit(visitor);
                $($rest.visit(visitor);)*
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
