//! Finds the items of a file without parsing it, so that a file with no tag costs one pass.

use std::{collections::BTreeSet, ops::Range};

use super::cfg::{self, Truth};
use crate::lexer::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ItemKind {
    Struct,
    Enum,
    /// A `const` or a `static`.
    Constant,
    Alias,
    Use,
    /// A `mod name;`.
    Module,
    /// The name is the type of an `impl Default for`.
    DefaultImpl,
    /// The name is the argument of a `tweak!`.
    TweakInvocation,
}

#[derive(Debug)]
pub(super) struct ScannedItem {
    pub kind: ItemKind,
    pub name: Range<usize>,
    /// From its first attribute to its end.
    pub range: Range<usize>,
    pub attributes: Vec<Range<usize>>,
    /// The inline modules around it, each with its attributes.
    pub inside: Vec<(String, Vec<Range<usize>>)>,
    /// Its own conditions together with those around it in the file.
    pub truth: Truth,
}

/// The items at any depth of `code`, which has no comments, and whether its braces pair up.
pub(super) fn scan(text: &str, code: &[Token], cfg: &BTreeSet<String>) -> (Vec<ScannedItem>, bool) {
    let mut scanner = Scanner {
        text,
        code,
        cfg,
        at: 0,
        blocks: Vec::new(),
        file_truth: Truth::On,
        items: Vec::new(),
        is_paired: true,
    };
    while scanner.at < code.len() {
        scanner.statement();
    }
    (scanner.items, scanner.is_paired && scanner.blocks.is_empty())
}

/// An open `{`.
struct Block {
    module: Option<(String, Vec<Range<usize>>)>,
    truth: Truth,
}

struct Scanner<'a> {
    text: &'a str,
    code: &'a [Token],
    cfg: &'a BTreeSet<String>,
    at: usize,
    blocks: Vec<Block>,
    file_truth: Truth,
    items: Vec<ScannedItem>,
    is_paired: bool,
}

impl<'a> Scanner<'a> {
    /// Reads up to the next `;`, `{` or `}`, or a whole item that is of interest.
    fn statement(&mut self) {
        self.inner_attributes();
        let Some(start) = self.code.get(self.at).map(|token| token.start) else { return };
        let mut attributes = Vec::new();
        while self.word(0) == "#" && self.word(1) == "[" {
            attributes.push(self.code[self.at].start..self.skip_group(1));
        }
        let outer = self.blocks.last().map_or(self.file_truth, |block| block.truth);
        let truth = attributes
            .iter()
            .map(|range| cfg::of_attribute(&self.text[range.clone()], self.cfg))
            .fold(outer, Truth::min);
        if self.word(0) == "pub" {
            if self.word(1) == "(" { _ = self.skip_group(1) } else { self.at += 1 }
        }
        let kind = match (self.word(0), self.word(2)) {
            ("struct", _) => ItemKind::Struct,
            ("enum", _) => ItemKind::Enum,
            ("const" | "static", ":") => ItemKind::Constant,
            ("type", "=") => ItemKind::Alias,
            ("use", _) => ItemKind::Use,
            ("mod", ";") => ItemKind::Module,
            ("mod", "{") => {
                self.blocks
                    .push(Block { module: Some((self.word(1).to_owned(), attributes)), truth });
                self.at += 3;
                return;
            }
            ("macro_rules", _) if self.word(1) == "!" => {
                self.skip_group(3);
                return;
            }
            _ => return self.other(truth),
        };
        let name = self.code.get(self.at + 1).map_or(start..start, |name| name.range());
        let end = self.skip_item(matches!(kind, ItemKind::Struct | ItemKind::Enum));
        self.push(ScannedItem {
            kind,
            name,
            range: start..end,
            attributes,
            inside: Vec::new(),
            truth,
        });
    }

    fn inner_attributes(&mut self) {
        while self.word(0) == "#" && self.word(1) == "!" && self.word(2) == "[" {
            let start = self.code[self.at].start;
            let truth = cfg::of_attribute(&self.text[start..self.skip_group(2)], self.cfg);
            let around =
                self.blocks.last_mut().map_or(&mut self.file_truth, |block| &mut block.truth);
            *around = truth.min(*around);
        }
    }

    fn other(&mut self, truth: Truth) {
        while let Some(token) = self.code.get(self.at).copied() {
            let path_after = |skip: usize, is_end: fn(&str) -> bool| {
                let count = (skip..)
                    .take_while(|&ahead| !is_end(self.word(ahead)) && !self.word(ahead).is_empty())
                    .take(64)
                    .count();
                (count > 0).then(|| &self.code[self.at + skip..][..count])
            };
            let found = match (self.word(0), self.word(1)) {
                ("Default", "for") => path_after(2, |word| ["{", "<", "where"].contains(&word))
                    .map(|path| (ItemKind::DefaultImpl, &path[path.len() - 1..])),
                ("tweak", "!") => path_after(3, |word| [")", "}", "]"].contains(&word))
                    .map(|path| (ItemKind::TweakInvocation, path)),
                _ => None,
            };
            if let Some((kind, path)) = found {
                let name = path[0].start..path[path.len() - 1].end;
                self.push(ScannedItem {
                    kind,
                    range: name.clone(),
                    name,
                    attributes: Vec::new(),
                    inside: Vec::new(),
                    truth,
                });
            }
            self.at += 1;
            match token.kind {
                Kind::Mark(b'{') => return self.blocks.push(Block { module: None, truth }),
                Kind::Mark(b'}') => return self.is_paired &= self.blocks.pop().is_some(),
                Kind::Mark(b';') => return,
                _ => {}
            }
        }
    }

    fn push(&mut self, item: ScannedItem) {
        let inside = self.blocks.iter().filter_map(|block| block.module.clone()).collect();
        self.items.push(ScannedItem { inside, ..item });
    }

    /// The text of a token ahead; empty past the end.
    fn word(&self, ahead: usize) -> &'a str {
        self.code.get(self.at + ahead).map_or("", |token| token.text(self.text))
    }

    /// Moves past the brackets that open `ahead`, and returns their end.
    fn skip_group(&mut self, ahead: usize) -> usize {
        self.at += ahead;
        let mut depth = 0;
        while let Some(token) = self.code.get(self.at) {
            self.at += 1;
            match token.kind {
                Kind::Mark(b'(' | b'[' | b'{') => depth += 1,
                Kind::Mark(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            if depth <= 0 {
                return token.end;
            }
        }
        self.is_paired = false;
        self.text.len()
    }

    /// Moves past a `;`, or past braces if they end this kind of item, and returns the end.
    fn skip_item(&mut self, ends_with_braces: bool) -> usize {
        loop {
            let word = self.word(0);
            let end = self.skip_group(0);
            if word.is_empty() || word == ";" || (word == "{" && ends_with_braces) {
                return end;
            }
        }
    }
}
