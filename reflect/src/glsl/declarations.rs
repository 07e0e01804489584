//! Splits a stage into functions and declarations. The `glsl` crate reads qualifiers and constant
//! expressions; names stay tokens, since it keeps no places.

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use glsl::{
    parser::Parse as _,
    syntax::{
        InterpolationQualifier as Interpolation, LayoutQualifierSpec, StorageQualifier as S,
        TypeQualifier, TypeQualifierSpec,
    },
};

use super::{
    Fallible,
    evaluate::Constants,
    tokens::{Token, Tokens as _, replace, supplied},
    types::{Qualifiers, Storage, Struct, Type, Variable},
};
use crate::{Diagnostic, limits, model::Stage, source::MappedText};

pub(super) const QUALIFIERS: [&str; 22] = [
    "const",
    "in",
    "out",
    "inout",
    "uniform",
    "buffer",
    "shared",
    "attribute",
    "varying",
    "flat",
    "smooth",
    "noperspective",
    "centroid",
    "sample",
    "invariant",
    "precise",
    "coherent",
    "volatile",
    "restrict",
    "readonly",
    "writeonly",
    "layout",
];

pub(super) enum Item {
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
    pub fn items(&mut self, tokens: &[Token]) -> Fallible<Vec<Item>> {
        let (mut items, mut start) = (Vec::new(), 0);
        while start < tokens.len() {
            let rest = &tokens[start..];
            let head = &rest[..rest.end_from(0, &[";", "{", "="])];
            let qualified = qualifier_count(head);
            let is_function =
                head.last().is_some_and(|last| last.is(")")) && head.len() > qualified;
            let end = match rest.get(head.len()) {
                Some(brace) if is_function && brace.is("{") => rest.closing(head.len()),
                _ => rest.end_from(0, &[";"]),
            };
            match rest.get(end) {
                Some(last) if last.is(";") || (is_function && last.is("}")) => {}
                found => {
                    return Err(self.error(
                        found.unwrap_or(&rest[rest.len() - 1]),
                        "expected `;` or a closing bracket",
                    ));
                }
            }
            if is_function {
                items.push(Item::Function(rest[qualified..=end].to_vec()));
            } else if end > 0 {
                self.declaration(&rest[..=end], &mut items)?;
            }
            if items.len() > limits::DECLARATIONS {
                return Err(self.error(
                    &rest[0],
                    &format!("a shader may have at most {} declarations", limits::DECLARATIONS),
                ));
            }
            start += end + 1;
        }
        Ok(items)
    }

    fn error(&self, at: &Token, message: &str) -> Box<Diagnostic> {
        Diagnostic::error(&self.source.locate(at.origin.clone()), message).into()
    }

