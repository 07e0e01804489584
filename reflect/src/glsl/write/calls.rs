//! Calls. Arguments are copied in and out, so no two parameters share a variable.

use super::{
    code::Code,
    handles::handle_variables,
    state::{HandleUse, Place, Writer},
};
use crate::glsl::{
    interface,
    typed::{Expr, Op},
    types::{Direction, Signature, Type},
};

/// A variable of ours that stands for an `out` argument.
struct CopyOut<'e> {
    variable: String,
    ty: Type,
    place: Place,
    argument: &'e Expr,
}

#[derive(Default)]
struct Arguments<'e> {
    codes: Vec<Code>,
    usages: Vec<(Option<String>, HandleUse)>,
    copies: Vec<CopyOut<'e>>,
}

impl Writer<'_> {
    /// The text is empty if nothing is left to run.
    pub(super) fn call(&mut self, call: &Expr, needs_value: bool) -> Code {
        let (code, copies) = match &call.op {
            // Only code that never runs calls such a function.
            Op::Call(id) if self.module.functions[id.0].body.is_none() => {
                return if needs_value {
                    Code::temporary(self.variable(&call.ty))
                } else {
                    Code::primary(String::new())
                };
            }
            Op::Call(id) => {
                let arguments = self.pass(call, &self.module.functions[id.0].signature);
                (
                    Code::call(&self.function_name((*id, arguments.usages)), &arguments.codes),
                    arguments.copies,
                )
            }
            Op::BuiltIn(function, signature) => {
                let arguments = self.pass(call, signature);
                (self.built_in_call(call, function, signature, arguments.codes), arguments.copies)
            }
            Op::Texture(function) => return self.texture_call(call, function, needs_value),
            _ => unreachable!("nothing else is called"),
        };
        if copies.is_empty() {
            return code;
        }
        let result = if needs_value {
            self.settled(code, &call.ty)
        } else {
            self.line(format!("{code};"));
            Code::primary(String::new())
        };
        for CopyOut { variable, ty, place, argument } in copies {
            let mut value = Code::temporary(variable);
            if let Some((from, to)) = ty.numeric().zip(argument.ty.numeric()) {
                value = self.converted(value, from, to.scalar);
            }
            self.store(&place, &argument.ty, value);
        }
        result
    }

    fn pass<'e>(&mut self, call: &'e Expr, signature: &Signature) -> Arguments<'e> {
        let mut passed = Arguments::default();
        let last_effect = call.operands.iter().rposition(|it| it.has_effects).unwrap_or(0);
        for (position, (argument, parameter)) in
            call.operands.iter().zip(&signature.parameters).enumerate()
        {
            match parameter.direction {
                Direction::In => self.pass_value(
                    argument,
                    position < last_effect && matches!(call.op, Op::Call(_)),
                    &mut passed,
                ),
                Direction::Atomic => match self.place(argument, position < last_effect) {
                    Place::Whole(memory, _) => passed.codes.push(Code::prefixed("&", &memory)),
                    _ => drop(self.error(
                        argument.range,
                        "an atomic function cannot work on part of a swizzle",
                    )),
                },
                Direction::Out | Direction::InOut => {
                    let direct = self
                        .own_pointer(call, signature, position)
                        .filter(|_| position >= last_effect);
                    let pointer = direct.unwrap_or_else(|| {
                        let (place, variable) =
                            (self.place(argument, true), self.variable(&parameter.ty));
                        if parameter.direction == Direction::InOut {
                            let value = self.load(&place, &argument.ty);
                            self.line(format!("{variable} = {value};"));
                        }
                        let pointer = format!("&{variable}");
                        passed.copies.push(CopyOut {
                            variable,
                            ty: parameter.ty.clone(),
                            place,
                            argument,
                        });
                        pointer
                    });
                    passed.codes.push(Code::primary(pointer));
                }
            }
        }
        passed
    }

    fn pass_value(&mut self, argument: &Expr, is_before_effect: bool, passed: &mut Arguments<'_>) {
        if argument.ty.has_data() {
            let value = self.expression(argument);
            passed.codes.push(if is_before_effect { self.pinned(value) } else { value });
        }
        if !argument.ty.has_opaque() {
            return;
        }
        if interface::is_binding_array(&argument.ty)
            || (argument.has_effects && argument.ty.has_data())
        {
            self.error(
                argument.range,
                format!("this `{}` cannot be passed whole; pass its parts", argument.ty),
            );
        }
        let handle = self.handle(argument);
        if handle.usage.storage.is_some() {
            let name = handle.part("").text;
            if self.first_choice(&name).is_some() || name.ends_with(']') {
                self.error(
                    argument.range,
                    "an image that is passed to a function needs a constant index",
                );
            }
            return passed.usages.push((Some(name), handle.usage));
        }
        let variables = handle_variables(&argument.ty, handle.usage);
        passed.codes.extend(variables.iter().map(|(suffix, _)| handle.part(suffix)));
        passed.usages.push((None, handle.usage));
    }

    /// A pointer to a local that the callee can reach in no other way, which needs no copy.
    fn own_pointer(&self, call: &Expr, signature: &Signature, position: usize) -> Option<String> {
        let argument = &call.operands[position];
        let Op::Local(id) = argument.op else { return None };
        let written = call
            .operands
            .iter()
            .zip(&signature.parameters)
            .filter(|(_, it)| it.direction != Direction::In);
        let sharing =
            written.filter(|(it, _)| matches!(it.root().op, Op::Local(other) if other == id));
        let variable = &self.function.variables[id.0];
        let is_in_function = variable.is_pointer || self.function.long.is_none();
        (is_in_function && sharing.count() == 1 && argument.ty == signature.parameters[position].ty)
            .then(|| format!("{}{}", if variable.is_pointer { "" } else { "&" }, variable.name))
    }
}
