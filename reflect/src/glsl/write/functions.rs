//! The shader's own functions.

use super::{
    code::Code,
    handles::handle_variables,
    long_functions::is_long,
    state::{FunctionState, Instance, Line, LocalVariable, LongFunction, Writer},
};
use crate::glsl::{
    typed::{LocalId, Statement},
    types::{Direction, Type},
};

/// Whether every way through `statements` ends in a `return`, as far as a glance can tell.
fn returns(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| match statement {
        Statement::Return(_) => true,
        Statement::If { accept, reject, .. } => returns(reject) && returns(accept),
        _ => false,
    })
}

impl Writer<'_> {
    /// The function is written later, if it has not been yet.
    pub(super) fn function_name(&mut self, instance: Instance) -> String {
        if let Some(name) = self.instances.get(&instance) {
            return name.clone();
        }
        let name = self.output.names.global(&self.module.functions[instance.0.0].name.text);
        self.instances.insert(instance.clone(), name.clone());
        self.unwritten.push(instance);
        name
    }

    /// Every function that has been called, and that those call, in source order.
    pub(super) fn called_functions(&mut self) -> Vec<Line> {
        let outer =
            (std::mem::take(&mut self.function), std::mem::take(&mut self.output.names.local));
        let mut written = Vec::new();
        while let Some(instance) = self.unwritten.pop() {
            self.output.names.local = Default::default();
            self.write_function(&instance);
            written.push((instance.0.0, std::mem::take(&mut self.function).lines));
        }
        (self.function, self.output.names.local) = outer;
        written.sort_by_key(|(position, _)| *position);
        written.into_iter().flat_map(|(_, lines)| lines).collect()
    }

    fn write_function(&mut self, instance: &Instance) {
        let function = &self.module.functions[instance.0.0];
        let body = function.body.as_ref().expect("a function that is called has a body");
        let variables = vec![LocalVariable::default(); body.locals.len()];
        self.function = FunctionState {
            locals: &body.locals,
            variables,
            range: function.name.range,
            ..FunctionState::default()
        };
        // The types come first, so that no parameter takes the name of one.
        let result = self.returning(&function.signature.result);
        let types: Vec<_> = (function.signature.parameters.iter())
            .map(|it| it.ty.has_data().then(|| self.parameter_type(&it.ty, it.direction)))
            .collect();
        let is_long = is_long(&body.statements);
        let (mut parameters, mut usages) = (Vec::new(), instance.1.iter());
        for (index, (parameter, ty)) in function.signature.parameters.iter().zip(types).enumerate()
        {
            let local = &body.locals[index];
            let mut variable = LocalVariable {
                is_pointer: parameter.direction != Direction::In,
                ..LocalVariable::default()
            };
            if let Some(ty) = ty {
                variable.name = self.output.names.local(&local.name.text);
                let mut name = variable.name.clone();
                if parameter.direction == Direction::Out {
                    let zero = self.construct_from(&parameter.ty, &[]);
                    self.line(format!("*{name} = {zero};"));
                } else if local.is_written && !variable.is_pointer && is_long {
                    variable.name = self.private_local(
                        LocalId(index),
                        Some(Code::primary(name.clone())),
                        false,
                    );
                } else if local.is_written && !variable.is_pointer {
                    name = self.output.names.local(&format!("{name}_in"));
                    self.line(format!("var {} = {name};", variable.name));
                }
                parameters.push(format!("{name}: {ty}"));
            }
            if let Some((image, usage)) = parameter.ty.has_opaque().then(|| usages.next()).flatten()
            {
                let name = image.clone().unwrap_or_else(|| {
                    let handles = handle_variables(&parameter.ty, *usage);
                    let suffixes: Vec<_> =
                        handles.iter().map(|(suffix, _)| suffix.clone()).collect();
                    let name = self.output.names.family(&local.name.text, &suffixes, false);
                    parameters
                        .extend(handles.iter().map(|(suffix, ty)| format!("{name}{suffix}: {ty}")));
                    name
                });
                variable.handle = (name, *usage);
            }
            self.function.variables[index] = variable;
        }
        let text = format!("fn {}({}){result} {{", self.instances[instance], parameters.join(", "));
        self.function.lines.insert(0, Line { text, range: function.name.range });
        self.function.long = is_long
            .then(|| LongFunction { name: format!("{}_part", function.name.text), parameters });
        self.statements(&body.statements);
        if function.signature.result != Type::Void && !returns(&body.statements) {
            let zero = self.construct_from(&function.signature.result, &[]);
            self.line(format!("return {zero};"));
        }
        self.line("}");
    }
}
