//! Resolves types and qualifiers, and defines structs.

use std::{collections::HashSet, rc::Rc};

use super::{
    scopes::Symbol,
    state::{Checked, Checker, Reported},
};
use crate::{
    glsl::{
        builtins,
        qualifiers::Qualifiers,
        syntax::{self, BaseType, Members, Qualifier, TextRange, TypeName},
        types::{Name, Struct, Type, Variable},
    },
    limits,
};

/// 1 GiB of floats.
const MOST_NUMBERS: usize = 1 << 28;

impl<'a> Checker<'a> {
    pub(super) fn qualifiers(&mut self, written: &[Qualifier<'a>]) -> Checked<Qualifiers> {
        let mut qualifiers = Qualifiers::default();
        for qualifier in written {
            let (Qualifier::Keyword(_, word) | Qualifier::Layout(word, _)) = qualifier;
            let is_supported = match qualifier {
                Qualifier::Keyword(keyword, _) => qualifiers.add(keyword, self.input.stage),
                Qualifier::Layout(name, value) => {
                    let value = value.as_ref().map(|it| self.layout_value(it)).transpose()?;
                    qualifiers.layout.push((name.text.to_lowercase(), value));
                    builtins::why_missing(name.text).is_none()
                }
            };
            if !is_supported {
                return self.undeclared("qualifier", word.text, word.range);
            }
        }
        Ok(qualifiers)
    }

    fn layout_value(&mut self, value: &syntax::Expr<'a>) -> Checked<u32> {
        let value = self.expression(value)?;
        let number = self.constant_integer(&value, "a value in `layout`")?;
        u32::try_from(number)
            .or_else(|_| self.fail(value.range, "a value in `layout` cannot be negative"))
    }

    pub(super) fn find_type(&self, name: &str) -> Checked<Option<Type>> {
        if let Some(ty) = Type::built_in(name).filter(|it| !it.has_opaque()) {
            return Ok(Some(ty));
        }
        match self.scopes.type_symbol(name) {
            Some(Symbol::Struct(ty)) => Ok(Some(ty.clone())),
            Some(_) => Err(Reported),
            None => Ok(Type::built_in(name)),
        }
    }

    pub(super) fn type_name(&mut self, name: &TypeName<'a>) -> Checked<Type> {
        let base = match &name.base {
            BaseType::Named(word) => match self.find_type(word.text)? {
                Some(ty) => ty,
                None => self.undeclared("type", word.text, word.range)?,
            },
            BaseType::Struct(members) => self.define_struct(members)?,
            BaseType::Block(members) => {
                let error = self.error_at(members.name.range, "a block cannot stand here");
                self.report(
                    error.help("write `struct` before the name, or a qualifier such as `uniform`"),
                )?
            }
        };
        self.with_lengths(base, &name.lengths)
    }

    pub(super) fn with_lengths(
        &mut self,
        mut ty: Type,
        lengths: &[Option<syntax::Expr<'a>>],
    ) -> Checked<Type> {
        for written in lengths.iter().rev() {
            ty = self.array_of(ty, written.as_ref())?;
        }
        Ok(ty)
    }

    pub(super) fn array_of(
        &mut self,
        element: Type,
        length: Option<&syntax::Expr<'a>>,
    ) -> Checked<Type> {
        let mut count = None;
        if let Some(length) = length {
            let value = self.expression(length)?;
            match self.constant_integer(&value, "the length of an array")? {
                number @ 1..=0x7fff_ffff => count = Some(number as u32),
                _ => return self.fail(length.range, "the length of an array must be positive"),
            }
        }
        let ty = Type::Array(Rc::new(element), count);
        self.check_size(&ty, length.map(|it| it.range).unwrap_or_default())?;
        Ok(ty)
    }

    fn check_size(&mut self, ty: &Type, range: TextRange) -> Checked<()> {
        let totals = ty.totals();
        let message = if totals.depth > limits::NESTING {
            format!("this type is nested more than {} levels deep", limits::NESTING)
        } else if totals.members > limits::MEMBERS {
            format!("with the structs inside it, this has more than {} members", limits::MEMBERS)
        } else if totals.numbers > MOST_NUMBERS {
            "this type is larger than 1 GiB".to_owned()
        } else {
            return Ok(());
        };
        self.fail(range, message)
    }

    fn define_struct(&mut self, members: &Members<'a>) -> Checked<Type> {
        let mut name = Name::from(members.name);
        if members.name.is("struct") {
            name.text = format!("Unnamed{}", self.module.structs.len()).into();
        }
        let body = self.members(name, members);
        if let Ok(body) = &body
            && self.scopes.is_global()
        {
            self.module.structs.push(body.clone());
        }
        let ty = body.map(Type::Struct);
        let symbol = ty.as_ref().map_or(Symbol::Invalid, |ty| Symbol::Struct(ty.clone()));
        if !members.name.is("struct") {
            self.declare(members.name, symbol);
        }
        ty
    }

    /// The body of a struct or a block.
    pub(super) fn members(&mut self, name: Name, written: &Members<'a>) -> Checked<Rc<Struct>> {
        let (mut members, mut names) = (Vec::new(), HashSet::new());
        for declaration in &written.members {
            let Some(base) = &declaration.ty else { continue };
            let (qualifiers, base) =
                (self.qualifiers(&declaration.qualifiers)?, self.type_name(base)?);
            for declarator in &declaration.declarators {
                let (word, ty) =
                    (declarator.name, self.with_lengths(base.clone(), &declarator.lengths)?);
                self.refuse_void(&ty, word.range)?;
                if !names.insert(word.text) {
                    return self
                        .fail(word.range, format!("the member `{}` is declared twice", word.text));
                }
                if let Some(value) = &declarator.initialiser {
                    let error = self.error_at(value.range, "a member cannot have an initialiser");
                    return self.report(error.help("give a default with `// @default`"));
                }
                let (extent, statement) = (declarator.extent, declaration.range);
                let bare = Variable::bare(word.into(), ty, qualifiers.clone());
                members.push(Variable { extent, statement, ..bare });
            }
        }
        if members.is_empty() {
            return self.fail(name.range, format!("`{}` needs at least one member", name.text));
        }
        let mut body = Struct::new(name, members);
        (body.head, body.end) = (written.head, written.end);
        let body = Rc::new(body);
        self.check_size(&Type::Struct(body.clone()), written.name.range)?;
        Ok(body)
    }

    pub(super) fn refuse_void(&mut self, ty: &Type, range: TextRange) -> Checked<()> {
        match ty.leaf() {
            Type::Void => self.fail(range, "only a function can have the type `void`"),
            _ => Ok(()),
        }
    }

    /// Released versions took a global that is declared twice, so that is only a warning.
    pub(super) fn declare(&mut self, name: syntax::Token<'a>, symbol: Symbol) {
        if self.scopes.declare(name.text, symbol).is_some() {
            let message = format!("`{}` is declared twice in this scope", name.text);
            if self.scopes.is_global() {
                self.warn(name.range, message);
            } else {
                let _ = self.fail::<()>(name.range, message);
            }
        }
    }
}
