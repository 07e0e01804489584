//! What every declaration has.

use crate::Span;

/// What every declaration has.
#[derive(Clone, Debug)]
pub struct Item {
    /// In the source's own spelling.
    pub name: String,
    /// The prose of its doc comment.
    pub doc: String,
    /// The place of its name.
    pub site: Span,
    /// A [`digest`](crate::digest) of its tags other than vertex tags; 0 with no tags.
    pub tags: u64,
}

impl Item {
    /// `file::name`.
    pub fn qualified_name(&self) -> String {
        format!("{}::{}", self.site.file.name, self.name)
    }
}
