//! Constant expressions, for array lengths, layout qualifiers and the initialisers of uniforms.

use std::{collections::HashMap, rc::Rc};

use glsl::{
    parser::Parse as _,
    syntax::{BinaryOp, Expr, FunIdentifier, UnaryOp},
};
use tweakgen_schema::Scalar;

use super::{
    tokens::{Token, Tokens as _},
    types::Type,
};
use crate::panics::in_compiler;

/// The parser's time doubles with each level of brackets.
const DEEPEST: usize = 5;
const LONGEST: usize = 400;

/// All numbers of a value, in memory order.
#[derive(Clone, Debug)]
pub(super) struct Numbers {
    pub all: Vec<f64>,
    /// `1 / 2` is not `1.0 / 2.0`.
    is_float: bool,
}

/// The constants so far whose values are known.
#[derive(Default)]
pub(super) struct Constants(pub HashMap<Rc<str>, Numbers>);

impl Constants {
    pub fn whole(&self, tokens: &[Token]) -> Option<u32> {
        match self.evaluate(tokens)?.all[..] {
            [number] if (0.0..=f64::from(u32::MAX)).contains(&number) => Some(number as u32),
            _ => None,
        }
    }

    /// As a value of `ty`.
    pub fn typed(&self, tokens: &[Token], ty: &Type) -> Option<Numbers> {
        let &Type::Numbers { scalar, .. } = ty.leaf() else { return None };
        self.evaluate(tokens).map(|numbers| converted(numbers.all, scalar))
    }

    /// `None` for what is no constant expression, or an unusual one.
    fn evaluate(&self, tokens: &[Token]) -> Option<Numbers> {
        // An array or a list is taken apart first, so that a long one never reaches the parser.
        let open = tokens
            .iter()
            .position(|token| token.is_any(&["(", "{"]))
            .filter(|&open| tokens[open].is("{") || (open > 0 && tokens[open - 1].is("]")));
        if let Some(open) =
            open.filter(|&open| tokens.closing(open) == tokens.len() - 1 && open + 1 < tokens.len())
        {
            let parts = tokens[open + 1..tokens.len() - 1]
                .parts(",")
                .into_iter()
                .map(|part| self.evaluate(part).map(|numbers| numbers.all));
            return Some(Numbers {
                all: parts.collect::<Option<Vec<_>>>()?.concat(),
                is_float: true,
            });
        }
        let depths = tokens.iter().scan(0, |depth: &mut usize, token| {
            *depth = (*depth + usize::from(token.is_any(&["(", "[", "?"])))
                .saturating_sub(token.is_any(&[")", "]"]).into());
            Some(*depth)
        });
        if tokens.len() > LONGEST || depths.max()? > DEEPEST {
            return None;
        }
        // In brackets, it must be read to its end.
        let text = format!("({});", tokens.spelling());
        let numbers = self.expression(&in_compiler("glsl", || Expr::parse(text)).ok()?)?;
        numbers.all.iter().all(|number| number.is_finite()).then_some(numbers)
    }

    fn expression(&self, expression: &Expr) -> Option<Numbers> {
        let one = |number: f64, is_float| Some(Numbers { all: vec![number], is_float });
        match expression {
            Expr::IntConst(whole) => one((*whole).into(), false),
            Expr::UIntConst(whole) => one((*whole).into(), false),
            Expr::BoolConst(on) => one((*on).into(), false),
            Expr::FloatConst(float) => one(Scalar::F32.tidy((*float).into()), true),
            Expr::DoubleConst(float) => one(*float, true),
            Expr::Variable(name) => self.0.get(name.as_str()).cloned(),
            Expr::Unary(UnaryOp::Add, inner) => self.expression(inner),
            Expr::Unary(UnaryOp::Minus, inner) => self.expression(inner).map(|it| Numbers {
                all: it.all.iter().map(|number| 0.0 - number).collect(),
                ..it
            }),
            Expr::Binary(operator, left, right) => {
                binary(operator, &self.expression(left)?, &self.expression(right)?)
            }
            Expr::FunCall(FunIdentifier::Identifier(name), arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|argument| self.expression(argument).map(|numbers| numbers.all));
                call(name.as_str(), arguments.collect::<Option<Vec<_>>>()?.concat())
            }
            _ => None,
        }
    }
}

fn binary(operator: &BinaryOp, left: &Numbers, right: &Numbers) -> Option<Numbers> {
    let apply: fn(f64, f64) -> f64 = match operator {
        BinaryOp::Add => |a, b| a + b,
        BinaryOp::Sub => |a, b| a - b,
        // A product of matrices is not taken number by number.
        BinaryOp::Mult
            if left.all.len().min(right.all.len()) == 1
                || left.all.len().max(right.all.len()) < 4 =>
        {
            |a, b| a * b
        }
        BinaryOp::Div => |a, b| a / b,
        BinaryOp::Mod => |a, b| a % b,
        BinaryOp::LShift => |a, b| a * b.exp2(),
        BinaryOp::RShift => |a, b| (a / b.exp2()).floor(),
        _ => return None,
    };
    let is_float = left.is_float || right.is_float;
    let pairs = left
        .all
        .iter()
        .cycle()
        .zip(right.all.iter().cycle())
        .take(left.all.len().max(right.all.len()));
    Some(Numbers {
        all: pairs
            .map(|(a, b)| if is_float { apply(*a, *b) } else { apply(*a, *b).trunc() })
            .collect(),
        is_float,
    })
}

fn call(name: &str, mut numbers: Vec<f64>) -> Option<Numbers> {
    if let Some(Type::Numbers { scalar, rows, columns }) = Type::builtin(name) {
        let count = (rows * columns) as usize;
        if let [one] = numbers[..] {
            numbers = (0..rows * columns)
                .map(|index| if columns == 1 || index / rows == index % rows { one } else { 0.0 })
                .collect();
        }
        // A matrix from a larger one is not its first numbers.
        if numbers.len() < count || (numbers.len() > count && columns != 1) {
            return None;
        }
        numbers.truncate(count);
        return Some(converted(numbers, scalar));
    }
    let length = numbers.iter().map(|number| number * number).sum::<f64>().sqrt();
    let function: &dyn Fn(f64) -> f64 = match name {
        "radians" => &f64::to_radians,
        "degrees" => &f64::to_degrees,
        "sqrt" => &f64::sqrt,
        "sin" => &f64::sin,
        "cos" => &f64::cos,
        "normalize" => &|number| number / length,
        _ => return None,
    };
    Some(Numbers { all: numbers.into_iter().map(function).collect(), is_float: true })
}

fn converted(numbers: Vec<f64>, scalar: Scalar) -> Numbers {
    let convert = |number: f64| match scalar {
        Scalar::Bool => f64::from(number != 0.0),
        _ if scalar.is_float() => number,
        _ => number.trunc(),
    };
    Numbers { all: numbers.into_iter().map(convert).collect(), is_float: scalar.is_float() }
}
