//! Takes arrays and structs apart into the bindings that they hold.

use crate::glsl::{opaque::Opaque, syntax::TextRange, types::Type};

/// Up to this length, each element of an array is a binding of its own, which needs no feature and
/// works in a browser. It is also how many textures a stage has on every device.
const LONGEST_SPLIT: u32 = 16;

/// A sampler, a texture or an image, or a binding array of those.
pub(crate) struct Part {
    /// What follows the variable's name, such as `_1_shadow`.
    pub suffix: String,
    pub opaque: Opaque,
    /// The name of the member that it is, or is in.
    pub member: Option<TextRange>,
}

/// For an array of samplers, textures, images or blocks.
pub(crate) fn is_binding_array(ty: &Type) -> bool {
    matches!(ty, Type::Array(element, length)
        if length.is_none_or(|it| it > LONGEST_SPLIT)
            && (matches!(**element, Type::Opaque(_)) || matches!(**element, Type::Struct(_)) && !element.has_opaque()))
}

pub(crate) fn opaque_parts(ty: &Type) -> Vec<Part> {
    fn add(ty: &Type, suffix: String, member: Option<TextRange>, parts: &mut Vec<Part>) {
        match ty {
            _ if !ty.has_opaque() => {}
            &Type::Opaque(opaque) => parts.push(Part { suffix, opaque, member }),
            Type::Array(element, _) if suffix.is_empty() && is_binding_array(ty) => {
                add(element, suffix, member, parts)
            }
            Type::Array(element, length) => (0..length.unwrap_or(1))
                .for_each(|index| add(element, format!("{suffix}_{index}"), member, parts)),
            Type::Struct(body) => body.members.iter().for_each(|it| {
                add(&it.ty, format!("{suffix}_{}", it.name.text), Some(it.name.range), parts)
            }),
            Type::Void | Type::Numeric(_) => {}
        }
    }
    let mut parts = Vec::new();
    add(ty, String::new(), None, &mut parts);
    parts
}

/// The suffixes of the variables for a block, or for an array of blocks.
pub(super) fn block_parts(ty: &Type) -> Vec<String> {
    match ty {
        &Type::Array(_, Some(length)) if !is_binding_array(ty) => {
            (0..length).map(|index| format!("_{index}")).collect()
        }
        _ => vec![String::new()],
    }
}