    /// `tokens` end in their `;`.
    fn declaration(&mut self, tokens: &[Token], items: &mut Vec<Item>) -> Fallible<()> {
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
                1 => items.push(Item::Qualifiers(qualifiers, tokens[0].clone())),
                // `invariant gl_Position;`
                2 if qualified > 0 => {}
                _ => items.extend(
                    self.variables(tokens, &rest[..1], &rest[1..], &qualifiers)?
                        .into_iter()
                        .map(Item::Variable),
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
            head: tokens[0].origin.start..rest[open].origin.end,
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
            items.push(Item::Struct(
                body,
                [&[rest[0].clone(), name], &rest[open..=close], &after[after.len() - 1..]].concat(),
            ));
            items.extend(variables.into_iter().map(Item::Variable));
        } else {
            // A block's name is no type.
            self.structs.remove(&name.text);
            self.structs.extend(outer.map(|outer| (name.text.clone(), outer)));
            items.push(Item::Block(Block { qualifiers, body, instance: variables.pop() }));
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
        let (shared_brackets, _) = rest.split_at(bracket_count(rest));
        rest = &rest[shared_brackets.len()..];
        let base = self
            .structs
            .get(&name[0].text)
            .cloned()
            .map(Type::Struct)
            .or_else(|| Type::builtin(&name[0].text));
        let base = base.unwrap_or_else(|| Type::Opaque(name[0].text.clone()));
        let whole = statement[0].origin.start..statement[statement.len() - 1].origin.end;
        let (mut variables, mut extent_start) = (Vec::new(), whole.start);
        while let [first, after @ ..] = rest {
            let end = rest.end_from(0, &[",", ";"]).min(rest.len() - 1);
            let brackets = [&after[..bracket_count(after)], shared_brackets].concat();
            let initialiser = match rest.get(1 + bracket_count(after)..end) {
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
        let mut read = Qualifiers::default();
        let Some(first) = tokens.first() else { return Ok(read) };
        let folded = replace(tokens, |index| {
            let end = tokens.end_from(index, &[","]);
            (index > 0 && tokens[index - 1].is("=")).then(|| {
                (
                    supplied(
                        &self
                            .constants
                            .whole(&tokens[index..end])
                            .map_or("?".to_owned(), |it| format!("{it}u")),
                        &first.origin,
                    ),
                    end,
                )
            })
        });
        let parsed = TypeQualifier::parse(folded.spelling() + " ;").ok().filter(|parsed| {
            parsed.qualifiers.0.len() == folded.iter().filter(|it| it.is_any(&QUALIFIERS)).count()
                || folded.has("shared")
        });
        let parsed = parsed.ok_or_else(|| self.error(first, "these qualifiers cannot be read; a value in `layout` must be a constant whole number"))?;
        for qualifier in parsed.qualifiers {
            match qualifier {
                TypeQualifierSpec::Storage(storage) => match storage {
                    S::Const => read.storage = Storage::Const,
                    S::Varying if self.stage == Stage::Vertex => read.storage = Storage::Out,
                    S::In | S::Attribute | S::Varying => read.storage = Storage::In,
                    S::Out => read.storage = Storage::Out,
                    S::Uniform => read.storage = Storage::Uniform,
                    S::Buffer => read.storage = Storage::Buffer,
                    S::Shared => read.storage = Storage::Shared,
                    S::Centroid => read.interpolation.push("centroid"),
                    S::Sample => read.interpolation.push("sample"),
                    S::ReadOnly => read.access.push("readonly"),
                    S::WriteOnly => read.access.push("writeonly"),
                    _ => {}
                },
                TypeQualifierSpec::Interpolation(Interpolation::Flat) => {
                    read.interpolation.insert(0, "flat")
                }
                TypeQualifierSpec::Interpolation(Interpolation::NoPerspective) => {
                    read.interpolation.insert(0, "noperspective")
                }
                TypeQualifierSpec::Layout(layout) => {
                    read.layout.extend(layout.ids.into_iter().filter_map(|entry| match entry {
                        LayoutQualifierSpec::Identifier(name, value) => {
                            let value = value.and_then(|value| {
                                if let glsl::syntax::Expr::UIntConst(value) = *value {
                                    Some(value)
                                } else {
                                    None
                                }
                            });
                            Some((name.0.to_lowercase(), value))
                        }
                        LayoutQualifierSpec::Shared => None,
                    }))
                }
                _ => {}
            }
        }
        Ok(read)
    }
}

/// How many of the first tokens are qualifiers.
pub(super) fn qualifier_count(tokens: &[Token]) -> usize {
    let mut count = 0;
    while tokens.get(count).is_some_and(|token| token.is_any(&QUALIFIERS)) {
        count = if tokens[count].is("layout") && tokens.is_at(count + 1, "(") {
            tokens.closing(count + 1) + 1
        } else {
            count + 1
        };
    }
    count.min(tokens.len().saturating_sub(1))
}

/// How many of the first tokens are in square brackets.
pub(super) fn bracket_count(tokens: &[Token]) -> usize {
    let mut count = 0;
    while tokens.is_at(count, "[") {
        count = tokens.closing(count) + 1;
    }
    count
}
