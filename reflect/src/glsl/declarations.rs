//! Reads a stage's functions and declarations. Names stay tokens, which know their places.

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use super::{
    evaluate::Constants,
    qualifiers::{Qualifiers, Storage, qualifier_count},
    tokens::{Token, Tokens as _, supplied},
    top_level::{TopLevel, top_level},
    types::{Struct, Type, Variable},
};
use crate::{Diagnostic, diagnostic::Fallible, limits, model::Stage, source::MappedText};

pub(super) enum GlslItem {
    /// With its body or as a prototype.
    Function(Vec<Token>),
    /// A struct's definition, with its tokens.
    Struct(Rc<Struct>, Vec<Token>),
    Variable(Variable),
    Block(Block),
    /// Such as `layout(local_size_x = 8) in;`.
    Qualifiers(Qualifiers, Token),
}

pub(super) struct Block {
    pub qualifiers: Qualifiers,
    pub body: Rc<Struct>,
    pub instance: Option<Variable>,
}

pub(super) struct Reader<'a> {
    pub source: &'a MappedText,
    pub stage: Stage,
    /// Numbers for constants, in place of their initialisers.
    pub values: &'a BTreeMap<String, Vec<f64>>,
    pub constants: Constants,
    pub structs: HashMap<Rc<str>, Rc<Struct>>,
}

