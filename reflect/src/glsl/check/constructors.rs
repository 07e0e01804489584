//! Checks constructors and initialisers.

use std::rc::Rc;

use super::state::{Checked, Checker};
use crate::glsl::{
    opaque::{Opaque, OpaqueKind},
    syntax::{self, ExprKind, TextRange},
    typed::{Expr, Op},
    types::{Numeric, Type},
};

/// Whether `ty` is `pattern` with lengths for those that `pattern` leaves open.
fn completes(ty: &Type, pattern: &Type) -> bool {
    match (ty, pattern) {
        (Type::Array(element, length), Type::Array(inner, wanted)) => {
            (wanted.is_none() || wanted == length) && completes(element, inner)
        }
        _ => ty == pattern,
    }
}

impl<'a> Checker<'a> {
    /// The result has the type `ty`, with any lengths that `ty` lacks.
    pub(super) fn initialiser(&mut self, value: &syntax::Expr<'a>, ty: &Type) -> Checked<Expr> {
        let ExprKind::List(parts) = &value.kind else {
            let value = self.expression(value)?;
            return self.fitted(value, ty);
        };
        let mut arguments = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let part_type = match ty {
                Type::Struct(body) => body.members.get(index).map(|it| it.ty.clone()),
                _ => ty
                    .element()
                    .filter(|(_, count)| count.is_none_or(|it| index < it as usize))
                    .map(|it| it.0),
            };
            let Some(part_type) = part_type else {
                return self.fail(part.range, format!("too many values for a `{ty}`"));
            };
            arguments.push(self.initialiser(part, &part_type)?);
        }
        if ty.numeric().is_some_and(|it| it.parts().1 as usize > parts.len()) {
            return self.fail(value.range, format!("too few values for a `{ty}`"));
        }
        self.construct(ty, arguments, value.range)
    }

    fn fitted(&mut self, value: Expr, ty: &Type) -> Checked<Expr> {
        if !ty.is_sized() && value.ty.is_sized() && completes(&value.ty, ty) {
            return Ok(value);
        }
        self.convert(value, ty)
    }

    pub(super) fn construct(
        &mut self,
        ty: &Type,
        arguments: Vec<Expr>,
        range: TextRange,
    ) -> Checked<Expr> {
        let given = arguments.len();
        let mut converted = Vec::with_capacity(given);
        let ty = match ty {
            Type::Numeric(numeric) => return self.construct_numeric(*numeric, arguments, range),
            Type::Opaque(opaque) if opaque.kind == OpaqueKind::Combined => {
                return self.combine(*opaque, arguments, range);
            }
            _ if !ty.has_data() || ty.has_opaque() => {
                return self.fail(range, format!("a `{ty}` has no constructor"));
            }
            Type::Array(element, length)
                if given > 0 && length.is_none_or(|it| it as usize == given) =>
            {
                let mut element = (**element).clone();
                for argument in arguments {
                    element = converted.push_mut(self.fitted(argument, &element)?).ty.clone();
                }
                Type::Array(Rc::new(element), Some(given as u32))
            }
            Type::Struct(body) if body.members.len() == given => {
                for (argument, member) in arguments.into_iter().zip(&body.members) {
                    converted.push(self.convert(argument, &member.ty)?);
                }
                ty.clone()
            }
            _ => {
                let wanted = match ty {
                    Type::Struct(body) => body.members.len(),
                    _ => ty.element().and_then(|it| it.1).unwrap_or(1) as usize,
                };
                return self
                    .fail(range, format!("a `{ty}` is made of {wanted} values, not {given}"));
            }
        };
        self.node(Op::Construct, converted, ty, range)
    }

    fn construct_numeric(
        &mut self,
        ty: Numeric,
        mut arguments: Vec<Expr>,
        range: TextRange,
    ) -> Checked<Expr> {
        let (mut count, mut needed) = (0, 0);
        for argument in &arguments {
            let Some(numeric) = argument.ty.numeric() else {
                return self.fail(
                    argument.range,
                    format!("a `{ty}` cannot be made from a `{}`", argument.ty),
                );
            };
            needed += usize::from(count < ty.count());
            count += numeric.count();
        }
        let is_resized = ty.is_matrix()
            && matches!(&arguments[..], [only] if only.ty.numeric().is_some_and(Numeric::is_matrix));
        if count < ty.count() && count != 1 && !is_resized {
            return self
                .fail(range, format!("a `{ty}` needs {} numbers, and gets {count}", ty.count()));
        }
        if let Some(unused) = arguments.get(needed) {
            self.warn(
                unused.range,
                format!("too many arguments for a `{ty}`; GLSL refuses them, and they are ignored"),
            );
            arguments.truncate(needed);
        }
        let ty = Type::Numeric(ty);
        self.node(Op::Construct, arguments, ty, range)
    }

    /// Vulkan's `sampler2D(texture, sampler)`.
    fn combine(&mut self, ty: Opaque, arguments: Vec<Expr>, range: TextRange) -> Checked<Expr> {
        let texture = Opaque { kind: OpaqueKind::Texture, is_shadow: false, ..ty };
        let is_sampler =
            |it: &Expr| matches!(it.ty, Type::Opaque(it) if it.kind == OpaqueKind::Sampler);
        match &arguments[..] {
            [first, second] if first.ty == Type::Opaque(texture) && is_sampler(second) => {
                if ty.is_shadow {
                    arguments.iter().for_each(|it| self.make_depth(it));
                }
                self.node(Op::Construct, arguments, Type::Opaque(ty), range)
            }
            _ => self.fail(range, format!("a `{ty}` is made from a `{texture}` and a `sampler`")),
        }
    }
}
