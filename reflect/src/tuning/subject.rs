//! The kinds of declaration, and the tags that each can have.

use crate::{
    Diagnostic,
    annotation::{Tag, TagKind},
    model::{Struct, Type},
};

/// What a declaration declares.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    /// A member or an immediate.
    TaggedType(&'a Type),
    /// A uniform or storage variable.
    Buffer(&'a Type),
    /// A constant or an override, with the numbers of its initialiser where they are known.
    Constant(&'a Type, Option<&'a [f64]>),
    Struct,
    /// A string in Rust.
    #[cfg_attr(not(feature = "rust"), expect(dead_code, reason = "no shader has one"))]
    Text,
    /// A texture or a sampler.
    Handle {
        is_image_control: bool,
        can_filter: bool,
    },
}

impl<'a> Subject<'a> {
    pub(super) fn ty(self) -> Option<&'a Type> {
        match self {
            Self::TaggedType(ty) | Self::Buffer(ty) | Self::Constant(ty, _) => Some(ty),
            Self::Struct | Self::Text | Self::Handle { .. } => None,
        }
    }
}

/// Why a tag cannot stand on this kind of declaration, whatever its value.
pub(super) fn misfit(
    tag: &Tag,
    subject: Subject<'_>,
    structs: &[Struct],
) -> Option<Box<Diagnostic>> {
    use TagKind as T;
    let ty = subject.ty();
    let (reason, help): (String, _) = match (tag.kind, subject) {
        _ if tag.kind.concerns_vertices() => return Some(tag.outside_vertex_input()),
        (T::NoGui | T::Count, _) | (T::Dynamic, Subject::Buffer(_)) => return None,
        (T::Unfilterable, Subject::Handle { can_filter: true, .. }) => return None,
        (T::Dynamic, _) => (
            "only a uniform or storage variable has a dynamic offset".into(),
            "move the tag to the `var`",
        ),
        (T::Unfilterable, _) => {
            ("only a float texture or a plain sampler filters".into(), "remove the tag")
        }
        (T::Mirrors, _) => (
            "it belongs on a Rust struct".into(),
            "move the tag to the Rust struct that mirrors this one",
        ),
        (T::Auto, Subject::Constant(..)) => {
            ("a constant cannot change from frame to frame".into(), "make it a member of a uniform")
        }
        (T::Was, Subject::Struct) => (
            "a struct's name is not part of any path".into(),
            "put the tag on the renamed member or variable",
        ),
        _ if ty.is_some_and(Type::is_runtime_array) => {
            ("a runtime-sized array has no controls".into(), "give the array a length")
        }
        (_, Subject::Handle { is_image_control: false, .. }) => (
            "of textures and samplers, only a `texture_2d<f32>` has a control".into(),
            "remove the tag",
        ),
        (T::Gui | T::Label | T::Folder | T::NoRandom | T::Was, _) | (T::Default, Subject::Text) => {
            return None;
        }
        (_, Subject::Text) => ("it needs numbers, but this is text".into(), "remove the tag"),
        _ if ty.is_some_and(|ty| ty.scalar().is_some()) => return None,
        (_, Subject::Handle { .. }) => {
            ("it needs numbers, but this is a texture".into(), "remove the tag")
        }
        _ => {
            let what = ty.map_or("a struct".into(), |ty| format!("`{}`", ty.spelling(structs)));
            (
                format!("it needs numbers, but this is {what}"),
                "put the tag on a member of the struct",
            )
        }
    };

    Some(tag.error(reason, help))
}
