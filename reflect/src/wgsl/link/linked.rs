//! What a linker gives.

use crate::{outline::Outline, source::MappedText};

/// A shader with all of its imports.
pub(crate) struct Linked {
    /// Plain WGSL.
    pub code: MappedText,
    /// From a linker that drops comments or changes names. Otherwise `code` itself is scanned.
    pub outline: Option<Outline>,
    /// Whether it is a library whose text depends on defines, so that it may be whole only under
    /// those of a shader that imports it.
    pub awaits_defines: bool,
}
