//! Works out constant expressions.
//!
//! WGSL refuses a constant that overflows or divides by zero, and GLSL does not. So no constant
//! expression reaches naga but as its result.

mod functions;
mod numbers;

use tweakgen_schema::Scalar;

pub(super) use self::numbers::{convert, parse_literal, whole};
use super::{
    syntax::{BinaryOp, UnaryOp},
    typed::{Constant, Expr, Op, SpecialisationSet},
    types::{Numeric, Type},
};
use crate::model::Number;

/// The value of an expression whose operands are all constant.
pub(super) fn fold(expression: &Expr) -> Option<Constant> {
    let mut depends_on = SpecialisationSet::default();
    let mut values = Vec::new();
    for operand in &expression.operands {
        let constant = operand.constant.as_ref()?;
        depends_on.0 |= constant.depends_on.0;
        values.push(&*constant.numbers);
    }
    let (operands, result) = (&expression.operands, expression.ty.numeric());
    let count = || expression.ty.totals().numbers;
    let numbers = match (&expression.op, &values[..]) {
        (Op::Member(index), [whole]) => {
            let Type::Struct(body) = &operands[0].ty else { return None };
            let start = body.members[..*index].iter().map(|it| it.ty.totals().numbers).sum();
            whole.get(start..start + count())?.to_vec()
        }
        (Op::Swizzle(components), [vector]) => {
            components.iter().map(|&component| vector[component as usize]).collect()
        }
        (Op::Index, [all, [index]]) => {
            all.chunks(count()).nth(usize::try_from(whole(*index)).ok()?)?.to_vec()
        }
        (Op::Unary(op), [operand]) => {
            let scalar = result?.scalar;
            operand.iter().map(|&number| unary(*op, scalar, number)).collect()
        }
        (Op::Binary(BinaryOp::Equal), [left, right]) => vec![truth(left == right)],
        (Op::Binary(BinaryOp::NotEqual), [left, right]) => vec![truth(left != right)],
        (Op::Binary(op), [left, right]) => {
            let types = (operands[0].ty.numeric()?, operands[1].ty.numeric()?);
            binary(*op, types, left, right, result?)
        }
        (Op::Conditional, [[condition], accept, reject]) => {
            if whole(*condition) != 0 {
                accept.to_vec()
            } else {
                reject.to_vec()
            }
        }
        (Op::Sequence, [.., last]) => last.to_vec(),
        (Op::Construct, _) => match result {
            Some(result) => construct(result, operands[0].ty.numeric()?, &values),
            None => values.concat(),
        },
        (Op::BuiltIn(function, _), [_, ..]) => {
            functions::call(function, operands[0].ty.numeric()?, &values, result?)?
        }
        _ => return None,
    };
    Some(Constant { numbers: numbers.into(), depends_on })
}

fn truth(is_true: bool) -> Number {
    Number::Whole(is_true.into())
}

fn unary(op: UnaryOp, scalar: Scalar, number: Number) -> Number {
    match (op, number) {
        (UnaryOp::Negate, Number::Float(float)) => Number::Float(-float),
        (UnaryOp::Negate, Number::Whole(whole)) => convert(Number::Whole(-whole), scalar),
        (UnaryOp::Not, Number::Whole(whole)) => truth(whole == 0),
        (UnaryOp::Complement, Number::Whole(whole)) => convert(Number::Whole(!whole), scalar),
        _ => number,
    }
}

fn binary(
    op: BinaryOp,
    (left_type, right_type): (Numeric, Numeric),
    left: &[Number],
    right: &[Number],
    result: Numeric,
) -> Vec<Number> {
    let is_product = op == BinaryOp::Multiply
        && (left_type.is_matrix() || right_type.is_matrix())
        && !(left_type.is_scalar() || right_type.is_scalar());
    let number_at = |index: usize| {
        if !is_product {
            return numbers::apply(
                op,
                result.scalar,
                left[index % left.len()],
                right[index % right.len()],
            );
        }
        // A vector on the left is a matrix of one row.
        let inner = right_type.rows as usize;
        let rows = left.len() / inner;
        let (row, column) = (index % rows, index / rows);
        let term =
            |k: usize| f64::from(left[k * rows + row]) * f64::from(right[column * inner + k]);
        convert(Number::Float((0..inner).map(term).sum()), result.scalar)
    };
    (0..result.count() as usize).map(number_at).collect()
}

fn construct(result: Numeric, first: Numeric, arguments: &[&[Number]]) -> Vec<Number> {
    let all = arguments.concat();
    let number_at = |index: u32| {
        let (column, row) = (index / result.rows, index % result.rows);
        let is_from_matrix = result.is_matrix() && first.is_matrix() && arguments.len() == 1;
        match all[..] {
            [one] if !result.is_matrix() || row == column => one,
            [_] => Number::Whole(0),
            _ if !is_from_matrix => all[index as usize],
            _ if column < first.columns && row < first.rows => {
                all[(column * first.rows + row) as usize]
            }
            _ => truth(row == column),
        }
    };
    (0..result.count()).map(|index| convert(number_at(index), result.scalar)).collect()
}
