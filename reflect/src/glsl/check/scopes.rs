//! What each name stands for at the current place.

use std::collections::HashMap;

use crate::glsl::{
    typed::{GlobalId, LocalId},
    types::Type,
};

#[derive(Clone)]
pub(super) enum Symbol {
    Local(LocalId),
    Global(GlobalId),
    /// A member of a block that has no instance.
    Member(GlobalId, usize),
    Struct(Type),
    /// Its declaration had an error, so its uses get none.
    Invalid,
}

#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// Each with the depth of its scope, innermost last.
    symbols: HashMap<&'a str, Vec<(usize, Symbol)>>,
    /// The names of each open scope but the global one.
    open: Vec<Vec<&'a str>>,
}

impl<'a> Scopes<'a> {
    pub fn enter(&mut self) {
        self.open.push(Vec::new());
    }

    pub fn leave(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.symbols.get_mut(name).and_then(Vec::pop);
        }
    }

    pub fn is_global(&self) -> bool {
        self.open.is_empty()
    }

    /// Returns the variable or the struct of this name that the innermost scope had already.
    pub fn declare(&mut self, name: &'a str, symbol: Symbol) -> Option<Symbol> {
        let depth = self.open.len();
        let is_struct = |symbol: &Symbol| matches!(symbol, Symbol::Struct(_));
        let same_name = self.symbols.entry(name).or_default();
        let earlier =
            same_name.last().filter(|it| it.0 == depth && is_struct(&it.1) == is_struct(&symbol));
        let earlier = earlier.map(|(_, earlier)| earlier.clone());
        same_name.push((depth, symbol));
        if let Some(innermost) = self.open.last_mut() {
            innermost.push(name);
        }
        earlier
    }

    pub fn in_innermost(&self, name: &str) -> Option<&Symbol> {
        let (depth, symbol) = self.symbols.get(name)?.last()?;
        (*depth == self.open.len()).then_some(symbol)
    }

    /// Takes back a declaration of the innermost scope.
    pub fn forget(&mut self, name: &str) {
        self.symbols.get_mut(name).and_then(Vec::pop);
        self.open.last_mut().into_iter().for_each(|names| names.retain(|it| *it != name));
    }

    fn all(&self, name: &str) -> impl Iterator<Item = &Symbol> {
        self.symbols.get(name).map_or(&[][..], Vec::as_slice).iter().rev().map(|(_, it)| it)
    }

    pub fn variable(&self, name: &str) -> Option<&Symbol> {
        self.all(name).find(|it| !matches!(it, Symbol::Struct(_)))
    }

    pub fn type_symbol(&self, name: &str) -> Option<&Symbol> {
        self.all(name).find(|it| matches!(it, Symbol::Struct(_) | Symbol::Invalid))
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.symbols.iter().filter(|(_, all)| !all.is_empty()).map(|(name, _)| *name)
    }
}
