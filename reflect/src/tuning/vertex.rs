//! The tags that say how a vertex input lies in its buffers.

use std::borrow::Cow;

use super::{Checker, tags::Tags};
use crate::{
    annotation::{Annotation, Tag, TagKind},
    diagnostic::Fallible,
    limits,
    model::{LayoutTag, Type, VertexFormat, VertexTags},
    nearest,
    outline::Declaration,
};

/// What a declaration is to a vertex stage.
#[derive(Clone, Copy)]
pub(crate) enum VertexPart<'a> {
    /// A struct with `@location`s, or an argument of that type.
    Struct,
    /// A member with a `@location`. It has no type in Rust, where any format may fit.
    Member(Option<&'a Type>),
    /// An argument with a `@location`, or a GLSL attribute.
    Argument(&'a Type),
}

impl Checker<'_> {
    /// Reads the vertex tags of a declaration, and returns the declaration without them. One that
    /// is no `part` keeps them, so that they are reported with its other misplaced tags.
    pub fn take_vertex_tags<'d>(
        &mut self,
        declaration: &'d Declaration,
        part: Option<VertexPart<'_>>,
    ) -> (VertexTags, Cow<'d, Declaration>) {
        let written = &declaration.annotation.tags;
        let Some(part) = part.filter(|_| written.iter().any(|it| it.kind.concerns_vertices()))
        else {
            return (VertexTags::default(), Cow::Borrowed(declaration));
        };
        let (own, others) = written.iter().cloned().partition(|tag| tag.kind.concerns_vertices());
        let annotation = Annotation { doc: String::new(), tags: own };
        let mut tags = Tags { annotation, diagnostics: self.diagnostics };
        let outside_members = |tag: &Tag| match part {
            VertexPart::Member(_) => Err(tag.outside_vertex_input()),
            VertexPart::Struct | VertexPart::Argument(_) => Ok(()),
        };
        let read = VertexTags {
            is_instanced: tags.read(TagKind::Instance, outside_members).is_some(),
            layout: tags.read(TagKind::Layout, |tag| outside_members(tag).and(layout(tag))),
            format: tags.read(TagKind::Format, |tag| format(tag, declaration, part)),
            slot: tags.read(TagKind::Buffer, |tag| match part {
                VertexPart::Member(None) => {
                    Err(tag.error("one buffer holds all of a Rust struct", "move it to the struct"))
                }
                _ => slot(tag, self.constants.whole_number(tag)?),
            }),
        };
        let mut rest = declaration.clone();
        rest.annotation.tags = others;
        (read, Cow::Owned(rest))
    }
}

fn slot(tag: &Tag, slot: u32) -> Fallible<u32> {
    if slot >= limits::VERTEX_BUFFERS {
        let reason = format!("the slots are 0 to {}", limits::VERTEX_BUFFERS - 1);
        return Err(tag.bad_value(reason));
    }
    Ok(slot)
}

fn layout(tag: &Tag) -> Fallible<LayoutTag> {
    let written = tag.required()?.as_text().unwrap_or_default();
    let path: Vec<_> =
        written.split("::").map(|it| it.strip_prefix("r#").unwrap_or(it).to_owned()).collect();
    if path.iter().any(|segment| segment.is_empty() || segment.contains([':', '#'])) {
        return Err(tag.bad_value("expected the path of a struct"));
    }
    Ok(LayoutTag { path, site: tag.site.clone() })
}

fn format(tag: &Tag, declaration: &Declaration, part: VertexPart<'_>) -> Fallible<VertexFormat> {
    let ty = match part {
        VertexPart::Struct => return Err(tag.outside_vertex_input()),
        VertexPart::Member(ty) => ty,
        VertexPart::Argument(ty) => Some(ty),
    };
    let name = tag.required()?.as_text().ok_or_else(|| tag.bad_value("expected a format"))?;
    let fits = |format: &VertexFormat| ty.is_none_or(|ty| format.fits(ty));
    let fitting: Vec<_> = VertexFormat::all().filter(fits).map(VertexFormat::name).collect();
    let listed = format!("write one of `{}`", fitting.join("`, `"));
    let Some(format) = VertexFormat::all().find(|format| format.name() == name) else {
        let meant = nearest(name, fitting.iter().map(String::as_str));
        let help = meant.map_or(listed, |meant| format!("did you mean `@format: {meant}`?"));
        return Err(tag.error(format!("`{name}` is not a vertex format"), help));
    };
    if let Some(ty) = ty.filter(|ty| !format.fits(ty)) {
        let (member, ty) = (&declaration.name, ty.spelling(&[]));
        return Err(tag.error(format!("`{name}` cannot fill `{member}`, which is `{ty}`"), listed));
    }
    let rival = [TagKind::Toggle, TagKind::Options]
        .into_iter()
        .find(|&kind| declaration.annotation.has(kind));
    if let Some(rival) = rival {
        let reason = format!("it cannot be combined with `@{}`", rival.name());
        return Err(tag.error(reason, "remove one of them"));
    }
    Ok(format)
}
