//! What tags add to a struct's default value.

use tweakgen_schema::Slot;

use super::part::Part;
use crate::{
    annotation::TagKind,
    model::{
        ControlSource, DefaultPlace, Initial, Member, RustField, RustItems, RustType, Struct,
        Syntax, TaggedType, Type, slot,
    },
    outline::Declaration,
};

/// Where the user has a `Default`, only a `@default` tag overrules it.
pub(super) fn of_field(
    field: &RustField,
    member: &Member,
    declaration: &Declaration,
    has_default: bool,
    items: &RustItems,
) -> Vec<(Slot, Initial)> {
    let tag = declaration.annotation.tag(TagKind::Default);
    let starts = || element_offsets(&member.value.ty, field.offset);
    match field.ty.leaf() {
        // Without a `Default` of the user's, the inner struct's `Default` has been called already.
        RustType::Annotated(inner) => {
            let (rust_struct, layout) = (&items.rust_structs[inner.0], &items.structs[inner.0]);
            let tagged: Vec<_> = rust_struct
                .defaults
                .iter()
                .filter(|(slot, _)| {
                    rust_struct.has_default || is_tagged(layout, slot.offset, &items.structs)
                })
                .collect();
            let shifted = |start: u32| {
                tagged.iter().map(move |(slot, initial)| {
                    (Slot { offset: start + slot.offset, ..*slot }, initial.clone())
                })
            };
            starts().into_iter().flat_map(shifted).collect()
        }
        RustType::Text => {
            let text = tag.and_then(|tag| tag.value.as_ref()?.as_text());
            starts()
                .into_iter()
                .filter_map(|start| Some((slot(None, start), Initial::Text(text?.to_owned()))))
                .collect()
        }
        _ if tag.is_some() || !has_default => of_value(&member.value, field.offset, has_default),
        _ => Vec::new(),
    }
}

/// Whether the default of a control is its real one, rather than what the user's code computes.
pub(super) fn is_known(
    source: &ControlSource,
    has_default: bool,
    parts: &[Part],
    items: &RustItems,
) -> bool {
    let declares_it = |of: &Struct| of.members.iter().any(|member| member.item.site == source.site);
    match source.place {
        DefaultPlace::Written(_, Syntax::Tag) | DefaultPlace::Hosted => true,
        DefaultPlace::Written(..) => {
            parts.iter().any(|part| part.declaration.site == source.site && part.value.is_some())
        }
        DefaultPlace::Missing { .. } => {
            let mut rust_structs = items.rust_structs.iter().zip(&items.structs);
            !has_default
                && !rust_structs.any(|(rust_struct, of)| rust_struct.has_default && declares_it(of))
        }
    }
}

/// The defaults of a shader's struct, for its mirror.
pub(super) fn of_shader_struct(
    of: &Struct,
    offset: u32,
    has_default: bool,
    structs: &[Struct],
) -> Vec<(Slot, Initial)> {
    let of_member = |member: &Member| match member.value.ty.leaf_struct() {
        Some(inner) => {
            let starts = element_offsets(&member.value.ty, offset + member.offset).into_iter();
            starts
                .flat_map(|start| of_shader_struct(&structs[inner.0], start, has_default, structs))
                .collect()
        }
        None if member.value.is_tagged || !has_default => {
            of_value(&member.value, offset + member.offset, has_default)
        }
        None => Vec::new(),
    };
    of.members.iter().flat_map(of_member).collect()
}

/// A struct without a `Default` starts from zeros, which need not be written again.
fn of_value(value: &TaggedType, offset: u32, has_default: bool) -> Vec<(Slot, Initial)> {
    let mut numbers = value.default.iter().copied().cycle();
    let leaves = element_offsets(&value.ty, offset)
        .into_iter()
        .map(|start| slot(Some(value.ty.leaf()), start));
    let all = leaves.map(|slot| (slot, numbers.by_ref().take(slot.count()).collect::<Vec<_>>()));
    all.filter(|(_, numbers)| {
        has_default || value.is_tagged || numbers.iter().any(|&number| number != 0.0)
    })
    .map(|(slot, numbers)| (slot, Initial::Numbers(numbers)))
    .collect()
}

/// Whether the member at a byte of a struct has a `@default`.
fn is_tagged(of: &Struct, offset: u32, structs: &[Struct]) -> bool {
    of.members.iter().rfind(|member| member.offset <= offset).is_some_and(|member| {
        match member.value.ty.leaf_struct() {
            Some(inner) => {
                let start = element_offsets(&member.value.ty, member.offset)
                    .into_iter()
                    .rfind(|&start| start <= offset);
                is_tagged(&structs[inner.0], offset - start.unwrap_or(member.offset), structs)
            }
            None => member.value.is_tagged,
        }
    })
}

/// Where each element of all levels of array starts.
pub(super) fn element_offsets(ty: &Type, offset: u32) -> Vec<u32> {
    match ty {
        Type::Array { element, count, stride } => (0..count.unwrap_or(0))
            .flat_map(|index| element_offsets(element, offset + index * stride))
            .collect(),
        _ => vec![offset],
    }
}
