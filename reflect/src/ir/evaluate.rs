//! The numbers of naga's constant expressions.

use naga::{Expression, Handle, Literal};

use super::plain_types;
use crate::{
    limits,
    model::{Number, Type},
};

/// A larger table is of no use to the host, and slow to compile there.
pub(crate) const MOST_NUMBERS: usize = 4096;

/// The value of a constant expression.
pub(crate) struct Evaluated {
    pub ty: Type,
    pub numbers: Vec<Number>,
}

impl Evaluated {
    pub fn floats(&self) -> Vec<f64> {
        let scalar = self.ty.scalar();
        self.numbers
            .iter()
            .map(|&number| scalar.map_or(0.0, |scalar| scalar.tidy(number.into())))
            .collect()
    }
}

/// Reads an initialiser that naga has folded, unless it holds a struct.
pub(crate) fn evaluate(
    module: &naga::Module,
    ty: Handle<naga::Type>,
    init: Handle<Expression>,
) -> Option<Evaluated> {
    let ty = struct_free(module, ty, 0).filter(|ty| ty.number_count() <= MOST_NUMBERS)?;
    let mut numbers = Vec::new();
    flatten(module, init, &mut numbers)?;
    (numbers.len() == ty.number_count()).then_some(Evaluated { ty, numbers })
}

fn struct_free(module: &naga::Module, ty: Handle<naga::Type>, depth: usize) -> Option<Type> {
    plain_types::plain(&module.types[ty].inner, |element| {
        (depth < limits::NESTING).then(|| struct_free(module, element, depth + 1))?
    })
}

pub(super) fn literal(literal: Literal) -> Number {
    match literal {
        Literal::F64(float) | Literal::AbstractFloat(float) => Number::Float(float),
        Literal::F32(float) => Number::Float(float.into()),
        Literal::F16(float) => Number::Float(float.into()),
        Literal::I64(whole) | Literal::AbstractInt(whole) => Number::Whole(whole.into()),
        Literal::U64(whole) => Number::Whole(whole.into()),
        Literal::I32(whole) => Number::Whole(whole.into()),
        Literal::U32(whole) => Number::Whole(whole.into()),
        Literal::I16(whole) => Number::Whole(whole.into()),
        Literal::U16(whole) => Number::Whole(whole.into()),
        Literal::Bool(on) => Number::Whole(on.into()),
    }
}

/// What wgpu knows an override by. naga makes nameless ones for the lengths of arrays.
pub(super) fn key(declared: &naga::Override) -> Option<String> {
    let name = declared.name.as_ref()?;
    Some(declared.id.map_or(name.clone(), |id| id.to_string()))
}

fn flatten(
    module: &naga::Module,
    expression: Handle<Expression>,
    numbers: &mut Vec<Number>,
) -> Option<()> {
    match &module.global_expressions[expression] {
        Expression::Literal(value) => numbers.push(literal(*value)),
        Expression::Constant(other) => flatten(module, module.constants[*other].init, numbers)?,
        Expression::ZeroValue(ty) => {
            numbers.extend(vec![Number::Whole(0); struct_free(module, *ty, 0)?.number_count()])
        }
        Expression::Compose { components, .. } => {
            components.iter().try_for_each(|&part| flatten(module, part, numbers))?
        }
        Expression::Splat { size, value } => {
            (0..u32::from(*size)).try_for_each(|_| flatten(module, *value, numbers))?
        }
        _ => return None,
    }
    Some(())
}
