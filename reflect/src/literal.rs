//! The literals that a macro may stand for.

use tweakgen_schema::Scalar;

/// The type, the value and the suffix of a macro's body, if it is a literal.
pub(crate) fn parse(body: &str) -> Option<(Scalar, f64, &str)> {
    let body = body.trim_matches(['(', ')', ' ', '\t']);
    if let Ok(on) = body.parse::<bool>() {
        return Some((Scalar::Bool, on.into(), ""));
    }
    let is_hex = is_hex(body);
    let digits = if is_hex {
        body.trim_end_matches(['i', 'u', 'U'])
    } else {
        body.trim_end_matches(['f', 'F', 'h', 'i', 'u', 'U'])
    };
    let suffix = &body[digits.len()..];
    let scalar = match suffix {
        "u" | "U" => Scalar::U32,
        "" | "i" if is_hex || !digits.contains(['.', 'e', 'E']) => Scalar::I32,
        _ => Scalar::F32,
    };
    let number = match whole_number(digits) {
        Some(whole) if !scalar.is_float() => whole as f64,
        _ => digits.parse().ok()?,
    };
    number.is_finite().then_some((scalar, number, suffix))
}

/// The value of a literal that is a number.
pub(crate) fn number(literal: &str) -> Option<f64> {
    match parse(literal)? {
        (Scalar::Bool, ..) => None,
        (_, number, _) => Some(number),
    }
}

pub(crate) fn is_hex(literal: &str) -> bool {
    literal.contains(['x', 'X'])
}

/// Decimal, hexadecimal or octal digits, with a sign or without.
pub(crate) fn whole_number(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    let number = i64::from_str_radix(digits, radix).ok()?;
    Some(if text.starts_with('-') { number.wrapping_neg() } else { number })
}

/// A literal with no suffix.
pub(crate) fn spell(scalar: Scalar, number: f64) -> String {
    match scalar {
        Scalar::Bool => (number != 0.0).to_string(),
        _ if scalar.is_float() => format!("{number:?}"),
        _ => format!("{}", number.round() as i128),
    }
}
