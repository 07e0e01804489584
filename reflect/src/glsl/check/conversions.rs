//! Implicit conversions.

use tweakgen_schema::Scalar;

use super::state::{Checked, Checker};
use crate::glsl::{
    typed::{Expr, Op},
    types::{Numeric, Type},
};

/// An integer converts to each later one.
const INTEGERS: [Scalar; 6] =
    [Scalar::I16, Scalar::U16, Scalar::I32, Scalar::U32, Scalar::I64, Scalar::U64];

/// How far an implicit conversion goes, which ranks overloads. `None` if there is none.
fn scalar_distance(from: Scalar, to: Scalar) -> Option<u32> {
    if from == to {
        return Some(0);
    }
    let rank = |scalar| INTEGERS.iter().position(|it| *it == scalar);
    match (rank(from), rank(to)) {
        (Some(from), Some(to)) => (from < to).then_some(3),
        (Some(_), None) if to.is_float() && from.size() <= to.size() => {
            Some(if to == Scalar::F64 { 4 } else { 2 })
        }
        _ => (from.is_float() && to.is_float() && from.size() < to.size()).then_some(1),
    }
}

pub(super) fn distance(from: &Type, to: &Type) -> Option<u32> {
    match (from, to) {
        (Type::Numeric(from), Type::Numeric(to))
            if from.rows == to.rows && from.columns == to.columns =>
        {
            scalar_distance(from.scalar, to.scalar)
        }
        (Type::Numeric(_), _) => None,
        _ => (from == to).then_some(0),
    }
}

/// The scalar that two operands are converted to.
pub(super) fn common_scalar(left: Numeric, right: Numeric) -> Option<Scalar> {
    let (left, right) = (left.scalar, right.scalar);
    if left == right {
        return Some(left);
    }
    let takes_both =
        |to: &Scalar| scalar_distance(left, *to).and(scalar_distance(right, *to)).is_some();
    [left, right, Scalar::F32, Scalar::F64].into_iter().find(takes_both)
}

impl Checker<'_> {
    pub(super) fn convert(&mut self, value: Expr, to: &Type) -> Checked<Expr> {
        match (distance(&value.ty, to), to) {
            (Some(_), Type::Numeric(to)) => self.cast(value, to.scalar),
            (Some(_), _) if to.is_sized() => Ok(value),
            _ => {
                let mut error = self
                    .error_at(value.range, format!("expected a `{to}`, found a `{}`", value.ty));
                let counts = value
                    .ty
                    .numeric()
                    .zip(to.numeric())
                    .map(|(from, to)| (from.count(), to.count()));
                if counts.is_some_and(|(from, to)| from == 1 || from >= to) {
                    error = error.help(format!("convert it with `{to}(…)`"));
                }
                self.report(error)
            }
        }
    }

    /// Numbers with another scalar.
    pub(super) fn cast(&mut self, value: Expr, scalar: Scalar) -> Checked<Expr> {
        match value.ty {
            Type::Numeric(from) if from.scalar != scalar => {
                let range = value.range;
                self.node(Op::Construct, vec![value], Type::Numeric(from.with(scalar)), range)
            }
            _ => Ok(value),
        }
    }
}
