//! What tags say of a vertex attribute.

use super::VertexFormat;
use crate::Span;

/// What the tags of an attribute, and those of its struct, say.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct VertexTags {
    /// `@format`
    pub format: Option<VertexFormat>,
    /// `@buffer`
    pub slot: Option<u32>,
    /// `@instance`
    pub is_instanced: bool,
    /// `@layout`
    pub layout: Option<LayoutTag>,
}

impl VertexTags {
    /// These tags, with those of `outer` where they say nothing.
    pub(crate) fn or(&self, outer: &Self) -> Self {
        Self {
            format: self.format.or(outer.format),
            slot: self.slot.or(outer.slot),
            is_instanced: self.is_instanced || outer.is_instanced,
            layout: self.layout.clone().or_else(|| outer.layout.clone()),
        }
    }
}

/// The struct that a `@layout` names.
#[derive(Clone, Debug, PartialEq)]
pub struct LayoutTag {
    /// Modules, and then the struct. Never empty.
    pub path: Vec<String>,
    /// The place of the tag.
    pub site: Span,
}

impl LayoutTag {
    /// The struct's name, and the modules before it.
    pub(crate) fn name_and_module(&self) -> (&str, &[String]) {
        self.path.split_last().map_or(("", &[]), |(name, module)| (name, module))
    }
}
