//! A declaration's tags while they are checked.

use super::Constants;
use crate::{
    Diagnostic,
    annotation::{Annotation, Tag, TagKind},
    diagnostic::Fallible,
    model::Type,
    outline::Declaration,
};

/// A declaration whose type holds numbers and no struct.
pub(super) struct Numeric<'a> {
    pub declaration: &'a Declaration,
    pub ty: &'a Type,
    pub spelling: String,
    pub constants: &'a Constants,
}

impl Numeric<'_> {
    pub fn scalar(&self) -> tweakgen_schema::Scalar {
        self.ty.scalar().unwrap_or(tweakgen_schema::Scalar::F32)
    }

    /// The error for a tag that needs another type.
    pub fn misfit(&self, tag: &Tag, needed: &str) -> Box<Diagnostic> {
        let reason =
            format!("it needs {needed}, but `{}` is `{}`", self.declaration.name, self.spelling);
        tag.error(reason, "change the type or remove the tag")
    }
}

/// The tags of one declaration that are still in force.
pub(super) struct Tags<'a> {
    pub annotation: Annotation,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Tags<'_> {
    /// Interprets a tag if it is there. If that fails, the tag is reported and dropped.
    pub fn read<T>(
        &mut self,
        kind: TagKind,
        interpret: impl FnOnce(&Tag) -> Fallible<T>,
    ) -> Option<T> {
        let position = self.annotation.tags.iter().position(|tag| tag.kind == kind)?;
        interpret(&self.annotation.tags[position])
            .map_err(|error| {
                let tag = self.annotation.tags.remove(position);
                if !tag.doubtful {
                    self.diagnostics.push(*error);
                }
            })
            .ok()
    }

    /// Reports and drops a tag, if it is there, that cannot stand beside `other`.
    pub fn forbid_beside(&mut self, kind: TagKind, other: &str) {
        self.read(kind, |tag| -> Fallible<()> {
            Err(tag.error(format!("it cannot be combined with {other}"), "remove one of them"))
        });
    }
}
