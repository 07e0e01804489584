//! Checks expressions: names, members, swizzles and indices here, and the rest by kind.

use tweakgen_schema::Scalar;

use super::{
    scopes::Symbol,
    state::{Checked, Checker, Reported},
};
use crate::{
    Diagnostic,
    glsl::{
        builtins, fold,
        qualifiers::Storage,
        syntax::{self, ExprKind, TextRange, Token},
        typed::{Expr, GlobalId, Op},
        types::{Name, Numeric, Type},
    },
    model::Number,
    suggest,
};

/// As many as a device has render targets or clip distances.
const BUILT_IN_ARRAY_LENGTH: u32 = 8;

impl<'a> Checker<'a> {
    pub(super) fn expression(&mut self, expression: &syntax::Expr<'a>) -> Checked<Expr> {
        let range = expression.range;
        match &expression.kind {
            ExprKind::Number(text) => match fold::parse_literal(text) {
                Some((scalar, number)) => {
                    Ok(Expr::literal(Type::vector(scalar, 1), [number].into(), range))
                }
                None => {
                    self.fail(range, format!("`{text}` is no number, or too large for its type"))
                }
            },
            ExprKind::Name(name) => self.name(name, range),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, range),
            ExprKind::Step { op, is_prefix, target } => self.step(*op, *is_prefix, target, range),
            ExprKind::Binary(op, operands) => {
                let (left, right) = (self.expression(&operands[0]), self.expression(&operands[1]));
                self.binary(*op, left?, right?, range)
            }
            ExprKind::Assign(op, operands) => self.assignment(*op, operands, range),
            ExprKind::Conditional(operands) => self.conditional(operands, range),
            ExprKind::Sequence(parts) => {
                let parts = self.expressions(parts)?;
                let ty = parts.last().map_or(Type::Void, |last| last.ty.clone());
                self.node(Op::Sequence, parts, ty, range)
            }
            ExprKind::Index(base, Some(index)) => self.index(base, index, range),
            ExprKind::Index(_, None) => self.fail(range, "expected an index between the brackets"),
            ExprKind::Field(base, field) => {
                let base = self.expression(base)?;
                self.field(base, *field, range)
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, range),
            ExprKind::List(_) => self.fail(range, "a list in braces cannot stand here"),
        }
    }

    /// Reports the errors of all of them.
    pub(super) fn expressions(&mut self, expressions: &[syntax::Expr<'a>]) -> Checked<Vec<Expr>> {
        let mut checked = Vec::with_capacity(expressions.len());
        for expression in expressions {
            checked.extend(self.expression(expression).ok());
        }
        if checked.len() == expressions.len() { Ok(checked) } else { Err(Reported) }
    }

    fn name(&mut self, name: &str, range: TextRange) -> Checked<Expr> {
        match self.scopes.variable(name) {
            Some(&Symbol::Local(id)) => {
                let local = &self.body.locals[id.0];
                Ok(Expr {
                    constant: local.constant.clone(),
                    ..Expr::leaf(Op::Local(id), local.ty.clone(), range)
                })
            }
            Some(&Symbol::Global(id)) => Ok(self.global(id, range)),
            Some(&Symbol::Member(id, index)) => {
                let block = self.global(id, range);
                self.member(block, index, range)
            }
            Some(_) => Err(Reported),
            None => self.built_in_name(name, range),
        }
    }

    fn built_in_name(&mut self, name: &str, range: TextRange) -> Checked<Expr> {
        if let Ok(is_true) = name.parse::<bool>() {
            return Ok(Expr::literal(Type::BOOL, [Number::Whole(is_true.into())].into(), range));
        }
        if name == "gl_WorkGroupSize" {
            return self.workgroup_size(range);
        }
        if let Some(limit) = builtins::limit(name) {
            let numbers = limit.iter().map(|&it| Number::Whole(it.into())).collect();
            return Ok(Expr::literal(
                Type::vector(Scalar::I32, limit.len() as u32),
                numbers,
                range,
            ));
        }
        match self.built_in_variable(&Name { text: name.into(), range }) {
            Some(id) => Ok(self.global(id, range)),
            None => self.undeclared("variable", name, range),
        }
    }

    pub(super) fn global(&mut self, id: GlobalId, range: TextRange) -> Expr {
        let global = &mut self.module.globals[id.0];
        global.is_used = true;
        let value = global.initialiser.as_ref().filter(|_| global.storage() == Storage::Const);
        let constant = value.and_then(|it| it.constant.clone());
        Expr { constant, ..Expr::leaf(Op::Global(id), global.variable.ty.clone(), range) }
    }

    fn member(&mut self, base: Expr, index: usize, range: TextRange) -> Checked<Expr> {
        let Type::Struct(body) = &base.ty else { return Err(Reported) };
        let ty = body.members[index].ty.clone();
        self.node(Op::Member(index), vec![base], ty, range)
    }

    fn field(&mut self, base: Expr, field: Token<'a>, range: TextRange) -> Checked<Expr> {
        let missing = |checker: &Self| {
            checker.error_at(field.range, format!("a `{}` has no member `{}`", base.ty, field.text))
        };
        match &base.ty {
            Type::Struct(body) => match body.position(field.text) {
                Some(index) => self.member(base, index, range),
                None => {
                    let nearest =
                        suggest::nearest(field.text, body.members.iter().map(|it| &*it.name.text));
                    let help = nearest.map(|it| format!("did you mean `{it}`?"));
                    self.report(Diagnostic { help, ..missing(self) })
                }
            },
            &Type::Numeric(Numeric { scalar, rows, columns: 1 }) => {
                let Some(components) = swizzle(field.text, rows) else {
                    return self.report(missing(self));
                };
                let ty = Type::vector(scalar, components.len() as u32);
                if rows == 1 && components.len() == 1 {
                    return Ok(base);
                }
                self.node(Op::Swizzle(components), vec![base], ty, range)
            }
            _ => self.report(missing(self)),
        }
    }

    fn index(
        &mut self,
        base: &syntax::Expr<'a>,
        index: &syntax::Expr<'a>,
        range: TextRange,
    ) -> Checked<Expr> {
        let (base, index) = (self.expression(base), self.expression(index));
        let (base, mut index) = (base?, index?);
        let Some((element, length)) = base.ty.element() else {
            return self.fail(base.range, format!("a `{}` cannot be indexed", base.ty));
        };
        match index.ty.numeric().filter(|it| it.is_scalar() && it.is_integer()) {
            Some(Numeric { scalar: Scalar::I32 | Scalar::U32, .. }) => {}
            Some(_) => index = self.cast(index, Scalar::I32)?,
            None => {
                return self.fail(
                    index.range,
                    format!("an index must be an integer, not a `{}`", index.ty),
                );
            }
        }
        let position = self.module.value_of(&index).map(|it| fold::whole(it[0]));
        if let Some(position) =
            position.filter(|&it| it < 0 || it >= length.unwrap_or(1 << 28).into())
        {
            return self
                .fail(index.range, format!("the index {position} is outside a `{}`", base.ty));
        }
        if length.is_none() && !element.has_opaque() {
            self.imply_length(&base, position.map(|it| it as u32 + 1))?;
        }
        self.node(Op::Index, vec![base, index], element, range)
    }

    /// An array with no length is as long as its highest constant index needs.
    fn imply_length(&mut self, array: &Expr, needed: Option<u32>) -> Checked<()> {
        let (length, needed) = match array.op {
            Op::Local(id) => (self.implied_local_lengths.entry(id.0), needed),
            Op::Global(id) if self.module.globals[id.0].block().is_none() => {
                let all = self.module.globals[id.0].built_in().map(|_| BUILT_IN_ARRAY_LENGTH);
                (self.implied_global_lengths.entry(id.0), needed.or(all))
            }
            _ => return Ok(()),
        };
        let Some(needed) = needed else {
            return self.fail(array.range, "an array without a length takes only constant indices");
        };
        length.and_modify(|length| *length = needed.max(*length)).or_insert(needed);
        Ok(())
    }

    /// `base.length()`
    pub(super) fn length(&mut self, base: &syntax::Expr<'a>, range: TextRange) -> Checked<Expr> {
        let base = self.expression(base)?;
        match base.ty.element() {
            Some((_, Some(length))) => {
                let length = Expr::literal(Type::INT, [Number::Whole(length.into())].into(), range);
                if base.has_effects {
                    self.node(Op::Sequence, vec![base, length], Type::INT, range)
                } else {
                    Ok(length)
                }
            }
            Some(_) if matches!(base.op, Op::Member(_)) => {
                self.node(Op::Length, vec![base], Type::INT, range)
            }
            _ => self.fail(range, format!("a `{}` has no length", base.ty)),
        }
    }
}

fn swizzle(letters: &str, rows: u32) -> Option<Vec<u32>> {
    let components = |set: &[u8]| {
        let position = |letter| set[..rows as usize].iter().position(|&it| it == letter);
        letters
            .bytes()
            .map(|letter| position(letter).map(|it| it as u32))
            .collect::<Option<Vec<_>>>()
    };
    [b"xyzw", b"rgba", b"stpq"]
        .into_iter()
        .find_map(|set| components(set))
        .filter(|all| all.len() <= 4)
}
