//! A number that depends on a shader's overrides, such as a side of its workgroup.

use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
};

use crate::{List, Scalar, Text};

/// Steps that each use earlier ones. The last is the result.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Formula(pub List<Step>);

/// One value of a [`Formula`]. Each `usize` is the position of an earlier step.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A constant.
    Number(f64),
    /// The override with this key and type, or else the step that is its initialiser.
    Override(Text, Scalar, usize),
    /// An operation with its result's type. It ignores the operands that it does not take.
    Apply(Operation, Scalar, [usize; 3]),
}

impl Hash for Step {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Number(number) => number.to_bits().hash(state),
            Self::Override(key, scalar, default) => (key, scalar, default).hash(state),
            // An array would be hashed as its bytes, which depend on the target.
            Self::Apply(operation, scalar, [a, b, c]) => (operation, scalar, a, b, c).hash(state),
        }
    }
}

/// WGSL's operators and functions of these names. A `bool` is 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the variants are WGSL's operations")]
pub enum Operation {
    Convert,
    Negate,
    Not,
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Select,
    Min,
    Max,
    Clamp,
    Abs,
    Floor,
    Ceil,
    Round,
    Sqrt,
    Pow,
    Exp2,
    Log2,
}

impl Formula {
    /// A constant formula.
    pub const fn new(steps: &'static [Step]) -> Self {
        Self(Cow::Borrowed(steps))
    }

    /// The result under `constants`, which are overrides as wgpu takes them.
    pub fn evaluate(&self, constants: &[(&str, f64)]) -> u32 {
        let mut values: Vec<f64> = Vec::with_capacity(self.0.len());
        for step in self.0.iter() {
            values.push(match *step {
                Step::Number(number) => number,
                Step::Override(ref key, scalar, initializer) => {
                    let given = constants.iter().rfind(|(name, _)| name == key);
                    given.map_or(values[initializer], |&(_, number)| convert(number, scalar))
                }
                Step::Apply(operation, scalar, operands) => {
                    convert(operation.apply(operands.map(|at| values[at])), scalar)
                }
            });
        }
        values.last().map_or(0, |&result| result as u32)
    }
}

fn convert(number: f64, scalar: Scalar) -> f64 {
    match scalar {
        Scalar::Bool => f64::from(number != 0.0),
        Scalar::F64 => number,
        Scalar::F32 => f64::from(number as f32),
        Scalar::F16 => half::f16::from_f64(number).into(),
        _ => number.trunc(),
    }
}

impl Operation {
    fn apply(self, [a, b, c]: [f64; 3]) -> f64 {
        let bits = |combine: fn(i64, i64) -> i64| combine(a as i64, b as i64) as f64;
        match self {
            Self::Convert => a,
            Self::Negate => -a,
            Self::Not => f64::from(a == 0.0),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Modulo => a % b,
            Self::ShiftLeft => a * b.exp2(),
            Self::ShiftRight => (a / b.exp2()).floor(),
            Self::And => bits(|a, b| a & b),
            Self::Or => bits(|a, b| a | b),
            Self::Xor => bits(|a, b| a ^ b),
            Self::Equal => f64::from(a == b),
            Self::NotEqual => f64::from(a != b),
            Self::Less => f64::from(a < b),
            Self::LessEqual => f64::from(a <= b),
            Self::Select if c != 0.0 => b,
            Self::Select => a,
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Clamp => a.max(b).min(c),
            Self::Abs => a.abs(),
            Self::Floor => a.floor(),
            Self::Ceil => a.ceil(),
            Self::Round => a.round_ties_even(),
            Self::Sqrt => a.sqrt(),
            Self::Pow => a.powf(b),
            Self::Exp2 => a.exp2(),
            Self::Log2 => a.log2(),
        }
    }
}
