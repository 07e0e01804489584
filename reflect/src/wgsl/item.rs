//! A declaration, as ranges of the text.

use std::ops::Range;

use crate::{
    annotation::Anchor,
    lexer::{Kind, Lexer},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WgslItemKind {
    Struct,
    Function,
    /// A `var` or an `override`.
    Variable,
    Const,
    Alias,
    Member,
}

/// A declaration, as ranges of the text.
pub(super) struct WgslItem {
    pub kind: WgslItemKind,
    pub name: Range<usize>,
    /// From its first attribute to its `,` or `;`, or to the `{` of its body.
    pub head: Range<usize>,
    /// Its braces and all between them.
    pub body: Option<Range<usize>>,
    /// The argument of its `@align`.
    pub align: Option<Range<usize>>,
    pub members: Vec<WgslItem>,
    /// The arguments of a vertex entry point, which take tags.
    pub arguments: Vec<WgslItem>,
}

impl WgslItem {
    /// The expression after its `=`.
    pub fn initializer(&self, text: &str) -> Option<Range<usize>> {
        if !matches!(self.kind, WgslItemKind::Const | WgslItemKind::Variable) {
            return None;
        }
        let mut lexer = Lexer::new(&text[..self.head.end]);
        lexer.position = self.name.end;
        let code = lexer.filter(|token| token.kind != Kind::Comment && !token.is(b';'));
        let mut value = code.skip_while(|token| !token.is(b'=')).skip(1);
        let first = value.next()?;
        Some(first.start..value.last().unwrap_or(first).end)
    }

    /// What comments can belong to inside it.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        self.members.iter().chain(&self.arguments)
    }

    pub fn anchor(&self) -> Anchor {
        let end = if self.arguments.is_empty() { self.head.end } else { self.name.end };
        Anchor {
            head: self.head.start..end,
            body_end: self.body.as_ref().map(|body| body.end),
            takes_tags: !matches!(self.kind, WgslItemKind::Function | WgslItemKind::Alias),
        }
    }

    pub fn range(&self) -> Range<usize> {
        self.head.start..self.body.as_ref().map_or(self.head.end, |body| body.end)
    }
}
