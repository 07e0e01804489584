//! The short notation for a built-in function's overloads, such as `Fn F1 > Fn`.
//!
//! A type is two characters. The first is its scalar: `f`, `i`, `u` or `b`, or a capital for a
//! [family](family). The second is its shape:
//!
//! | Shape | Meaning |
//! |---|---|
//! | `1` to `4` | That many components |
//! | `n`, `v` | 1 to 4 components; 2 to 4 |
//! | `m`, `t`, `q` | Any matrix; its transpose; a square matrix |
//! | `w`, `x`, `y` | A square matrix of 2, 3 or 4 columns |
//! | `r` | A row of that matrix. A column is `v` |
//!
//! One family and one size hold for a whole overload. `&` marks an `out` parameter, and `@` the
//! memory of an atomic function.

use tweakgen_schema::Scalar::{self, Bool, F16, F32, F64, I16, I32, I64, U16, U32, U64};

use crate::glsl::types::{Direction, Numeric, Parameter, Signature, Type};

/// Where two overloads fit equally well, the earlier scalar wins.
fn family(letter: char) -> Option<&'static [Scalar]> {
    Some(match letter {
        'H' => &[F32, F16],
        'F' => &[F32, F64, F16],
        'S' => &[F32, I32, F64, F16, I16, I64],
        'I' => &[I32, U32],
        'W' => &[I32, U32, I64, U64],
        'M' => &[I32, U32, F32, I64, U64],
        'N' => &[F32, I32, U32, F64, F16, I16, U16, I64, U64],
        'A' => &[F32, I32, U32, Bool, F64, F16, I16, U16, I64, U64],
        _ => return None,
    })
}

/// Every overload that `pattern` stands for.
pub(super) fn expand(pattern: &str) -> Vec<Signature> {
    let (parameters, result) = pattern.split_once('>').unwrap_or((pattern, ""));
    let rows = if pattern.contains('n') {
        1..=4
    } else if pattern.contains(['v', 'm', 'q']) {
        2..=4
    } else {
        1..=1
    };
    let columns = if pattern.contains('m') { 2..=4 } else { 1..=1 };
    let mut signatures = Vec::new();
    for &scalar in pattern.chars().find_map(family).unwrap_or(&[F32]) {
        for (rows, columns) in rows.clone().flat_map(|it| columns.clone().map(move |c| (it, c))) {
            let chosen = Numeric { scalar, rows, columns };
            let parameter = |word: &str| Parameter {
                ty: type_of(word, chosen),
                direction: match word.as_bytes()[0] {
                    b'&' => Direction::Out,
                    b'@' => Direction::Atomic,
                    _ => Direction::In,
                },
            };
            signatures.push(Signature {
                parameters: parameters.split_ascii_whitespace().map(parameter).collect(),
                result: type_of(result, chosen),
            });
        }
    }
    signatures
}

fn type_of(word: &str, chosen: Numeric) -> Type {
    let &[.., letter, shape] = word.as_bytes() else { return Type::Void };
    let scalar = match letter {
        b'f' => F32,
        b'i' => I32,
        b'u' => U32,
        b'b' => Bool,
        _ => chosen.scalar,
    };
    let (rows, columns) = match shape {
        b'n' | b'v' => (chosen.rows, 1),
        b'm' => (chosen.rows, chosen.columns),
        b't' => (chosen.columns, chosen.rows),
        b'q' => (chosen.rows, chosen.rows),
        b'w' => (2, 2),
        b'x' => (3, 3),
        b'y' => (4, 4),
        b'r' => (chosen.columns, 1),
        digit => (u32::from(digit - b'0'), 1),
    };
    Type::Numeric(Numeric { scalar, rows, columns })
}
