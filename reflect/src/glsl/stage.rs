//! One stage of a program, as declarations.

use std::rc::Rc;

use super::{
    comments::Comments,
    declarations::GlslItem,
    dialect::Dialect,
    evaluate::Constants,
    qualifiers::Qualifiers,
    tokens::{Token, Tokens as _},
    types::Variable,
};
use crate::{Diagnostic, Span, model::Stage, source::MappedText};

pub(super) struct GlslStage {
    pub kind: Stage,
    pub dialect: Dialect,
    pub source: Rc<MappedText>,
    pub items: Vec<GlslItem>,
    pub constants: Constants,
    pub comments: Comments,
    /// A file of declarations, which has no `main`.
    pub is_library: bool,
}

impl GlslStage {
    pub fn site(&self, token: &Token) -> Span {
        self.source.locate(token.origin.clone())
    }

    pub fn error(&self, token: &Token, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(&self.site(token), message).into()
    }

    /// Its globals outside blocks.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.items.iter().filter_map(|item| match item {
            GlslItem::Variable(variable) => Some(variable),
            _ => None,
        })
    }

    /// The qualifiers that stand alone, such as `layout(std140) uniform;`.
    pub fn defaults(&self) -> impl Iterator<Item = &Qualifiers> {
        self.items.iter().filter_map(|item| match item {
            GlslItem::Qualifiers(qualifiers, _) => Some(qualifiers),
            _ => None,
        })
    }

    /// Whether code names `word`.
    pub fn uses(&self, word: &str) -> bool {
        self.items.iter().any(|item| match item {
            GlslItem::Function(tokens) => tokens.has(word),
            GlslItem::Variable(variable) => {
                variable.initialiser.as_ref().is_some_and(|tokens| tokens.has(word))
            }
            _ => false,
        })
    }
}
