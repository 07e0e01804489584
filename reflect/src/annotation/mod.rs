//! The comment language: tags and prose. It knows nothing of the language around the comments.

mod attach;
mod comment;
mod scan;
mod tag;
mod value;

use std::collections::BTreeSet;

pub(crate) use attach::{Anchor, Attached, attach, file_tags};
pub(crate) use scan::ranges_read;
pub(crate) use tag::{Tag, TagKind};
pub(crate) use value::TagValue;
#[cfg(feature = "glsl")]
pub(crate) use value::parse as parse_value;

/// What the comments of one declaration say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotation {
    /// The prose of its doc comments.
    pub doc: String,
    pub tags: Vec<Tag>,
}

impl Annotation {
    pub fn tag(&self, kind: TagKind) -> Option<&Tag> {
        self.tags.iter().find(|tag| tag.kind == kind)
    }

    pub fn has(&self, kind: TagKind) -> bool {
        self.tag(kind).is_some()
    }

    /// A digest of the tags that concern values and controls, or 0 if there are none.
    pub fn digest(&self) -> u64 {
        let tags = self.tags.iter().filter(|tag| !tag.kind.concerns_vertices());
        // A set, since the order of tags means nothing.
        let digests: BTreeSet<_> = tags.map(|tag| crate::digest(&(tag.kind, &tag.value))).collect();
        if digests.is_empty() { 0 } else { crate::digest(&digests) }
    }
}
