//! One checked stage of a program.

use std::rc::Rc;

use super::{comments::Comments, dialect::Dialect, syntax::TextRange, typed::Module, types::Name};
use crate::{Diagnostic, Span, model::Stage, source::MappedText};

pub(crate) struct GlslStage {
    pub kind: Stage,
    pub dialect: Dialect,
    pub source: Rc<MappedText>,
    pub module: Module,
    pub comments: Comments,
}

impl GlslStage {
    pub fn site(&self, range: TextRange) -> Span {
        self.source.locate(range.range())
    }

    pub fn error(&self, name: &Name, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(&self.site(name.range), message).into()
    }

    /// A file of declarations has no `main`.
    pub fn is_library(&self) -> bool {
        self.module.main.is_none()
    }
}
