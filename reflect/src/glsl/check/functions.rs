//! Declares and defines functions.

use std::rc::Rc;

use super::{
    scopes::Symbol,
    state::{Checked, Checker},
};
use crate::glsl::{
    qualifiers::Storage,
    syntax::{self, TextRange},
    typed::{Call, Function, FunctionId, Local, LocalId, Module},
    types::{Direction, Name, Parameter, Signature, Type},
};

impl<'a> Checker<'a> {
    pub(super) fn declare_function(
        &mut self,
        function: &syntax::Function<'a>,
    ) -> Checked<FunctionId> {
        let name = function.name;
        let Ok(signature) = self.signature(function) else {
            self.scopes.declare(name.text, Symbol::Invalid);
            return Err(super::state::Reported);
        };
        let has_same_types = |id: &FunctionId| {
            let other = &self.module.functions[id.0].signature.parameters;
            other.iter().map(|it| &it.ty).eq(signature.parameters.iter().map(|it| &it.ty))
        };
        let overloads = self.overloads.entry(name.text).or_default();
        let Some(id) = overloads.iter().copied().find(has_same_types) else {
            let id = FunctionId(self.module.functions.len());
            overloads.push(id);
            if name.is("main") && signature.parameters.is_empty() && function.body.is_some() {
                self.module.main = Some(id);
            }
            self.module.functions.push(Function {
                name: name.into(),
                signature: Rc::new(signature),
                body: None,
            });
            return Ok(id);
        };
        let earlier = &mut self.module.functions[id.0];
        if earlier.signature.result != signature.result {
            let (result, range) = (earlier.signature.result.clone(), earlier.name.range);
            let error = self
                .error_at(name.range, format!("`{}` was declared to return `{result}`", name.text));
            return self
                .report(error.label(&self.input.source.locate(range.range()), "declared here"));
        }
        if function.body.is_some() {
            earlier.signature = Rc::new(signature);
            if name.is("main") && function.parameters.is_empty() {
                self.module.main = Some(id);
            }
        }
        Ok(id)
    }

    fn signature(&mut self, function: &syntax::Function<'a>) -> Checked<Signature> {
        let result = self.type_name(&function.result)?;
        if !result.is_sized() || result.has_opaque() {
            return self
                .fail(function.name.range, format!("a function cannot return a `{result}`"));
        }
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let direction = match self.qualifiers(&parameter.qualifiers)?.storage {
                Storage::Out => Direction::Out,
                Storage::InOut => Direction::InOut,
                _ => Direction::In,
            };
            let ty = self.type_name(&parameter.ty)?;
            let ty = self.with_lengths(ty, &parameter.lengths)?;
            let range = parameter.name.unwrap_or(function.name).range;
            self.refuse_void(&ty, range)?;
            if !ty.is_sized() {
                return self.fail(range, "an array that is a parameter needs a length");
            }
            if ty.has_opaque() && direction != Direction::In {
                return self.fail(range, "a sampler or an image cannot be an `out` parameter");
            }
            parameters.push(Parameter { ty, direction });
        }
        Ok(Signature { parameters, result })
    }

    pub(super) fn define_function(&mut self, id: FunctionId, function: &syntax::Function<'a>) {
        let Some(statements) = &function.body else { return };
        if self.module.functions[id.0].body.is_some() {
            let message =
                format!("`{}` is defined twice with these parameters", function.name.text);
            let _ = self.fail::<()>(function.name.range, message);
            return;
        }
        let signature = self.module.functions[id.0].signature.clone();
        let outer = std::mem::take(&mut self.body);
        self.result = signature.result.clone();
        self.scopes.enter();
        for (written, parameter) in function.parameters.iter().zip(&signature.parameters) {
            let name = written.name.map_or(Name::supplied("unused"), Name::from);
            let local = self.add_local(name, parameter.ty.clone());
            written.name.into_iter().for_each(|name| self.declare(name, Symbol::Local(local)));
        }
        self.body.statements = self.scoped(statements);
        self.scopes.leave();
        for (index, local) in self.body.locals.iter_mut().enumerate() {
            if let Type::Array(_, length @ None) = &mut local.ty {
                *length = Some(self.implied_local_lengths.remove(&index).unwrap_or(1));
            }
        }
        self.module.functions[id.0].body = Some(std::mem::replace(&mut self.body, outer));
    }

    pub(super) fn add_local(&mut self, name: Name, ty: Type) -> LocalId {
        let local =
            Local { name, ty, is_const: false, constant: None, is_written: false, is_depth: false };
        self.body.locals.push(local);
        LocalId(self.body.locals.len() - 1)
    }

    /// Each function that can run must have a body, and must not call itself.
    pub(super) fn check_calls(&mut self) {
        let mut roots = std::mem::take(&mut self.body.calls);
        roots.extend(self.module.main.map(|main| Call {
            function: main,
            range: TextRange::default(),
            is_dead: false,
        }));
        let mut visits = vec![Visit::NotYet; self.module.functions.len()];
        for call in roots {
            if let Err((range, message)) = visit(&self.module, call, &mut visits) {
                let _ = self.fail::<()>(range, message);
                return;
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Open,
    Done,
}

fn visit(
    module: &Module,
    Call { function: id, range, is_dead }: Call,
    visits: &mut [Visit],
) -> Result<(), (TextRange, String)> {
    let Function { name: Name { text, .. }, body, .. } = &module.functions[id.0];
    match (visits[id.0], body) {
        (Visit::Done, _) => Ok(()),
        (Visit::Open, _) => {
            Err((range, format!("`{text}` calls itself, and GLSL has no recursion")))
        }
        (Visit::NotYet, None) if is_dead => Ok(()),
        (Visit::NotYet, None) => Err((range, format!("`{text}` is declared, but never defined"))),
        (Visit::NotYet, Some(body)) => {
            visits[id.0] = Visit::Open;
            body.calls.iter().try_for_each(|&call| visit(module, call, visits))?;
            visits[id.0] = Visit::Done;
            Ok(())
        }
    }
}
