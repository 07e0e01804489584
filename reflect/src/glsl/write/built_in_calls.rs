//! Calls of the built-in functions, by their rows in the table.

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Stability},
    operators::infix,
    state::Writer,
};
use crate::glsl::{
    builtins::{BuiltInFunction, Translation},
    typed::Expr,
    types::{Direction, Signature, Type},
};

impl Writer<'_> {
    pub(super) fn built_in_call(
        &mut self,
        call: &Expr,
        function: &BuiltInFunction,
        signature: &Signature,
        mut arguments: Vec<Code>,
    ) -> Code {
        if let Some(stage) = function.only_stage().filter(|it| *it != self.stage.kind) {
            self.error(
                call.range,
                format!("`{}` can be called only in a {} stage", function.0, stage.name()),
            );
        }
        if let Some(position) = self.refused_constant(call, function, &arguments) {
            arguments[position] =
                self.at_run_time(arguments[position].clone(), &call.operands[position].ty);
        }
        match function.2 {
            Translation::Call(name) => Code::call(name, &arguments),
            Translation::Splat(name) => {
                let rows = call.ty.numeric().map_or(1, |it| it.rows);
                for (code, source) in arguments.iter_mut().zip(&call.operands) {
                    if let Some(ty) = source.ty.numeric().filter(|it| it.rows < rows) {
                        *code = self.widened(code.clone(), ty, rows);
                    }
                }
                Code::call(name, &arguments)
            }
            Translation::Compare(op) => infix(op, &arguments[0], &arguments[1]),
            Translation::DerivativeInY(name) if self.stage.dialect.is_opengl() => {
                Code::prefixed("-", &Code::call(name, &arguments))
            }
            Translation::DerivativeInY(name) => Code::call(name, &arguments),
            Translation::Inline(template) => {
                let mut text = self.with_types(template, signature);
                for (number, argument) in arguments.iter().enumerate() {
                    text = text.replace(&format!("${number}"), &argument.text);
                }
                Code {
                    depth: arguments.iter().map(|it| it.depth).max().unwrap_or(0) + 3,
                    ..Code::primary(text)
                }
            }
            Translation::Helper(body) => {
                let parameters: Vec<_> = (signature.parameters.iter())
                    .map(|it| self.parameter_type(&it.ty, it.direction))
                    .collect();
                let body = |writer: &mut Self| writer.with_types(body, signature);
                self.call_helper(function.0, (&parameters, &signature.result), &arguments, body)
            }
            Translation::CompareAndSwap => self.compare_and_swap(&arguments, &call.ty),
        }
    }

    pub(super) fn parameter_type(&mut self, ty: &Type, direction: Direction) -> String {
        let name = self.type_name(ty);
        if direction == Direction::In { name } else { format!("ptr<function, {name}>") }
    }

    /// The position of a constant argument that WGSL could refuse.
    fn refused_constant(
        &self,
        call: &Expr,
        function: &BuiltInFunction,
        arguments: &[Code],
    ) -> Option<usize> {
        if !arguments.is_empty() && arguments.iter().all(|it| it.stability == Stability::Constant) {
            return Some(0);
        }
        let (low, is_refused): (usize, fn(&f64, &f64) -> bool) = match function.0 {
            "clamp" => (1, f64::gt),
            "smoothstep" => (0, f64::eq),
            _ => return None,
        };
        let [lows, highs] = [low, low + 1].map(|it| self.module.value_of(&call.operands[it]));
        lows?.iter().zip(highs?).any(|(&a, &b)| is_refused(&a.into(), &b.into())).then_some(low)
    }

    fn with_types(&mut self, template: &str, signature: &Signature) -> String {
        let mut text = template.replace("$R", &self.type_name(&signature.result));
        if let Some(first) = signature.parameters.first().and_then(|it| it.ty.numeric()) {
            text = text.replace("$A", &self.numeric_type(first));
            text = text.replace("$U", &self.numeric_type(first.with(Scalar::U32)));
        }
        text.replace("$C", &signature.result.numeric().map_or(0, |it| it.columns).to_string())
    }

    /// WGSL's exchange may fail for no reason, and GLSL's may not.
    fn compare_and_swap(&mut self, arguments: &[Code], ty: &Type) -> Code {
        let [memory, expected, new] = arguments else { return Code::primary(String::new()) };
        let (expected, new) = (self.snapshot(expected.clone()), self.snapshot(new.clone()));
        let (old, attempt) = (self.variable(ty), self.output.names.temporary());
        // It is one line, so that a choice among bindings can repeat it.
        self.line(format!(
            "loop {{ let {attempt} = atomicCompareExchangeWeak({memory}, {expected}, {new}); \
             {old} = {attempt}.old_value; if {attempt}.exchanged || {old} != {expected} {{ break; }} }}"
        ));
        Code::temporary(old)
    }
}
