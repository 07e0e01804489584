//! What the generated code for a struct of the user's stands on.

use std::collections::BTreeMap;

use tweakgen_schema::{Descriptor, Slot};

use crate::{
    ShaderData,
    data::Literal,
    target::{Contents, LiteralWriter, RustType},
};

/// Gives an annotated struct its controls and its place on the GPU. Write it beside the struct.
///
/// ```text
/// // @gui
/// struct Fog {
///     density: f32, // @range(0, 2) @default: 0.4
/// }
/// tweakgen::tweak!(Fog);
/// ```
///
/// With a name that no struct of the module has, it declares a struct of that name for the module's
/// tagged constants. Where two calls in a package would have the same name, give one any prefix:
/// `tweak!(sky::Fog)`.
#[macro_export]
macro_rules! tweak {
    ($($segment:ident)::+) => {
        include!(concat!(env!("OUT_DIR"), "/tweakgen/", $(stringify!($segment), ".",)+ "item.rs"));
    };
}

/// A default from a tag.
pub enum Initial {
    /// All numbers of a slot.
    Numbers(&'static [f64]),
    /// A string.
    Text(&'static str),
}

/// Takes the fields of a struct, each at its offset.
pub struct Writer<'a> {
    bytes: &'a mut [u8],
    texts: &'a mut BTreeMap<u32, String>,
}

impl Writer<'_> {
    /// Stores numbers.
    #[inline]
    pub fn put(&mut self, at: usize, value: impl ShaderData, strides: &[usize]) {
        value.put(&mut self.bytes[at..], strides);
    }

    /// Stores a string.
    pub fn text(&mut self, at: usize, text: &str) {
        text.clone_into(self.texts.entry(at as u32).or_default());
    }
}

/// Gives the fields of a struct, each from its offset.
pub struct Reader<'a> {
    bytes: &'a [u8],
    texts: &'a BTreeMap<u32, String>,
}

impl Reader<'_> {
    /// Loads numbers.
    #[inline]
    pub fn take<T: ShaderData>(&self, at: usize, strides: &[usize]) -> T {
        T::take(&self.bytes[at..], strides)
    }

    /// Loads a string.
    pub fn text(&self, at: usize, text: &mut String) {
        if let Some(stored) = self.texts.get(&(at as u32)) {
            text.clone_from(stored);
        }
    }
}

/// A struct of the user's. It is changed in place, so fields that tweakgen does not know stay.
pub trait Fields: Sized {
    /// The bytes of its layout.
    const BYTES: usize;
    /// As in [`ShaderData`].
    const IS_PADDED: bool = false;
    /// Its controls.
    const DESCRIPTORS: &'static [Descriptor];
    /// What tags lay over its `Default`.
    const DEFAULTS: &'static [(Slot, Initial)];

    /// Writes each field, with the struct starting at the offset `at`.
    fn store_at(&self, to: &mut Writer<'_>, at: usize);

    /// The reverse of [`Self::store_at`].
    fn load_at(&mut self, from: &Reader<'_>, at: usize);

    /// The value as Rust source.
    fn spell(&self) -> Literal;

    /// Its `Default`, if it has one.
    fn try_default() -> Option<Self>;
}

/// [`Target::store`](crate::target::Target::store) for a struct of the user's.
pub fn store_fields<T: Fields>(value: &T, contents: &mut Contents) {
    contents.bytes.resize(T::BYTES, 0);
    value.store_at(&mut Writer { bytes: &mut contents.bytes, texts: &mut contents.texts }, 0);
}

/// [`Target::load`](crate::target::Target::load) for a struct of the user's.
pub fn load_fields<T: Fields>(value: &mut T, contents: &Contents) {
    value.load_at(&Reader { bytes: &contents.bytes, texts: &contents.texts }, 0);
}

/// `value` with the `@default`s laid over it.
pub fn with_tags<T: Fields>(value: T) -> T {
    changed(value, &|contents| {
        for (slot, initial) in T::DEFAULTS {
            match initial {
                Initial::Numbers(numbers) => slot.write(numbers, &mut contents.bytes),
                Initial::Text(text) => drop(contents.texts.insert(slot.offset, (*text).to_owned())),
            }
        }
    })
}

fn changed<T: Fields>(mut value: T, change: &dyn Fn(&mut Contents)) -> T {
    let mut contents = Contents::default();
    store_fields(&value, &mut contents);
    change(&mut contents);
    load_fields(&mut value, &contents);
    value
}

/// Both the defaults and a literal lean on `Default`, so a struct without it has neither.
pub fn rust_type<T: Fields>() -> RustType {
    let Some(default) = T::try_default() else { return RustType::default() };
    let mut defaults = Contents::default();
    store_fields(&with_tags(default), &mut defaults);
    let literal_writer: LiteralWriter = |change, only_changes| {
        let Some(default) = T::try_default() else { return String::new() };
        let base = only_changes.then(|| default.spell());
        changed(with_tags(default), change).spell().spell(base.as_ref())
    };
    RustType { defaults: Some(defaults), literal_writer: Some(literal_writer) }
}

/// [`ShaderData::put`] for a struct of the user's.
#[inline]
pub fn put_fields<T: Fields>(value: &T, bytes: &mut [u8]) {
    value.store_at(&mut Writer { bytes, texts: &mut BTreeMap::new() }, 0);
}

/// [`ShaderData::take`] for a struct of the user's.
pub fn take_fields<T: Fields + Default>(bytes: &[u8]) -> T {
    let mut value = T::default();
    value.load_at(&Reader { bytes, texts: &BTreeMap::new() }, 0);
    value
}

/// Implements `Tweak` and `ShaderData` through [`Fields`]. With `unless`, the latter has a bound that
/// nothing meets, whose message names the field that a shader cannot hold.
#[doc(hidden)]
#[macro_export]
macro_rules! __fields {
    ($name:ident $(unless $barrier:ident: $message:literal)?) => {
        impl $crate::Tweak for $name {
            fn visit(&mut self, visitor: &mut $crate::__v1::Visitor<'_>) {
                visitor(None, self);
            }
        }

        impl $crate::__v1::Target for $name {
            fn describe(&self) -> $crate::__v1::Description<'_> {
                $crate::__v1::Description::of::<Self>(<Self as $crate::__v1::Fields>::DESCRIPTORS)
            }

            fn store(&self, contents: &mut $crate::__v1::Contents) {
                $crate::__v1::store_fields(self, contents);
            }

            fn load(&mut self, contents: &$crate::__v1::Contents) {
                $crate::__v1::load_fields(self, contents);
            }

            fn rust_type(&self) -> $crate::__v1::RustType {
                $crate::__v1::rust_type::<Self>()
            }
        }

        $(
            #[diagnostic::on_unimplemented(message = $message)]
            pub trait $barrier: Default {}
        )?

        impl $crate::ShaderData for $name $(where for<'a> $name: $barrier)? {
            const SIZE: usize = <Self as $crate::__v1::Fields>::BYTES;
            const IS_PADDED: bool = <Self as $crate::__v1::Fields>::IS_PADDED;

            #[inline]
            fn put(&self, bytes: &mut [u8], _: &[usize]) {
                $crate::__v1::put_fields(self, bytes);
            }

            fn take(bytes: &[u8], _: &[usize]) -> Self {
                $crate::__v1::take_fields(bytes)
            }

            fn literal(&self) -> $crate::__v1::Literal {
                $crate::__v1::Fields::spell(self)
            }

            fn with_tags(self) -> Self {
                $crate::__v1::with_tags(self)
            }
        }
    };
}
