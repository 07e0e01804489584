//! From an expression over overrides to a formula that a program can evaluate.

use std::collections::HashMap;

use naga::{BinaryOperator as B, Expression, Handle, MathFunction as M, UnaryOperator};
use tweakgen_schema::{Formula, Operation, Scalar, Step};

use super::{evaluate::literal, plain_types::scalar};
use crate::model::Override;

/// Translates scalar expressions. Each method gives the position and the type of its step, or
/// `None` for an expression that no formula has.
pub(super) struct Translator<'a> {
    module: &'a naga::Module,
    overrides: &'a [Override],
    steps: Vec<Step>,
    /// An expression may be used many times.
    done: HashMap<Handle<Expression>, (usize, Scalar)>,
}

impl<'a> Translator<'a> {
    pub fn new(module: &'a naga::Module, overrides: &'a [Override]) -> Self {
        Self { module, overrides, steps: Vec::new(), done: HashMap::new() }
    }

    /// The formula of the expression, or of `fixed` if no expression is given.
    pub fn formula(
        mut self,
        expression: Option<Handle<Expression>>,
        fixed: u32,
    ) -> Option<Formula> {
        match expression {
            Some(expression) => drop(self.expression(expression)?),
            None => self.steps.push(Step::Number(fixed.into())),
        }
        Some(Formula(self.steps.into()))
    }

    /// The value of an override that a pipeline leaves alone.
    pub fn default_of(mut self, handle: Handle<naga::Override>) -> Option<u32> {
        self.pipeline_constant(handle)?;
        Some(Formula(self.steps.into()).evaluate(&[]))
    }

    fn expression(&mut self, handle: Handle<Expression>) -> Option<(usize, Scalar)> {
        if let Some(&known) = self.done.get(&handle) {
            return Some(known);
        }
        let module = self.module;
        let translated = match module.global_expressions[handle] {
            Expression::Literal(value) => {
                (self.push(Step::Number(literal(value).into())), scalar(value.scalar())?)
            }
            Expression::Constant(constant) => self.expression(module.constants[constant].init)?,
            Expression::Override(handle) => self.pipeline_constant(handle)?,
            Expression::As { expr, kind, convert: Some(width) } => self.apply(
                Operation::Convert,
                Some(scalar(naga::Scalar { kind, width })?),
                &[expr],
            )?,
            Expression::Unary { op: UnaryOperator::Negate, expr } => {
                self.apply(Operation::Negate, None, &[expr])?
            }
            Expression::Unary { op: UnaryOperator::LogicalNot, expr } => {
                self.apply(Operation::Not, None, &[expr])?
            }
            Expression::Binary { op, left, right } => self.binary(op, left, right)?,
            Expression::Select { condition, accept, reject } => {
                self.apply(Operation::Select, None, &[reject, accept, condition])?
            }
            Expression::Math { fun, arg, arg1, arg2, .. } => {
                let operands: Vec<_> = [Some(arg), arg1, arg2].into_iter().flatten().collect();
                self.apply(function(fun)?, None, &operands)?
            }
            _ => return None,
        };
        self.done.insert(handle, translated);
        Some(translated)
    }

    fn pipeline_constant(&mut self, handle: Handle<naga::Override>) -> Option<(usize, Scalar)> {
        let declared = &self.module.overrides[handle];
        // naga makes nameless overrides for the lengths of arrays.
        let Some(key) = super::evaluate::key(declared) else {
            return self.expression(declared.init?);
        };
        let own = self.overrides.iter().find(|it| it.key == key)?;
        let initializer = match declared.init {
            Some(initializer) => self.expression(initializer)?.0,
            None => self.push(Step::Number(*own.value.default.first()?)),
        };
        let ty = own.value.ty.scalar()?;
        Some((self.push(Step::Override(key.into(), ty, initializer)), ty))
    }

    fn binary(
        &mut self,
        operator: B,
        left: Handle<Expression>,
        right: Handle<Expression>,
    ) -> Option<(usize, Scalar)> {
        let truth = Some(Scalar::Bool);
        let (operation, ty) = match operator {
            B::Add => (Operation::Add, None),
            B::Subtract => (Operation::Subtract, None),
            B::Multiply => (Operation::Multiply, None),
            B::Divide => (Operation::Divide, None),
            B::Modulo => (Operation::Modulo, None),
            B::ShiftLeft => (Operation::ShiftLeft, None),
            B::ShiftRight => (Operation::ShiftRight, None),
            B::And | B::LogicalAnd => (Operation::And, None),
            B::InclusiveOr | B::LogicalOr => (Operation::Or, None),
            B::ExclusiveOr => (Operation::Xor, None),
            B::Equal => (Operation::Equal, truth),
            B::NotEqual => (Operation::NotEqual, truth),
            B::Less => (Operation::Less, truth),
            B::LessEqual => (Operation::LessEqual, truth),
            B::Greater => return self.binary(B::Less, right, left),
            B::GreaterEqual => return self.binary(B::LessEqual, right, left),
        };
        self.apply(operation, ty, &[left, right])
    }

    /// With no `ty`, the result has the type of the first operand.
    fn apply(
        &mut self,
        operation: Operation,
        mut ty: Option<Scalar>,
        operands: &[Handle<Expression>],
    ) -> Option<(usize, Scalar)> {
        let mut positions = [0; 3];
        for (position, &operand) in positions.iter_mut().zip(operands) {
            let (at, own) = self.expression(operand)?;
            *position = at;
            ty.get_or_insert(own);
        }
        Some((self.push(Step::Apply(operation, ty?, positions)), ty?))
    }

    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }
}

fn function(function: M) -> Option<Operation> {
    Some(match function {
        M::Min => Operation::Min,
        M::Max => Operation::Max,
        M::Clamp => Operation::Clamp,
        M::Abs => Operation::Abs,
        M::Floor => Operation::Floor,
        M::Ceil => Operation::Ceil,
        M::Round => Operation::Round,
        M::Sqrt => Operation::Sqrt,
        M::Pow => Operation::Pow,
        M::Exp2 => Operation::Exp2,
        M::Log2 => Operation::Log2,
        _ => return None,
    })
}
