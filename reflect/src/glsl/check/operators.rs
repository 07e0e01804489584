//! Checks operators and assignments.

use super::{
    conversions::common_scalar,
    state::{Checked, Checker},
};
use crate::{
    glsl::{
        fold,
        syntax::{self, BinaryOp, TextRange, UnaryOp},
        typed::{Expr, Op},
        types::{Numeric, Type},
    },
    model::Number,
};

const BOOL: Numeric = Numeric::vector(tweakgen_schema::Scalar::Bool, 1);

/// The types that the operands are converted to, and the type of the result.
fn operator_types(op: BinaryOp, left: Numeric, right: Numeric) -> Option<[Numeric; 3]> {
    use BinaryOp as B;
    let has_same_shape = (left.rows, left.columns) == (right.rows, right.columns);
    if let B::ShiftLeft | B::ShiftRight = op {
        let fits = left.is_integer() && right.is_integer() && (has_same_shape || right.is_scalar());
        return fits.then_some([left, right, left]);
    }
    let scalar = common_scalar(left, right)?;
    let (left, right) = (left.with(scalar), right.with(scalar));
    let is_number = scalar != BOOL.scalar;
    let result = match op {
        B::And | B::Or | B::Xor => (left == BOOL && right == BOOL).then_some(BOOL)?,
        B::Equal | B::NotEqual => has_same_shape.then_some(BOOL)?,
        B::Less | B::Greater | B::LessEqual | B::GreaterEqual => {
            (is_number && has_same_shape && left.is_scalar()).then_some(BOOL)?
        }
        B::BitAnd | B::BitOr | B::BitXor | B::Remainder if !left.is_integer() => return None,
        _ if !is_number => return None,
        _ if left.is_scalar() => right,
        _ if right.is_scalar() => left,
        B::Multiply if left.is_matrix() => {
            (left.columns == right.rows).then_some(Numeric { columns: right.columns, ..left })?
        }
        B::Multiply if right.is_matrix() => {
            (left.rows == right.rows).then_some(Numeric::vector(scalar, right.columns))?
        }
        _ => has_same_shape.then_some(left)?,
    };
    Some([left, right, result])
}

