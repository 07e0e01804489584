//! The items of the module tree, each parsed when it is first needed.

mod comments;
mod walk;

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use syn::spanned::Spanned as _;

use super::{
    cfg::{self, Truth},
    items::{ItemKind, ScannedItem},
    lexer,
};
use crate::{
    Diagnostic, SourceFile, Span,
    annotation::{Tag, TagKind},
    diagnostic::Fallible,
    lexer::Kind,
    limits,
    outline::{Declaration, Outline},
    panics::{self, in_compiler},
};

/// A position in [`Tree::entries`].
pub(super) type ItemId = usize;

/// An item in its place.
pub(super) struct Entry {
    pub item: ScannedItem,
    pub file: Arc<SourceFile>,
    /// Which of the roots it belongs to.
    pub root: usize,
    pub module: Vec<String>,
    /// For an item with a tag on it or inside it. Its members are its fields.
    pub declaration: Option<Declaration>,
    /// In place of `declaration`, for a struct whose tags all concern vertices. It has no controls.
    pub vertex_declaration: Option<Declaration>,
    parsed: OnceCell<Option<syn::Item>>,
}

#[derive(Default)]
pub(super) struct Tree {
    pub entries: Vec<Entry>,
    /// By their names without `r#`.
    by_name: HashMap<String, Vec<ItemId>>,
    /// It holds only the tags that concern whole files.
    pub outline: Outline,
    cfg: BTreeSet<String>,
    /// Whether a file with tags has brackets that do not pair up.
    pub is_broken: bool,
    pub files: Vec<Arc<SourceFile>>,
    has_unparsed: Cell<bool>,
    /// An error for each needed item that is too large to parse, or on which `syn` panics.
    pub errors: RefCell<Vec<Diagnostic>>,
}

pub(super) fn unraw(ident: &str) -> &str {
    ident.strip_prefix("r#").unwrap_or(ident)
}

/// The tags of a declaration and of its members.
fn tags_within(declaration: &Declaration) -> impl Iterator<Item = &Tag> {
    [declaration].into_iter().chain(&declaration.members).flat_map(|it| &it.annotation.tags)
}

impl Tree {
    /// `None` after a syntax error, or past a limit.
    pub fn parse(&self, id: ItemId) -> Option<&syn::Item> {
        let entry = &self.entries[id];
        let parse = || {
            let parsed = entry.without_comments().and_then(|text| {
                panics::catch(&entry.file, || in_compiler("syn", || syn::parse_str(&text).ok()))
            });
            let parsed = parsed.map_err(|error| self.errors.borrow_mut().push(*error)).ok()?;
            self.has_unparsed.set(self.has_unparsed.get() || parsed.is_none());
            parsed
        };
        entry.parsed.get_or_init(parse).as_ref()
    }

    pub fn has_unparsed_items(&self) -> bool {
        self.has_unparsed.get()
    }

    /// The items of a kind that carry a tag and may be compiled.
    pub fn annotated(&self, kind: ItemKind) -> Vec<ItemId> {
        let is_wanted = |entry: &Entry| {
            entry.item.kind == kind && entry.declaration.is_some() && entry.item.truth != Truth::Off
        };
        (0..self.entries.len()).filter(|&id| is_wanted(&self.entries[id])).collect()
    }

    /// Whether two items are in one module.
    pub fn is_beside(&self, a: ItemId, b: ItemId) -> bool {
        let (a, b) = (&self.entries[a], &self.entries[b]);
        a.root == b.root && a.module == b.module
    }

    /// The items of that name, with or without `r#`.
    pub fn named(&self, name: &str) -> impl Iterator<Item = ItemId> {
        self.by_name.get(unraw(name)).into_iter().flatten().copied()
    }

    pub fn mirrors_tag(&self, id: ItemId) -> Option<&Tag> {
        self.entries[id].declaration.as_ref()?.annotation.tag(TagKind::Mirrors)
    }

    pub fn tagged_files(&self) -> Vec<Arc<SourceFile>> {
        let mut files: Vec<_> = self
            .entries
            .iter()
            .filter(|entry| entry.declaration.is_some())
            .map(|entry| entry.file.clone())
            .collect();
        files.dedup_by(|a, b| Arc::ptr_eq(a, b));
        files
    }

    /// Whether attributes hold, with the text of those that only rustc can decide.
    pub fn conditions(&self, id: ItemId, attributes: &[syn::Attribute]) -> (Truth, Vec<String>) {
        let texts = attributes
            .iter()
            .map(|attribute| self.entries[id].site_of(attribute.span()).text().to_owned());
        let judged: Vec<_> =
            texts.map(|text| (cfg::of_attribute(&text, &self.cfg), text)).collect();
        let truth = judged.iter().map(|(truth, _)| *truth).min().unwrap_or(Truth::On);
        (
            truth,
            judged
                .into_iter()
                .filter(|(truth, _)| *truth == Truth::Unknown)
                .map(|(_, text)| text)
                .collect(),
        )
    }
}

impl Entry {
    /// As Rust spells it.
    pub fn ident(&self) -> &str {
        &self.file.text[self.item.name.clone()]
    }

    pub fn site(&self) -> Span {
        self.file.span(self.item.name.clone())
    }

    /// The place of a part of its parsed form.
    pub fn site_of(&self, span: proc_macro2::Span) -> Span {
        let range = span.byte_range();
        self.file.span(self.item.range.start + range.start..self.item.range.start + range.end)
    }

    /// The tags of the item and of its fields.
    pub fn tags(&self) -> impl Iterator<Item = &Tag> {
        self.declaration.iter().flat_map(tags_within)
    }

    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        self.item.attributes.iter().map(|range| &self.file.text[range.clone()])
    }

    /// Its text with spaces for comments, so that doc comments are no attributes and places stay.
    /// Fails if it is so deep that the recursion of `syn` could overflow.
    fn without_comments(&self) -> Fallible<String> {
        let text = &self.file.text[self.item.range.clone()];
        let (mut blanked, mut chain, mut depth) = (text.to_owned(), 0, 0);
        for token in lexer::tokens(text) {
            match token.kind {
                Kind::Comment => {
                    blanked.replace_range(token.range(), &" ".repeat(token.range().len()))
                }
                Kind::Mark(b'(' | b'[' | b'{') => depth += 1,
                Kind::Mark(b')' | b']' | b'}') => depth -= 1,
                Kind::Mark(b',' | b';') => chain = 0,
                _ => chain += 1,
            }
            let message = if depth > limits::NESTING as isize {
                format!("brackets are nested more than {} levels deep", limits::NESTING)
            } else if chain > limits::CHAIN {
                format!("a type or an expression has more than {} tokens", limits::CHAIN)
            } else {
                continue;
            };
            let start = self.item.range.start;
            let site = self.file.span(start + token.start..start + token.end);
            return Err(Diagnostic::error(&site, message).into());
        }
        Ok(blanked)
    }
}
