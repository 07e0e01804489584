//! Variables and their parts: finding, loading and storing.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Stability},
    names::member_name,
    state::{Place, Stored, Writer},
};
use crate::glsl::{
    interface,
    typed::{Expr, Op},
    types::{Numeric, Type},
};

fn number(index: u32) -> Code {
    Code::constant(index.to_string())
}

impl Writer<'_> {
    /// If `is_pinned`, later changes to its indices do not move the place.
    pub(super) fn place(&mut self, expression: &Expr, is_pinned: bool) -> Place {
        let operands = &expression.operands;
        match &expression.op {
            _ if self.module.value_of(expression).is_some() => {
                Place::Whole(self.expression(expression), self.plain.clone())
            }
            Op::Local(id) => {
                let variable = &self.function.variables[id.0];
                let text = if variable.is_pointer {
                    format!("(*{})", variable.name)
                } else {
                    variable.name.clone()
                };
                Place::Whole(Code::primary(text), self.plain.clone())
            }
            Op::Global(id) => {
                self.check_stage(*id, expression.range);
                self.global(*id)
            }
            Op::Member(index) => {
                let base = self.place(&operands[0], is_pinned);
                self.member(base, &operands[0].ty, *index)
            }
            Op::Swizzle(components) => {
                let base = self.place(&operands[0], is_pinned || components.len() > 1);
                let mut parts: Vec<_> =
                    components.iter().map(|&it| self.part(&base, &operands[0].ty, it)).collect();
                if parts.len() == 1 { parts.remove(0) } else { Place::Gathered(parts) }
            }
            Op::Index => self.indexed_place(&operands[0], &operands[1], is_pinned),
            _ => {
                let value = self.expression(expression);
                Place::Whole(
                    if expression.has_effects { self.snapshot(value) } else { value },
                    self.plain.clone(),
                )
            }
        }
    }

    fn indexed_place(&mut self, array: &Expr, source: &Expr, is_pinned: bool) -> Place {
        let base = self.place(array, is_pinned);
        let mut index = self.expression(source);
        let is_block = |id: crate::glsl::typed::GlobalId| {
            let global = &self.module.globals[id.0];
            global.block().is_some() && !global.storage().is_varying()
        };
        if let (Op::Global(id), Place::Whole(name, stored)) = (&array.op, &base)
            && is_block(*id)
            && !interface::is_binding_array(&array.ty)
        {
            let suffix = self.element_suffix(index, source, &array.ty);
            return Place::Whole(Code::primary(format!("{name}{suffix}")), stored.clone());
        }
        if let Some(&[position]) = self.module.value_of(source) {
            return self.part(&base, &array.ty, f64::from(position) as u32);
        }
        if is_pinned || source.has_effects || source.is_costly {
            index = self.pinned(index);
        }
        self.element(&base, &array.ty, &index)
    }

    pub(super) fn member(&mut self, base: Place, ty: &Type, index: usize) -> Place {
        let (Place::Whole(code, stored), Type::Struct(body)) = (base, ty) else {
            unreachable!("a struct is whole")
        };
        let (name, stored) = match &*stored {
            Stored::Members(members) => members[index].clone().expect("the member has numbers"),
            _ => (member_name(&body.members[index].name.text), stored),
        };
        Place::Whole(code.suffixed(&format!(".{name}")), stored)
    }

    /// An element, a column or a component of a place of the type `ty`.
    pub(super) fn part(&mut self, base: &Place, ty: &Type, position: u32) -> Place {
        match (base, ty) {
            (_, Type::Numeric(Numeric { rows: 1, .. })) => base.clone(),
            (Place::Gathered(parts), _) => parts[position as usize].clone(),
            (Place::Whole(code, stored), Type::Numeric(Numeric { columns: 1, .. }))
                if matches!(**stored, Stored::Plain | Stored::Bool) =>
            {
                Place::Whole(code.components(position, 1), stored.clone())
            }
            _ => self.element(base, ty, &number(position)),
        }
    }

    fn element(&mut self, base: &Place, ty: &Type, index: &Code) -> Place {
        let (code, stored) = match base {
            Place::Whole(code, stored) => (code, stored),
            Place::Gathered(parts) | Place::Picked(parts, _) => {
                return Place::Picked(parts.clone(), index.clone());
            }
        };
        match (&**stored, ty) {
            (Stored::Elements { element, is_padded }, _) => Place::Whole(
                code.indexed(index).suffixed(if *is_padded { ".value" } else { "" }),
                element.clone(),
            ),
            (Stored::Transposed(inner), &Type::Numeric(matrix)) => {
                let (rows, transposed) =
                    (Place::Whole(code.clone(), inner.clone()), matrix.transposed());
                let component = |row| {
                    let row = self.element(&rows, &Type::Numeric(transposed), &number(row));
                    self.element(&row, &Type::Numeric(transposed.parts().0), index)
                };
                Place::Gathered((0..matrix.rows).map(component).collect())
            }
            _ => Place::Whole(code.indexed(index), stored.clone()),
        }
    }

    /// Each member, column or component with its type. `None` for an array, which may be long.
    fn parts(&mut self, place: &Place, ty: &Type) -> Option<Vec<(Place, Type)>> {
        match ty {
            Type::Struct(body) => {
                let members = body.members.iter().enumerate().filter(|(_, it)| it.ty.has_data());
                Some(
                    members
                        .map(|(index, it)| (self.member(place.clone(), ty, index), it.ty.clone()))
                        .collect(),
                )
            }
            Type::Numeric(numeric) => {
                let (part, count) = numeric.parts();
                Some((0..count).map(|it| (self.part(place, ty, it), Type::Numeric(part))).collect())
            }
            _ => None,
        }
    }

    pub(super) fn load(&mut self, place: &Place, ty: &Type) -> Code {
        match (place, ty) {
            (Place::Whole(code, stored), _) => match (&**stored, ty) {
                (Stored::Plain, _) => return code.clone(),
                (Stored::Bool, _) => return self.construct_from(ty, std::slice::from_ref(code)),
                (Stored::Atomic, _) => {
                    return Code::call("atomicLoad", &[Code::prefixed("&", code)]);
                }
                (Stored::Transposed(inner), Type::Numeric(matrix)) => {
                    let rows = self.load(
                        &Place::Whole(code.clone(), inner.clone()),
                        &Type::Numeric(matrix.transposed()),
                    );
                    return Code::call("transpose", &[rows]);
                }
                _ => {}
            },
            (Place::Picked(parts, index), Type::Numeric(scalar)) => {
                let vector = Type::vector(scalar.scalar, parts.len() as u32);
                return self.load(&Place::Gathered(parts.clone()), &vector).indexed(index);
            }
            _ => {}
        }
        let Some(parts) = self.parts(place, ty) else {
            let copy = self.variable(ty);
            self.copy_array(
                place,
                &Place::Whole(Code::primary(copy.clone()), self.plain.clone()),
                ty,
            );
            return Code::temporary(copy);
        };
        let parts: Vec<_> = parts.iter().map(|(part, ty)| self.load(part, ty)).collect();
        self.construct_from(ty, &parts)
    }

    pub(super) fn store(&mut self, place: &Place, ty: &Type, value: Code) {
        match (place, ty) {
            (Place::Whole(code, stored), _) => match (&**stored, ty) {
                (Stored::Plain, _) => return self.line(format!("{code} = {value};")),
                (Stored::Bool, Type::Numeric(numeric)) => {
                    let numbers =
                        self.construct_from(&Type::Numeric(numeric.with(Scalar::U32)), &[value]);
                    return self.line(format!("{code} = {numbers};"));
                }
                (Stored::Atomic, _) => return self.line(format!("atomicStore(&{code}, {value});")),
                (Stored::Transposed(inner), Type::Numeric(matrix)) => {
                    let (rows, value) = (
                        Place::Whole(code.clone(), Rc::clone(inner)),
                        Code::call("transpose", &[value]),
                    );
                    return self.store(&rows, &Type::Numeric(matrix.transposed()), value);
                }
                _ => {}
            },
            (Place::Picked(parts, index), _) => {
                let (index, value) = (self.pinned(index.clone()), self.pinned(value));
                for (position, part) in parts.iter().enumerate() {
                    self.line(format!("if {index} == {position} {{"));
                    self.store(part, ty, value.clone());
                    self.line("}");
                }
                return;
            }
            _ => {}
        }
        let value = Place::Whole(
            Code { stability: Stability::Temporary, ..self.snapshot(value) },
            self.plain.clone(),
        );
        let Some((targets, sources)) = self.parts(place, ty).zip(self.parts(&value, ty)) else {
            return self.copy_array(&value, place, ty);
        };
        for ((target, ty), (source, _)) in targets.iter().zip(&sources) {
            let part = self.load(source, ty);
            self.store(target, ty, part);
        }
    }

    fn copy_array(&mut self, from: &Place, to: &Place, ty: &Type) {
        let Some((element, length)) = ty.element() else { return };
        let index = Code::primary(self.output.names.temporary());
        self.line(format!(
            "for (var {index} = 0; {index} < {}; {index}++) {{",
            length.unwrap_or(0)
        ));
        let (from, to) = (self.element(from, ty, &index), self.element(to, ty, &index));
        let value = self.load(&from, &element);
        self.store(&to, &element, value);
        self.line("}");
    }
}