/// What GLSL refuses and a released tweakgen takes, as [`operator_types`] gives it, with advice.
fn tolerated(op: BinaryOp, left: Numeric, right: Numeric) -> Option<([Numeric; 3], &'static str)> {
    use BinaryOp as B;
    if left.is_matrix() || right.is_matrix() {
        return None;
    }
    let as_sum = operator_types(B::Add, left, right);
    match op {
        B::Remainder => {
            Some((as_sum?, "use `mod` for floats, whose result has the divisor's sign"))
        }
        B::BitAnd | B::BitOr if left == right && left.scalar == BOOL.scalar => {
            Some(([left; 3], "use `&&` or `||`"))
        }
        B::Less | B::Greater | B::LessEqual | B::GreaterEqual if left.rows == right.rows => {
            let [both, ..] = as_sum?;
            Some((
                [both, both, both.with(BOOL.scalar)],
                "compare vectors with `lessThan` and the like",
            ))
        }
        _ => None,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn unary(
        &mut self,
        op: UnaryOp,
        operand: &syntax::Expr<'a>,
        range: TextRange,
    ) -> Checked<Expr> {
        let operand = self.expression(operand)?;
        let fits = operand.ty.numeric().is_some_and(|it| match op {
            UnaryOp::Plus | UnaryOp::Negate => it.scalar != BOOL.scalar,
            UnaryOp::Not => it.scalar == BOOL.scalar,
            UnaryOp::Complement => it.is_integer(),
        });
        if !fits {
            return self.fail(
                range,
                format!("`{}` cannot be applied to a `{}`", op.spelling(), operand.ty),
            );
        }
        let ty = operand.ty.clone();
        self.node(Op::Unary(op), vec![operand], ty, range)
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
        range: TextRange,
    ) -> Checked<Expr> {
        let is_comparable =
            left.ty.numeric().is_none() && left.ty.has_data() && !left.ty.has_opaque();
        if matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) && is_comparable {
            let right = self.convert(right, &left.ty)?;
            return self.node(Op::Binary(op), vec![left, right], Type::BOOL, range);
        }
        let [left_type, right_type, result] = self.operand_types(op, &left, &right, range)?;
        let operands =
            vec![self.cast(left, left_type.scalar)?, self.cast(right, right_type.scalar)?];
        self.node(Op::Binary(op), operands, Type::Numeric(result), range)
    }

    fn operand_types(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        range: TextRange,
    ) -> Checked<[Numeric; 3]> {
        let numeric = left.ty.numeric().zip(right.ty.numeric());
        if let Some(types) = numeric.and_then(|(left, right)| operator_types(op, left, right)) {
            return Ok(types);
        }
        let message = format!(
            "`{}` cannot be applied to a `{}` and a `{}`",
            op.spelling(),
            left.ty,
            right.ty
        );
        let Some((types, help)) = numeric.and_then(|(left, right)| tolerated(op, left, right))
        else {
            return self.fail(range, message);
        };
        self.warn(range, format!("in GLSL, {message}")).help = Some(help.to_owned());
        Ok(types)
    }

    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        [target, value]: &[syntax::Expr<'a>; 2],
        range: TextRange,
    ) -> Checked<Expr> {
        let (target, value) = (self.expression(target), self.expression(value));
        let (target, value) = (target?, value?);
        self.write_to(&target)?;
        let value = match op {
            None => self.convert(value, &target.ty)?,
            Some(op) => {
                let [_, right, result] = self.operand_types(op, &target, &value, range)?;
                if Type::Numeric(result) != target.ty {
                    let message = format!(
                        "`{}=` gives a `{result}` here, which a `{}` cannot hold",
                        op.spelling(),
                        target.ty
                    );
                    return self.fail(range, message);
                }
                self.cast(value, right.scalar)?
            }
        };
        self.effect(Op::Assign(op), target, value, range)
    }

    pub(super) fn step(
        &mut self,
        op: BinaryOp,
        is_prefix: bool,
        target: &syntax::Expr<'a>,
        range: TextRange,
    ) -> Checked<Expr> {
        let target = self.expression(target)?;
        self.write_to(&target)?;
        let Some(Numeric { scalar, .. }) =
            target.ty.numeric().filter(|it| it.scalar != BOOL.scalar)
        else {
            return self.fail(
                range,
                format!("`{0}{0}` cannot be applied to a `{1}`", op.spelling(), target.ty),
            );
        };
        let one = Expr::literal(
            Type::vector(scalar, 1),
            [fold::convert(Number::Whole(1), scalar)].into(),
            range,
        );
        self.effect(
            if is_prefix { Op::Assign(Some(op)) } else { Op::Postfix(op) },
            target,
            one,
            range,
        )
    }

    pub(super) fn effect(
        &mut self,
        op: Op,
        target: Expr,
        value: Expr,
        range: TextRange,
    ) -> Checked<Expr> {
        let ty = target.ty.clone();
        Ok(Expr { has_effects: true, ..self.node(op, vec![target, value], ty, range)? })
    }

    pub(super) fn conditional(
        &mut self,
        [condition, accept, reject]: &[syntax::Expr<'a>; 3],
        range: TextRange,
    ) -> Checked<Expr> {
        let (condition, accept, reject) =
            (self.condition(condition), self.expression(accept), self.expression(reject));
        let (condition, mut accept, mut reject) = (condition?, accept?, reject?);
        if let Some((left, right)) = accept.ty.numeric().zip(reject.ty.numeric())
            && let Some(scalar) = common_scalar(left, right)
        {
            (accept, reject) = (self.cast(accept, scalar)?, self.cast(reject, scalar)?);
        }
        if accept.ty != reject.ty || accept.ty.has_opaque() || !accept.ty.is_sized() {
            return self.fail(
                range,
                format!("`?:` cannot choose between a `{}` and a `{}`", accept.ty, reject.ty),
            );
        }
        let ty = accept.ty.clone();
        self.node(Op::Conditional, vec![condition, accept, reject], ty, range)
    }
}