impl Reader<'_> {
    pub fn items(&mut self, tokens: &[Token]) -> Fallible<Vec<GlslItem>> {
        let mut items = Vec::new();
        for TopLevel { tokens, head, is_function, is_whole, .. } in top_level(tokens) {
            if !is_whole {
                return Err(
                    self.error(&tokens[tokens.len() - 1], "expected `;` or a closing bracket")
                );
            } else if is_function {
                items.push(GlslItem::Function(tokens[qualifier_count(head)..].to_vec()));
            } else if tokens.len() > 1 {
                self.declaration(tokens, &mut items)?;
            }
            if items.len() > limits::DECLARATIONS {
                let message =
                    format!("a shader may have at most {} declarations", limits::DECLARATIONS);
                return Err(self.error(&tokens[0], &message));
            }
        }
        Ok(items)
    }

    fn error(&self, at: &Token, message: &str) -> Box<Diagnostic> {
        Diagnostic::error(&self.source.locate(at.origin.clone()), message).into()
    }

    /// `tokens` end in their `;`.
    fn declaration(&mut self, tokens: &[Token], items: &mut Vec<GlslItem>) -> Fallible<()> {
        let qualified = qualifier_count(tokens);
        let qualifiers = self.qualifiers(&tokens[..qualified])?;
        let rest = &tokens[qualified..];
        let is_struct = rest[0].is("struct");
        let open = rest
            .iter()
            .take(3)
            .position(|token| token.is("{"))
            .filter(|&open| open == 1 || is_struct);
        let Some(open) = open else {
            match rest.len() {
                1 => items.push(GlslItem::Qualifiers(qualifiers, tokens[0].clone())),
                // `invariant gl_Position;`
                2 if qualified > 0 => {}
                _ => items.extend(
                    self.variables(tokens, &rest[..1], &rest[1..], &qualifiers)?
                        .into_iter()
                        .map(GlslItem::Variable),
                ),
            }
            return Ok(());
        };
        let close = rest.closing(open);
        let name = if is_struct && open == 1 {
            rest[0].renamed(&format!("Unnamed{}", self.structs.len()))
        } else {
            rest[open - 1].clone()
        };
        let mut members = Vec::new();
        let mut start = open + 1;
        while start < close {
            let member = &rest[start..=rest.end_from(start, &[";"]).min(close)];
            let qualified = qualifier_count(member);
            if member.len() < qualified + 3
                || !member[member.len() - 1].is(";")
                || member[qualified].is("struct")
            {
                return Err(self.error(&member[0], "expected a member: a type, a name and `;`"));
            }
            let qualifiers = self.qualifiers(&member[..qualified])?;
            members.extend(self.variables(
                member,
                &member[qualified..=qualified],
                &member[qualified + 1..],
                &qualifiers,
            )?);
            start += member.len();
        }
        if members.is_empty() {
            return Err(self.error(&name, "it needs at least one member"));
        }
        let body = Rc::new(Struct {
            name: name.clone(),
            members,
            head: tokens[..=qualified + open].origin(),
            end: rest[close].origin.end,
        });
        let after = &rest[close + 1..];
        let outer = self.structs.insert(name.text.clone(), body.clone());
        let mut variables = if after.len() > 1 {
            self.variables(after, std::slice::from_ref(&name), after, &qualifiers)?
        } else {
            Vec::new()
        };
        if is_struct {
            items.push(GlslItem::Struct(
                body,
                [&[rest[0].clone(), name], &rest[open..=close], &after[after.len() - 1..]].concat(),
            ));
            items.extend(variables.into_iter().map(GlslItem::Variable));
        } else {
            // A block's name is no type.
            self.structs.remove(&name.text);
            self.structs.extend(outer.map(|outer| (name.text.clone(), outer)));
            items.push(GlslItem::Block(Block { qualifiers, body, instance: variables.pop() }));
        }
        Ok(())
    }

    /// `rest` follows the type's name, and ends in `;`.
    fn variables(
        &mut self,
        statement: &[Token],
        name: &[Token],
        mut rest: &[Token],
        qualifiers: &Qualifiers,
    ) -> Fallible<Vec<Variable>> {
        let shared_brackets = &rest[..rest.past_brackets(0)];
        rest = &rest[shared_brackets.len()..];
        let base = self
            .structs
            .get(&name[0].text)
            .cloned()
            .map(Type::Struct)
            .or_else(|| Type::builtin(&name[0].text));
        let base = base.unwrap_or_else(|| Type::Opaque(name[0].text.clone()));
        let whole = statement.origin();
        let (mut variables, mut extent_start) = (Vec::new(), whole.start);
        while let Some(first) = rest.first() {
            let end = rest.end_from(0, &[",", ";"]).min(rest.len() - 1);
            let own_end = rest.past_brackets(1);
            let brackets = [&rest[1..own_end], shared_brackets].concat();
            let initialiser = match rest.get(own_end..end) {
                Some([]) if first.is_word() => None,
                Some([equals, value @ ..])
                    if first.is_word() && equals.is("=") && !value.is_empty() =>
                {
                    Some(value.to_vec())
                }
                _ => {
                    return Err(self
                        .error(first, &format!("expected a declaration, found `{}`", first.text)));
                }
            };
            let ty = self.with_brackets(base.clone(), &brackets);
            let given =
                self.values.get(&*first.text).filter(|_| qualifiers.storage == Storage::Const);
            let initialiser =
                given.map(|numbers| supplied(&ty.literal(numbers), &first.origin)).or(initialiser);
            let value = initialiser
                .as_ref()
                .filter(|_| qualifiers.storage == Storage::Const && !matches!(ty, Type::Array(..)));
            self.constants.0.extend(
                value
                    .and_then(|value| self.constants.typed(value, &ty))
                    .map(|numbers| (first.text.clone(), numbers)),
            );
            variables.push(Variable {
                name: first.clone(),
                ty,
                qualifiers: qualifiers.clone(),
                declarator: [name, std::slice::from_ref(first), &brackets].concat(),
                initialiser,
                extent: extent_start..rest[end].origin.end,
                statement: whole.clone(),
            });
            rest = &rest[end + 1..];
            extent_start = rest.first().map_or(0, |next| next.origin.start);
        }
        Ok(variables)
    }

    /// A length that cannot be worked out here makes the type one that only naga knows.
    fn with_brackets(&self, element: Type, brackets: &[Token]) -> Type {
        if brackets.len() < 2 {
            return element;
        }
        let close = brackets.closing(0);
        let element = Box::new(self.with_brackets(element, &brackets[close + 1..]));
        match self.constants.whole(&brackets[1..close]).filter(|&count| count > 0) {
            None if close > 1 => {
                Type::Opaque(format!("{}{}", element.name(), brackets[..=close].spelling()).into())
            }
            count => Type::Array(element, count),
        }
    }

    fn qualifiers(&self, tokens: &[Token]) -> Fallible<Qualifiers> {
        Qualifiers::read(tokens, &|tokens| self.constants.whole(tokens), self.stage).ok_or_else(|| {
            let message = "these qualifiers cannot be read; a value in `layout` must be a constant whole number";
            self.error(&tokens[0], message)
        })
    }
}
