//! Constant values in WGSL.

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Stability},
    state::Writer,
};
use crate::{
    glsl::types::{Numeric, Type},
    limits,
    model::Number,
};

const LARGEST_F16: f64 = 65504.0;

/// Whether WGSL has a literal for each number. It has none for infinity and NaN.
pub(super) fn has_literals(ty: &Type, numbers: &[Number]) -> bool {
    let is_f16 = ty.leaf().numeric().is_some_and(|it| it.scalar == Scalar::F16);
    let largest = if is_f16 { LARGEST_F16 } else { f64::MAX };
    numbers
        .iter()
        .all(|it| !matches!(it, Number::Float(float) if float.is_nan() || float.abs() > largest))
}

impl Writer<'_> {
    pub(super) fn literal(&mut self, ty: &Type, numbers: &[Number]) -> Code {
        // `0.0 == -0.0`, so the bits decide.
        let is_same =
            |a: &Number, b: &Number| a == b && f64::from(*a).to_bits() == f64::from(*b).to_bits();
        let parts = match ty {
            &Type::Numeric(Numeric { scalar, rows: 1, .. }) => {
                return self.number(scalar, numbers[0]);
            }
            &Type::Numeric(Numeric { scalar, columns: 1, .. })
                if numbers.iter().all(|it| is_same(it, &numbers[0])) =>
            {
                vec![self.number(scalar, numbers[0])]
            }
            &Type::Numeric(Numeric { scalar, .. }) => {
                numbers.iter().map(|&it| self.number(scalar, it)).collect()
            }
            Type::Struct(body) => {
                let mut rest = numbers;
                let member = |member: &Type| {
                    let own;
                    (own, rest) = rest.split_at(member.totals().numbers);
                    self.literal(member, own)
                };
                body.members.iter().map(|it| &it.ty).map(member).collect()
            }
            Type::Array(element, _) => {
                self.count_table_numbers(if element.numeric().is_some() {
                    numbers.len()
                } else {
                    0
                });
                numbers
                    .chunks(element.totals().numbers)
                    .map(|part| self.literal(element, part))
                    .collect()
            }
            Type::Void | Type::Opaque(_) => Vec::new(),
        };
        let is_constant = parts.iter().all(|it| it.stability == Stability::Constant);
        let stability = if is_constant { Stability::Constant } else { Stability::Changing };
        Code { stability, ..self.construct_from(ty, &parts) }
    }

    /// naga's time grows with the square of their count.
    fn count_table_numbers(&mut self, count: usize) {
        let was_within = self.output.table_numbers <= limits::TABLE_NUMBERS;
        self.output.table_numbers += count;
        if was_within && self.output.table_numbers > limits::TABLE_NUMBERS {
            let message = format!(
                "the constant arrays that are used have more than {} numbers",
                limits::TABLE_NUMBERS
            );
            self.error(self.function.range, message).help =
                Some("move large tables into buffers".to_owned());
        }
    }

    pub(super) fn number(&mut self, scalar: Scalar, number: Number) -> Code {
        self.enable_for(scalar);
        Code::constant(match (scalar, number) {
            (_, Number::Float(float)) if !has_literals(&Type::vector(scalar, 1), &[number]) => {
                let bits = [Code::constant(format!("{:#x}u", (float as f32).to_bits()))];
                let body = |_: &mut Self| "return bitcast<f32>(a);".to_owned();
                let float =
                    self.call_helper("float", (&["u32".to_owned()], &Type::FLOAT), &bits, body);
                return if scalar == Scalar::F32 {
                    float
                } else {
                    Code::call(scalar.name(), &[float])
                };
            }
            // The shortest decimal of the largest `f32` is beyond it, which browsers refuse.
            (Scalar::F32, Number::Float(float)) if float.abs() > 1e38 => format!("{float:?}f"),
            // Without the suffix, naga would convert each one, at a cost.
            (Scalar::F32, Number::Float(float)) => format!("{:?}f", float as f32),
            (Scalar::F16, Number::Float(float)) => format!("{:?}h", float as f32),
            (_, Number::Float(float)) => format!("{float:?}lf"),
            (Scalar::Bool, Number::Whole(whole)) => (whole != 0).to_string(),
            (Scalar::I32, Number::Whole(whole)) if whole > i32::MIN.into() => whole.to_string(),
            (Scalar::U32, Number::Whole(whole)) => format!("{whole}u"),
            (Scalar::U64, Number::Whole(whole)) => format!("{whole}lu"),
            (Scalar::I64, Number::Whole(whole)) if whole == i64::MIN.into() => {
                format!("({}li - 1li)", whole + 1)
            }
            (_, Number::Whole(whole)) => format!("{}({whole})", scalar.name()),
        })
    }
}
