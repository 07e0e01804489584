//! Chooses how a file's imports are resolved.

use std::sync::Arc;

use crate::{SourceFile, engine::Context, outline::Outline, preprocess, source::MappedText};

/// A shader with all of its imports.
pub(super) struct Linked {
    /// Plain WGSL.
    pub code: MappedText,
    /// From a linker that drops comments or changes names. Otherwise `code` itself is scanned.
    pub outline: Option<Outline>,
}

pub(super) fn link(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Linked> {
    preprocess::run(file, context).map(|code| Linked { code, outline: None })
}
