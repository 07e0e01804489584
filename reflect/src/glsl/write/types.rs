//! Types in WGSL, and helper functions over them.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{code::Code, names::member_name, state::Writer};
use crate::glsl::{
    syntax::TextRange,
    types::{Numeric, Struct, Type},
};

impl Writer<'_> {
    pub(super) fn enable_for(&mut self, scalar: Scalar) {
        self.output.extensions.extend(match scalar {
            Scalar::F16 => Some("f16"),
            Scalar::I16 | Scalar::U16 => Some("wgpu_int16"),
            _ => return,
        });
    }

    pub(super) fn numeric_type(&mut self, Numeric { scalar, rows, columns }: Numeric) -> String {
        self.enable_for(scalar);
        let mut name = match (rows, columns) {
            (1, _) if scalar == Scalar::Bool => return "bool".to_owned(),
            (1, _) => return scalar.name().to_owned(),
            (_, 1) => ["vec2", "vec3", "vec4"][rows as usize - 2].to_owned(),
            _ => format!("mat{columns}x{rows}"),
        };
        match scalar {
            Scalar::F32 => name.push('f'),
            Scalar::I32 => name.push('i'),
            Scalar::U32 => name.push('u'),
            Scalar::Bool => name.push_str("<bool>"),
            _ => name.extend(["<", scalar.name(), ">"]),
        }
        name
    }

    /// The type of the numbers in `ty`. Its samplers are variables of their own.
    pub(super) fn type_name(&mut self, ty: &Type) -> String {
        match ty {
            Type::Numeric(numeric) => self.numeric_type(*numeric),
            Type::Array(element, length) => {
                format!("array<{}, {}>", self.type_name(element), length.unwrap_or(1))
            }
            Type::Struct(body) => self.struct_name(body),
            Type::Void | Type::Opaque(_) => String::new(),
        }
    }

    fn struct_name(&mut self, body: &Rc<Struct>) -> String {
        if let Some(name) = self.structs.get(&Rc::as_ptr(body)) {
            return name.clone();
        }
        let mut members = String::new();
        for member in body.members.iter().filter(|it| it.ty.has_data()) {
            members +=
                &format!("{}: {},\n", member_name(&member.name.text), self.type_name(&member.ty));
        }
        let name = self.output.names.global(&body.name.text);
        self.declare(&format!("struct {name} {{\n{members}}}"), body.name.range);
        self.structs.insert(Rc::as_ptr(body), name.clone());
        name
    }

    pub(super) fn construct_from(&mut self, ty: &Type, parts: &[Code]) -> Code {
        Code::call(&self.type_name(ty), parts)
    }

    /// Declares a variable of ours, which starts at zero.
    pub(super) fn variable(&mut self, ty: &Type) -> String {
        let (name, ty) = (self.output.names.temporary(), self.type_name(ty));
        self.line(format!("var {name}: {ty};"));
        name
    }

    /// Calls a function that is declared at its first use. Its parameters are `a` to `d`, each with
    /// its type in WGSL.
    pub(super) fn call_helper(
        &mut self,
        purpose: &str,
        (parameters, result): (&[String], &Type),
        arguments: &[Code],
        body: impl FnOnce(&mut Self) -> String,
    ) -> Code {
        let mut name = format!("glsl_{purpose}");
        for word in parameters
            .iter()
            .flat_map(|it| it.split(['<', '>', ',', ' ']))
            .filter(|it| !it.is_empty())
        {
            name.extend(["_", word]);
        }
        if !self.output.helpers.contains(&name) {
            self.output.helpers.insert(name.clone());
            let parameters: Vec<_> =
                ('a'..).zip(parameters).map(|(name, ty)| format!("{name}: {ty}")).collect();
            let (body, result) = (body(self), self.returning(result));
            self.declare(
                &format!("fn {name}({}){result} {{\n{body}\n}}", parameters.join(", ")),
                TextRange::default(),
            );
        }
        Code::call(&name, arguments)
    }

    /// The end of a function's head.
    pub(super) fn returning(&mut self, result: &Type) -> String {
        if *result == Type::Void {
            String::new()
        } else {
            format!(" -> {}", self.type_name(result))
        }
    }

    /// Hides a constant from WGSL's checks, which refuse what GLSL only leaves undefined.
    pub(super) fn at_run_time(&mut self, code: Code, ty: &Type) -> Code {
        let parameters = [self.type_name(ty)];
        self.call_helper("at_run_time", (&parameters, ty), &[code], |_| "return a;".to_owned())
    }
}
