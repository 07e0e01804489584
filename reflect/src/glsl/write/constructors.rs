//! Constructors and conversions. WGSL's take only arguments of the right scalar and the right count.

use tweakgen_schema::Scalar;

use super::{code::Code, state::Writer};
use crate::{
    glsl::{
        fold,
        typed::Expr,
        types::{Numeric, Type},
    },
    model::Number,
};

impl Writer<'_> {
    pub(super) fn converted(&mut self, code: Code, from: Numeric, to: Scalar) -> Code {
        if from.scalar == to {
            code
        } else {
            self.construct_from(&Type::Numeric(from.with(to)), &[code])
        }
    }

    pub(super) fn construct(&mut self, expression: &Expr) -> Code {
        let (sources, codes) = (&expression.operands, self.arguments(&expression.operands));
        let Some(ty) = expression.ty.numeric() else {
            return self.construct_from(&expression.ty, &codes);
        };
        let mut arguments = Vec::with_capacity(codes.len());
        for (code, source) in codes.into_iter().zip(sources) {
            let own = source.ty.numeric().expect("numbers are made from numbers");
            // WGSL would refuse to convert a constant that is out of range.
            arguments.push(
                match self
                    .module
                    .value_of(source)
                    .filter(|_| own.scalar != ty.scalar && !own.is_matrix())
                {
                    Some(numbers) => {
                        let numbers: Vec<_> =
                            numbers.iter().map(|&it| fold::convert(it, ty.scalar)).collect();
                        (
                            self.literal(&Type::Numeric(own.with(ty.scalar)), &numbers),
                            own.with(ty.scalar),
                        )
                    }
                    None => (code, own),
                },
            );
        }
        let parts = match &arguments[..] {
            [(code, own)] if own.with(ty.scalar) == ty => {
                return self.converted(code.clone(), *own, ty.scalar);
            }
            [(code, own)] if ty.is_matrix() && (own.is_matrix() || own.is_scalar()) => {
                self.matrix_from_one(ty, code.clone(), *own)
            }
            _ => {
                let is_column = |(_, own): &(Code, Numeric)| own.with(ty.scalar) == ty.parts().0;
                let takes_vectors = !ty.is_matrix() || arguments.iter().all(is_column);
                self.first_numbers(ty, arguments, takes_vectors)
            }
        };
        match &parts[..] {
            [only] if ty.is_scalar() => only.clone(),
            _ => self.construct_from(&expression.ty, &parts),
        }
    }

    /// As many numbers as `ty` has, in scalars or else in vectors.
    fn first_numbers(
        &mut self,
        ty: Numeric,
        arguments: Vec<(Code, Numeric)>,
        takes_vectors: bool,
    ) -> Vec<Code> {
        let (mut parts, mut missing) = (Vec::new(), ty.count());
        for (mut code, own) in arguments {
            let step = if takes_vectors { own.rows } else { 1 };
            if step < own.count() {
                code = self.reusable(code);
            }
            for start in (0..own.count().min(missing)).step_by(step as usize) {
                let count = step.min(missing);
                let mut part = if own.is_matrix() {
                    code.suffixed(&format!("[{}]", start / own.rows))
                } else {
                    code.clone()
                };
                if count < own.rows {
                    part = part.components(start % own.rows, count);
                }
                parts.push(self.converted(part, Numeric::vector(own.scalar, count), ty.scalar));
                missing -= count;
            }
        }
        parts
    }

    /// A scalar goes on the diagonal. A matrix is cut, or filled up from the identity.
    fn matrix_from_one(&mut self, ty: Numeric, code: Code, own: Numeric) -> Vec<Code> {
        let code = self.converted(code, own, ty.scalar);
        let code = self.reusable(code);
        let mut number_at = |index: u32| match (index / ty.rows, index % ty.rows) {
            (column, row) if own.is_scalar() && column == row => code.clone(),
            (column, row) if own.is_matrix() && column < own.columns && row < own.rows => {
                code.suffixed(&format!("[{column}]")).components(row, 1)
            }
            (column, row) => self.number(ty.scalar, Number::Float((column == row).into())),
        };
        (0..ty.count()).map(&mut number_at).collect()
    }
}
