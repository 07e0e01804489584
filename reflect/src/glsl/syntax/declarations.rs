//! Parses functions, variables, structs and blocks.

use glsl::{parser::Parse as _, syntax::TypeQualifierSpec};

use super::{
    cursor::{Parsed, Parser, SyntaxError},
    token::{TextRange, Token},
    tree::{
        BaseType, Declaration, Declarator, Function, Item, Lengths, Members, Parameter, Qualifier,
        TypeName,
    },
};
use crate::{limits, panics::in_compiler};

impl<'a> Parser<'a, '_> {
    /// All tokens as a shader.
    pub fn shader(mut self) -> Result<Vec<Item<'a>>, Vec<SyntaxError>> {
        self.check_nesting().map_err(|error| vec![*error])?;
        let mut items = Vec::new();
        while !self.is_at_end() {
            if self.eat(b';') {
                continue;
            }
            let range = self.peek().range;
            items.extend(self.recovering(|parser| parser.item(true)).flatten());
            if items.len() > limits::DECLARATIONS {
                let message =
                    format!("a shader may have at most {} declarations", limits::DECLARATIONS);
                self.errors.push(SyntaxError { range, message });
                break;
            }
        }
        if self.errors.is_empty() { Ok(items) } else { Err(self.errors) }
    }

    /// Only a declaration starts with two words, or has brackets between them.
    pub(super) fn is_at_declaration(&self) -> bool {
        self.peek().is_word()
            && (self.ahead(self.past_brackets(1)).is_word() || self.ahead(1).is_mark(b'{'))
    }

    /// `None` for a statement that only gives hints, such as `precision highp float;`.
    pub(super) fn item(&mut self, is_global: bool) -> Parsed<Option<Item<'a>>> {
        let start = self.peek().range;
        let has_no_type = self.ahead(2).is_any(&[";", ","]);
        if self.peek().is("precision")
            || (has_no_type && self.peek().is_any(&["invariant", "precise"]))
        {
            while self.peek().is_word() || self.peek().is_mark(b',') {
                self.next();
            }
            return self.expect(b';').map(|()| None);
        }
        let qualifiers = self.qualifiers(true)?;
        if !qualifiers.is_empty() && self.eat(b';') {
            let (declarators, range) = (Vec::new(), self.since(start));
            return Ok(Some(Item::Declaration(Declaration {
                qualifiers,
                ty: None,
                declarators,
                range,
            })));
        }
        let ty = self.type_name(start)?;
        Ok(Some(if self.peek().is_word() && self.ahead(1).is_mark(b'(') {
            Item::Function(self.function(ty, is_global)?)
        } else {
            Item::Declaration(self.variables(start, qualifiers, ty)?)
        }))
    }

    fn function(&mut self, result: TypeName<'a>, is_global: bool) -> Parsed<Function<'a>> {
        let name = self.next();
        self.next();
        if self.ahead(1).is_mark(b')') {
            self.eat_text("void");
        }
        let mut parameters = Vec::new();
        while !self.eat(b')') {
            if !parameters.is_empty() && !self.eat(b',') {
                return Err(self.expected("`,` or `)`"));
            }
            let start = self.peek().range;
            let (qualifiers, ty) = (self.qualifiers(false)?, self.type_name(start)?);
            let name = self.peek().is_word().then(|| self.next());
            parameters.push(Parameter { qualifiers, ty, name, lengths: self.lengths()? });
        }
        let body = if is_global && self.peek().is_mark(b'{') {
            Some(self.block()?)
        } else {
            self.expect(b';')?;
            None
        };
        Ok(Function { result, name, parameters, body })
    }

    fn variables(
        &mut self,
        start: TextRange,
        qualifiers: Vec<Qualifier<'a>>,
        ty: TypeName<'a>,
    ) -> Parsed<Declaration<'a>> {
        let mut declarators = Vec::new();
        let mut is_last = self.eat(b';');
        while !is_last {
            let first = if declarators.is_empty() { start } else { self.peek().range };
            let declarator = self.declarator()?;
            is_last = !self.eat(b',');
            if is_last {
                self.expect(b';')?;
            }
            declarators.push(Declarator { extent: self.since(first), ..declarator });
        }
        Ok(Declaration { qualifiers, ty: Some(ty), declarators, range: self.since(start) })
    }

    /// The `bool more = step()` of a `while`.
    pub(super) fn declared_condition(&mut self) -> Parsed<Declaration<'a>> {
        let start = self.peek().range;
        let (qualifiers, ty) = (self.qualifiers(false)?, Some(self.type_name(start)?));
        let declarators = vec![self.declarator()?];
        if declarators[0].initialiser.is_none() {
            return Err(self.expected("`=`"));
        }
        Ok(Declaration { qualifiers, ty, declarators, range: self.since(start) })
    }

    fn declarator(&mut self) -> Parsed<Declarator<'a>> {
        let (name, lengths) = (self.name()?, self.lengths()?);
        let initialiser = self.eat_text("=").then(|| self.initialiser()).transpose()?;
        Ok(Declarator { name, lengths, initialiser, extent: self.since(name.range) })
    }

    fn lengths(&mut self) -> Parsed<Lengths<'a>> {
        let mut lengths = Vec::new();
        while self.eat(b'[') {
            lengths.push(self.in_brackets()?);
        }
        Ok(lengths)
    }

    /// `start` is that of the declaration.
    fn type_name(&mut self, start: TextRange) -> Parsed<TypeName<'a>> {
        let first = self.name().map_err(|_| self.expected("a type"))?;
        let base = if first.is("struct") {
            let name = if self.peek().is_word() { self.next() } else { first };
            BaseType::Struct(self.members(name, start)?)
        } else if self.peek().is_mark(b'{') {
            BaseType::Block(self.members(first, start)?)
        } else {
            BaseType::Named(first)
        };
        Ok(TypeName { base, lengths: self.lengths()? })
    }

    fn members(&mut self, name: Token<'a>, start: TextRange) -> Parsed<Members<'a>> {
        self.expect(b'{')?;
        let (head, mut members) = (self.since(start), Vec::new());
        while !self.eat(b'}') {
            if self.eat(b';') {
                continue;
            }
            let start = self.peek().range;
            let (qualifiers, ty) = (self.qualifiers(false)?, self.type_name(start)?);
            members.push(self.variables(start, qualifiers, ty)?);
        }
        Ok(Members { name, members, head, end: self.since(start).end })
    }

    /// Older versions leave words such as `sample` free, so a qualifier must have a word after it.
    fn qualifiers(&mut self, may_stand_alone: bool) -> Parsed<Vec<Qualifier<'a>>> {
        let mut qualifiers = Vec::new();
        loop {
            let (word, after) = (*self.peek(), self.ahead(1));
            if after.is_mark(b'(') && word.is("layout") {
                self.position += 2;
                self.layout(&mut qualifiers)?;
                continue;
            }
            let is_followed = after.is_word() || (may_stand_alone && after.is_mark(b';'));
            if !is_followed {
                return Ok(qualifiers);
            }
            // naga finds out by itself what is not uniform.
            if word.is("nonuniformEXT") {
                self.next();
                continue;
            }
            let Some(keyword) = self.keyword(word.text) else { return Ok(qualifiers) };
            qualifiers.push(Qualifier::Keyword(keyword, self.next()));
        }
    }

    fn layout(&mut self, qualifiers: &mut Vec<Qualifier<'a>>) -> Parsed<()> {
        loop {
            let name = self.name()?;
            let value = self.eat_text("=").then(|| self.assignment()).transpose()?;
            qualifiers.push(Qualifier::Layout(name, value));
            if !self.eat(b',') {
                return self.expect(b')');
            }
        }
    }

    fn keyword(&mut self, word: &'a str) -> Option<TypeQualifierSpec> {
        // The `glsl` crate is slow to refuse a word, and most words here are these types.
        if word.starts_with("vec") || matches!(word, "float" | "int" | "void") {
            return None;
        }
        let parse = || in_compiler("glsl", || TypeQualifierSpec::parse(format!("{word} ;")).ok());
        self.keywords.entry(word).or_insert_with(parse).clone()
    }
}
