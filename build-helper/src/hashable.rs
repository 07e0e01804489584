//! Hashable forms of values that hold floats or otherwise lack `Hash`.
//!
//! Structs are taken apart without `..`, so that a new field cannot be left out of a digest.

use std::{hash::Hash, mem::discriminant};

use tweakgen_reflect::model::{Binding, Meaning, Resource, TaggedType};

/// What the tags add to a value's type.
pub(crate) fn tags(
    TaggedType { ty: _, meaning, default, is_tagged: _, color }: &TaggedType,
) -> impl Hash {
    let options = match meaning {
        Meaning::Options(options) => Some(options),
        Meaning::Plain | Meaning::Toggle => None,
    };
    let default: Vec<_> = default.iter().copied().map(f64::to_bits).collect();
    (discriminant(meaning), options, default, color.as_ref().map(discriminant))
}

/// What a layout entry says of a resource, which leaves out the contents of a buffer.
pub(crate) fn resource(resource: &Resource) -> impl Hash + Eq + use<> {
    let details = match *resource {
        Resource::Buffer { kind, contents: _, min_size, dynamic } => {
            [kind as u32, min_size, dynamic.into()]
        }
        Resource::Texture { sample_type, dimension, multisampled } => {
            [sample_type as u32, dimension as u32, multisampled.into()]
        }
        Resource::StorageTexture { access, format, dimension } => {
            [access as u32, format as u32, dimension as u32]
        }
        Resource::Sampler(kind) => [kind as u32, 0, 0],
        Resource::ExternalTexture => [0; 3],
        Resource::AccelerationStructure { vertex_return } => [vertex_return.into(), 0, 0],
    };
    (discriminant(resource), details)
}

pub(crate) fn visibility(binding: &Binding) -> impl Hash {
    binding.visibility.iter().map(discriminant).collect::<Vec<_>>()
}
