//! Constants and overrides.

use std::collections::HashMap;

use naga::{Expression, Handle, Literal};

use super::{Reader, Unit, types};
use crate::{
    limits,
    model::{Constant, Number, Override, Tunable, Type, Value},
    preprocess::TaggedDefine,
    tuning::Subject,
};

/// A larger table is of no use to the host, and slow to compile there.
const MOST_NUMBERS: usize = 4096;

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
    types::plain(&module.types[ty].inner, |element| {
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

/// Every constant that the host can spell, by its linked name.
pub(super) fn all(unit: &mut Unit<'_>) -> Vec<(String, Evaluated)> {
    let module = unit.module;
    let kept = module
        .constants
        .iter()
        .filter_map(|(_, it)| Some((it.name.clone()?, evaluate(module, it.ty, it.init)?)));
    kept.chain(std::mem::take(&mut unit.more_constants)).collect()
}

pub(super) fn by_source_name(
    unit: &Unit<'_>,
    constants: &[(String, Evaluated)],
) -> HashMap<String, Vec<f64>> {
    let source_name = |linked: &String| {
        unit.outline.get(linked).map_or(linked.clone(), |declaration| declaration.name.clone())
    };
    let by_source = constants.iter().map(|(linked, it)| (source_name(linked), it.floats()));
    // Where modules share a name, the linker has put the linked one into their tags.
    by_source.chain(constants.iter().map(|(linked, it)| (linked.clone(), it.floats()))).collect()
}

impl Reader<'_> {
    pub(super) fn constant(&mut self, linked_name: &str, evaluated: Evaluated) -> Constant {
        let declaration = self.declaration(Some(linked_name), naga::Span::UNDEFINED);
        let mut kept = self.unit.module.constants.iter();
        let is_abstract = !declaration.annotation.tags.is_empty()
            && kept.all(|(_, constant)| constant.name.as_deref() != Some(linked_name));
        self.tagged_constant(&declaration, &evaluated.ty, Some(evaluated.floats()), is_abstract);
        Constant { item: declaration.item(), ty: evaluated.ty, numbers: evaluated.numbers }
    }

    pub(super) fn pipeline_constant(&mut self, handle: Handle<naga::Override>) -> Option<Override> {
        let module = self.unit.module;
        let declared = &module.overrides[handle];
        let key = key(declared)?;
        let ty = self.host_type(declared.ty)?;
        let declaration =
            self.declaration(declared.name.as_deref(), module.overrides.get_span(handle));
        let initial = declared.init.and_then(|init| evaluate(module, declared.ty, init));
        Some(Override {
            item: declaration.item(),
            key,
            value: self.tagged_constant(&declaration, &ty, initial.map(|it| it.floats()), false),
            has_initializer: declared.init.is_some(),
        })
    }

    pub(super) fn define(&mut self, define: &TaggedDefine) {
        let ty = Type::Scalar(define.scalar);
        self.tagged_constant(&define.declaration, &ty, Some(vec![define.number]), true);
    }

    fn tagged_constant(
        &mut self,
        declaration: &crate::outline::Declaration,
        ty: &Type,
        initial: Option<Vec<f64>>,
        is_abstract: bool,
    ) -> Value {
        if declaration.annotation.tags.is_empty() {
            return Value::plain(ty.clone());
        }
        let tuning = self.checker.check(
            declaration,
            Subject::Constant(ty, initial.as_deref()),
            &self.structs,
        );
        let item = declaration.item();
        let descriptor = self.describe(&item, Some(ty), &tuning, false, false);
        if !self.descriptors[descriptor].controls.is_empty() {
            let ty = ty.clone();
            self.tunables.push(Tunable {
                item,
                ty,
                descriptor,
                has_given_value: false,
                is_abstract,
            });
        }
        tuning.value(ty.clone())
    }
}
