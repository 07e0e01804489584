//! Hashable forms of values that hold floats or otherwise lack `Hash`.
//!
//! Structs are taken apart without `..`, so that a new field cannot be left out of a digest.

use std::{hash::Hash, mem::discriminant};

use tweakgen_reflect::model::{Binding, Meaning, Resource, TaggedType};
use tweakgen_schema::{AutoField, Choice, Control, Descriptor, Range, Repeat, Slot};

/// What the tags add to a value's type.
pub(crate) fn tags(TaggedType { ty: _, meaning, default, is_tagged: _ }: &TaggedType) -> impl Hash {
    let options = match meaning {
        Meaning::Options(options) => Some(choices(options)),
        Meaning::Plain | Meaning::Toggle => None,
    };
    (discriminant(meaning), options, bits(default))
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

pub(crate) fn descriptor(descriptor: &Descriptor) -> impl Hash {
    let Descriptor { name, file, item, controls, collapsed, autos } = descriptor;
    let controls: Vec<_> = controls.iter().map(control).collect();
    let auto = |&AutoField { source, slot: place }| (source as u32, slot(place));
    (name, file, item, controls, collapsed, autos.iter().map(auto).collect::<Vec<_>>())
}

fn control(control: &Control) -> impl Hash {
    let Control {
        path,
        label,
        widget,
        slot: place,
        default,
        range: Range { min, max, step, log },
        tooltip,
        folder,
        unit,
        choices: options,
        color_space,
        hdr,
        key,
        random,
        former_paths,
        repeats,
        file,
        line,
    } = control;
    let repeats: Vec<_> = repeats.iter().map(|&Repeat { count, stride }| (count, stride)).collect();
    (
        (path, label, tooltip, folder, unit, former_paths, file, line),
        (bits(default), bits(min), bits(max), step.map(f64::to_bits), log, choices(options)),
        (widget, slot(*place), repeats, discriminant(color_space), hdr, key, random),
    )
}

fn slot(Slot { offset, scalar, rows, columns, stride }: Slot) -> impl Hash {
    (offset, scalar, rows, columns, stride)
}

fn choices(choices: &[Choice]) -> impl Hash {
    choices.iter().map(|Choice { label, value }| (label, value.to_bits())).collect::<Vec<_>>()
}

fn bits(numbers: &[f64]) -> Vec<u64> {
    numbers.iter().copied().map(f64::to_bits).collect()
}
