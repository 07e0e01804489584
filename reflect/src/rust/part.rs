//! A field or a constant on its way into a struct.

use super::{layout::SizedType, tree::ItemId};
use crate::{Diagnostic, outline::Declaration};

/// A field or a constant that has been read, and has yet to be placed.
pub(super) struct Part {
    /// The item that it is written in.
    pub item: ItemId,
    pub declaration: Declaration,
    /// These three are as in [`RustField`].
    pub ident: String,
    pub spelling: String,
    pub conditions: Vec<String>,
    pub sized: SizedType,
    /// The value of a constant, where it is known.
    pub value: Option<Vec<f64>>,
}

/// The warning for a field or a constant under a condition that only rustc can decide.
pub(super) fn unknown_cfg(Declaration { name, site, .. }: &Declaration) -> Diagnostic {
    let message =
        format!("`{name}` gets no control, since a build script cannot know its `#[cfg]`");
    Diagnostic::warning(site, message)
}
