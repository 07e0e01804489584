//! The built-in functions on constants.

use super::numbers::{self, convert};
use crate::{
    glsl::{
        builtins::{BuiltInFunction, Translation},
        types::Numeric,
    },
    model::Number,
};

/// `first` is the type of the first argument. `None` leaves the call to the device.
pub(super) fn call(
    function: &BuiltInFunction,
    first: Numeric,
    arguments: &[&[Number]],
    result: Numeric,
) -> Option<Vec<Number>> {
    let each = 0..result.count() as usize;
    let at = |argument: usize, index: usize| {
        arguments.get(argument).map_or(Number::Whole(0), |it| it[index % it.len()])
    };
    match function.2 {
        Translation::Compare(op) => {
            return Some(
                each.map(|i| numbers::apply(op, result.scalar, at(0, i), at(1, i))).collect(),
            );
        }
        Translation::Call("select") => {
            return Some(each.map(|i| at(numbers::whole(at(2, i)) as usize, i)).collect());
        }
        // An `f64` does not hold every 64-bit integer.
        _ if first.is_integer() && first.scalar.size() == 8 => return None,
        _ => {}
    }
    let floats: Vec<Vec<f64>> =
        arguments.iter().map(|it| it.iter().map(|&number| number.into()).collect()).collect();
    let name = if matches!(function.2, Translation::Call("atan2")) { "atan2" } else { function.0 };
    let numbers = of_whole_values(name, first, &floats).or_else(|| {
        each.map(|i| of_components(name, [0, 1, 2, 3].map(|argument| at(argument, i).into())))
            .collect()
    })?;
    Some(numbers.into_iter().map(|float| convert(Number::Float(float), result.scalar)).collect())
}

fn of_components(name: &str, [a, b, c, d]: [f64; 4]) -> Option<f64> {
    let bits = a as i64 as u32;
    let position = |bit: Option<u32>| bit.map_or(-1.0, f64::from);
    Some(match name {
        "radians" => a.to_radians(),
        "degrees" => a.to_degrees(),
        "sin" => a.sin(),
        "cos" => a.cos(),
        "tan" => a.tan(),
        "asin" => a.asin(),
        "acos" => a.acos(),
        "atan" => a.atan(),
        "atan2" => a.atan2(b),
        "sinh" => a.sinh(),
        "cosh" => a.cosh(),
        "tanh" => a.tanh(),
        "asinh" => a.asinh(),
        "acosh" => a.acosh(),
        "atanh" => a.atanh(),
        "pow" => a.powf(b),
        "exp" => a.exp(),
        "log" => a.ln(),
        "exp2" => a.exp2(),
        "log2" => a.log2(),
        "sqrt" => a.sqrt(),
        "inversesqrt" => a.sqrt().recip(),
        "abs" => a.abs(),
        "sign" => f64::from(a > 0.0) - f64::from(a < 0.0),
        "floor" => a.floor(),
        "trunc" => a.trunc(),
        "round" | "roundEven" => a.round_ties_even(),
        "ceil" => a.ceil(),
        "fract" => a - a.floor(),
        "mod" => a - b * (a / b).floor(),
        "min" => a.min(b),
        "max" => a.max(b),
        "clamp" => a.max(b).min(c),
        "mix" => a * (1.0 - c) + b * c,
        "step" => f64::from(b >= a),
        "smoothstep" => {
            let t = ((c - a) / (b - a)).clamp(0.0, 1.0);
            if t.is_nan() { 0.0 } else { t * t * (3.0 - 2.0 * t) }
        }
        "isnan" => a.is_nan().into(),
        "isinf" => a.is_infinite().into(),
        "floatBitsToInt" | "floatBitsToUint" => (a as f32).to_bits().into(),
        // The way through an `f64` would not keep every bit of a NaN.
        "intBitsToFloat" | "uintBitsToFloat" => {
            Some(f32::from_bits(bits)).filter(|it| !it.is_nan())?.into()
        }
        "fma" => a * b + c,
        "ldexp" => a * b.exp2(),
        "matrixCompMult" => a * b,
        "not" => f64::from(a == 0.0),
        "bitCount" => bits.count_ones().into(),
        "bitfieldReverse" => bits.reverse_bits().into(),
        "findLSB" => position((bits != 0).then(|| bits.trailing_zeros())),
        "findMSB" => position(if a < 0.0 { !bits } else { bits }.checked_ilog2()),
        "bitfieldInsert" if c >= 0.0 && d >= 0.0 && c + d <= 32.0 => {
            let mask = ((1_i64 << d as u32) - 1) << c as u32;
            (a as i64 & !mask | (b as i64) << c as u32 & mask) as f64
        }
        "dFdx" | "dFdy" | "fwidth" => 0.0,
        _ => return None,
    })
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `a * scale + b * other_scale`
fn combined(a: &[f64], scale: f64, b: &[f64], other_scale: f64) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a * scale + b * other_scale).collect()
}

fn of_whole_values(name: &str, first: Numeric, arguments: &[Vec<f64>]) -> Option<Vec<f64>> {
    let (rows, columns) = (first.rows as usize, first.columns as usize);
    let scaled = |a: &[f64], scale: f64| a.iter().map(|it| it * scale).collect();
    Some(match (name, arguments) {
        ("length", [a]) => vec![dot(a, a).sqrt()],
        ("distance", [a, b]) => {
            let between = combined(a, 1.0, b, -1.0);
            vec![dot(&between, &between).sqrt()]
        }
        ("dot", [a, b]) => vec![dot(a, b)],
        ("cross", [a, b]) => {
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i]).into()
        }
        // Drivers give zero for a constant of no length.
        ("normalize", [a]) if dot(a, a) == 0.0 => a.clone(),
        ("normalize", [a]) => scaled(a, dot(a, a).sqrt().recip()),
        ("faceforward", [normal, incident, reference]) => {
            scaled(normal, if dot(reference, incident) < 0.0 { 1.0 } else { -1.0 })
        }
        ("reflect", [incident, normal]) => {
            combined(incident, 1.0, normal, -2.0 * dot(normal, incident))
        }
        ("refract", [incident, normal, ratio]) => {
            let (ratio, cosine) = (ratio[0], dot(normal, incident));
            match 1.0 - ratio * ratio * (1.0 - cosine * cosine) {
                ..0.0 => vec![0.0; rows],
                square => combined(incident, ratio, normal, -ratio * cosine - square.sqrt()),
            }
        }
        ("any", [a]) => vec![a.contains(&1.0).into()],
        ("all", [a]) => vec![(!a.contains(&0.0)).into()],
        ("outerProduct", [column, row]) => row.iter().flat_map(|&it| scaled(column, it)).collect(),
        ("transpose", [a]) => (0..a.len()).map(|i| a[i % columns * rows + i / columns]).collect(),
        ("determinant", [a]) => vec![determinant(a, rows)],
        ("inverse", [a]) => {
            let whole = determinant(a, rows);
            (0..a.len()).map(|i| cofactor(a, rows, i % rows, i / rows) / whole).collect()
        }
        _ => return None,
    })
}

fn determinant(matrix: &[f64], side: usize) -> f64 {
    if side == 0 {
        return 1.0;
    }
    (0..side).map(|row| matrix[row] * cofactor(matrix, side, 0, row)).sum()
}

fn cofactor(matrix: &[f64], side: usize, column: usize, row: usize) -> f64 {
    let kept = (0..matrix.len()).filter(|i| i / side != column && i % side != row);
    let minor = determinant(&kept.map(|i| matrix[i]).collect::<Vec<_>>(), side - 1);
    if (column + row).is_multiple_of(2) { minor } else { -minor }
}
