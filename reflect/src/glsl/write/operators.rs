//! The operators that do not decide what is evaluated.

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Level},
    names::member_name,
    state::Writer,
};
use crate::{
    glsl::{
        fold,
        syntax::{BinaryOp, UnaryOp},
        typed::{Expr, Op},
        types::{Numeric, Type},
    },
    model::Number,
};

pub(super) fn infix(op: BinaryOp, left: &Code, right: &Code) -> Code {
    use BinaryOp as B;
    let level = match op {
        B::Multiply | B::Divide | B::Remainder => Level::Product,
        B::Add | B::Subtract => Level::Sum,
        B::ShiftLeft | B::ShiftRight | B::BitAnd | B::BitOr | B::BitXor => Level::Bits,
        B::And => Level::And,
        B::Or => Level::Or,
        _ => Level::Comparison,
    };
    Code::infix(left, if op == B::Xor { "!=" } else { op.spelling() }, level, right)
}

impl Writer<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &Expr) -> Code {
        let code = self.expression(operand);
        match (op, operand.ty.numeric()) {
            (UnaryOp::Plus, _) => code,
            (UnaryOp::Negate, Some(ty)) if ty.is_matrix() => {
                infix(BinaryOp::Multiply, &code, &self.number(ty.scalar, Number::Float(-1.0)))
            }
            (UnaryOp::Negate, Some(ty)) if ty.is_unsigned() => {
                infix(BinaryOp::Subtract, &self.number(ty.scalar, Number::Whole(0)), &code)
            }
            _ => Code::prefixed(op.spelling(), &code),
        }
    }

    /// The right operand comes with its source.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        (mut left, left_type): (Code, &Type),
        (right, source): (Code, &Expr),
        result: &Type,
    ) -> Code {
        if let BinaryOp::Equal | BinaryOp::NotEqual = op {
            return self.comparison(op, left, right, left_type);
        }
        let [Some(own), Some(other), Some(wide)] =
            [left_type, &source.ty, result].map(Type::numeric)
        else {
            unreachable!("only numbers have other operators")
        };
        let is_in_wgsl = op == BinaryOp::Multiply || (op != BinaryOp::Divide && own == other);
        if wide.is_matrix() && !is_in_wgsl {
            return self.by_columns(op, [(left, own), (right, other)], wide);
        }
        if matches!(op, BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor) {
            left = self.widened(left, own, wide.rows);
        }
        infix(op, &left, &self.right_operand(op, wide, right, source))
    }

    /// Repeats a scalar to fill a vector.
    pub(super) fn widened(&mut self, code: Code, ty: Numeric, rows: u32) -> Code {
        if ty.rows == rows {
            code
        } else {
            self.construct_from(&Type::vector(ty.scalar, rows), &[code])
        }
    }

    /// The right operand as WGSL's operator wants it.
    pub(super) fn right_operand(
        &mut self,
        op: BinaryOp,
        result: Numeric,
        code: Code,
        source: &Expr,
    ) -> Code {
        let Some(own) = source.ty.numeric() else { return code };
        let value = self.module.value_of(source);
        match op {
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => {
                self.widened(code, own, result.rows)
            }
            BinaryOp::ShiftLeft | BinaryOp::ShiftRight => {
                let (ty, mask) = (
                    Type::vector(Scalar::U32, result.rows),
                    i128::from(8 * result.scalar.size() - 1),
                );
                if let Some(amounts) = value {
                    let amounts = amounts.iter().map(|&it| Number::Whole(fold::whole(it) & mask));
                    return self.literal(
                        &ty,
                        &amounts.cycle().take(result.rows as usize).collect::<Vec<_>>(),
                    );
                }
                let amount = self.converted(code, own, Scalar::U32);
                let amount = self.widened(amount, own.with(Scalar::U32), result.rows);
                if may_show_constants(source) { self.at_run_time(amount, &ty) } else { amount }
            }
            BinaryOp::Divide | BinaryOp::Remainder if own.is_integer() => {
                let is_refused =
                    value.map_or(may_show_constants(source), |it| it.contains(&Number::Whole(0)));
                if is_refused { self.at_run_time(code, &source.ty) } else { code }
            }
            _ => code,
        }
    }

    fn by_columns(
        &mut self,
        op: BinaryOp,
        operands: [(Code, Numeric); 2],
        result: Numeric,
    ) -> Code {
        let parameters = operands.each_ref().map(|(_, ty)| self.numeric_type(*ty));
        let [a, b] = operands.each_ref().map(|(_, ty)| if ty.is_matrix() { "[i]" } else { "" });
        let purpose = format!("{op:?}").to_lowercase();
        let body = |writer: &mut Self| {
            let (ty, count, op) = (writer.numeric_type(result), result.columns, op.spelling());
            format!(
                "var m: {ty};\nfor (var i = 0; i < {count}; i++) {{\nm[i] = a{a} {op} b{b};\n}}\nreturn m;"
            )
        };
        self.call_helper(
            &purpose,
            (&parameters, &Type::Numeric(result)),
            &operands.map(|it| it.0),
            body,
        )
    }

    /// `==` or `!=`, which compare whole values.
    fn comparison(&mut self, op: BinaryOp, left: Code, right: Code, ty: &Type) -> Code {
        if let Some(Numeric { rows, columns: 1, .. }) = ty.numeric() {
            let each = infix(op, &left, &right);
            let whole = if op == BinaryOp::Equal { "all" } else { "any" };
            return if rows == 1 { each } else { Code::call(whole, &[each]) };
        }
        let differs = |writer: &mut Self, suffix: &str, ty: &Type| {
            let [a, b] = ["a", "b"].map(|it| Code::primary(format!("{it}{suffix}")));
            format!(
                "if {} {{\nreturn false;\n}}\n",
                writer.comparison(BinaryOp::NotEqual, a, b, ty)
            )
        };
        let body = |writer: &mut Self| {
            let tests = match (ty, ty.element()) {
                (Type::Struct(body), _) => {
                    let test = |it: &crate::glsl::types::Variable| {
                        differs(writer, &format!(".{}", member_name(&it.name.text)), &it.ty)
                    };
                    body.members.iter().map(test).collect()
                }
                (_, Some((element, Some(count)))) => {
                    format!(
                        "for (var i = 0; i < {count}; i++) {{\n{}}}\n",
                        differs(writer, "[i]", &element)
                    )
                }
                _ => String::new(),
            };
            tests + "return true;"
        };
        let name = self.type_name(ty);
        let is_equal =
            self.call_helper("equal", (&[name.clone(), name], &Type::BOOL), &[left, right], body);
        if op == BinaryOp::Equal { is_equal } else { Code::prefixed("!", &is_equal) }
    }
}

/// naga refuses a zero divisor or a long shift even as one component of a vector, and behind a `let`.
fn may_show_constants(operand: &Expr) -> bool {
    operand.ty.numeric().is_some_and(|it| !it.is_scalar())
        && !matches!(operand.op, Op::Global(_) | Op::Member(_))
}
