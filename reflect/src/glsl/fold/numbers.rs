//! Single numbers: literals, conversions and operators.

use tweakgen_schema::Scalar;

use crate::{glsl::syntax::BinaryOp, model::Number};

pub(crate) fn whole(number: Number) -> i128 {
    match number {
        Number::Whole(whole) => whole,
        Number::Float(float) => float as i128,
    }
}

/// The nearest float, or the low bits of an integer.
pub(crate) fn convert(number: Number, scalar: Scalar) -> Number {
    match scalar {
        Scalar::F64 => Number::Float(number.into()),
        Scalar::F32 | Scalar::F16 => Number::Float((f64::from(number) as f32).into()),
        Scalar::Bool => Number::Whole((f64::from(number) != 0.0).into()),
        Scalar::I16 => Number::Whole((whole(number) as i16).into()),
        Scalar::U16 => Number::Whole((whole(number) as u16).into()),
        Scalar::I32 => Number::Whole((whole(number) as i32).into()),
        Scalar::U32 => Number::Whole((whole(number) as u32).into()),
        Scalar::I64 => Number::Whole((whole(number) as i64).into()),
        Scalar::U64 => Number::Whole((whole(number) as u64).into()),
    }
}

/// `None` if the text is no number, or has more bits than its type.
pub(crate) fn parse_literal(text: &str) -> Option<(Scalar, Number)> {
    let is_hex = matches!(text.as_bytes(), [b'0', b'x' | b'X', ..]);
    let length = text
        .bytes()
        .rposition(|it| it.is_ascii_digit() || it == b'.' || (is_hex && it.is_ascii_hexdigit()))?;
    let (digits, suffix) = text.split_at(length + 1);
    let is_float = !is_hex && digits.bytes().any(|it| matches!(it, b'.' | b'e' | b'E'));
    let scalar = match suffix.as_bytes() {
        b"" if is_float => Scalar::F32,
        b"" => Scalar::I32,
        b"f" | b"F" => Scalar::F32,
        b"lf" | b"LF" => Scalar::F64,
        b"hf" | b"HF" => Scalar::F16,
        b"u" | b"U" => Scalar::U32,
        b"s" | b"S" => Scalar::I16,
        b"us" | b"US" => Scalar::U16,
        b"l" | b"L" => Scalar::I64,
        b"ul" | b"UL" => Scalar::U64,
        _ => return None,
    };
    let number = match digits.as_bytes() {
        _ if scalar.is_float() => Number::Float(digits.parse().ok()?),
        _ if is_hex => Number::Whole(i128::from_str_radix(&digits[2..], 16).ok()?),
        [b'0', ..] => Number::Whole(i128::from_str_radix(digits, 8).ok()?),
        _ => Number::Whole(digits.parse().ok()?),
    };
    let fits = scalar.is_float() || whole(number) >> (8 * scalar.size()) == 0;
    fits.then(|| (scalar, convert(number, scalar)))
}

/// `result` is the scalar of the result. An integer divided by zero gives zero, as in WebGL.
pub(super) fn apply(op: BinaryOp, result: Scalar, left: Number, right: Number) -> Number {
    let order = match (left, right) {
        (Number::Whole(a), Number::Whole(b)) => a.partial_cmp(&b),
        _ => f64::from(left).partial_cmp(&right.into()),
    };
    let is = |test: fn(std::cmp::Ordering) -> bool| Number::Whole(order.is_some_and(test).into());
    let shift = || whole(right) as u32 % (8 * result.size());
    let number = match (op, left, right) {
        (BinaryOp::Equal, ..) => is(|it| it.is_eq()),
        (BinaryOp::NotEqual | BinaryOp::Xor, ..) => Number::Whole((left != right).into()),
        (BinaryOp::Less, ..) => is(|it| it.is_lt()),
        (BinaryOp::Greater, ..) => is(|it| it.is_gt()),
        (BinaryOp::LessEqual, ..) => is(|it| it.is_le()),
        (BinaryOp::GreaterEqual, ..) => is(|it| it.is_ge()),
        (_, Number::Whole(a), Number::Whole(b)) => Number::Whole(match op {
            BinaryOp::Or | BinaryOp::BitOr => a | b,
            BinaryOp::And | BinaryOp::BitAnd => a & b,
            BinaryOp::BitXor => a ^ b,
            BinaryOp::ShiftLeft => a << shift(),
            BinaryOp::ShiftRight => a >> shift(),
            BinaryOp::Add => a + b,
            BinaryOp::Subtract => a - b,
            BinaryOp::Multiply => a.wrapping_mul(b),
            BinaryOp::Divide => a.checked_div(b).unwrap_or(0),
            _ => a.checked_rem(b).unwrap_or(0),
        }),
        _ => {
            let (a, b) = (f64::from(left), f64::from(right));
            Number::Float(match op {
                BinaryOp::Add => a + b,
                BinaryOp::Subtract => a - b,
                BinaryOp::Multiply => a * b,
                BinaryOp::Divide => a / b,
                _ => a % b,
            })
        }
    };
    convert(number, result)
}
