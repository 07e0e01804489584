//! Statements.

use super::{
    code::{Code, Stability},
    literals::has_literals,
    long_functions::Run,
    loops::leaves,
    state::Writer,
};
use crate::{
    glsl::{
        typed::{Case, Expr, LocalId, Statement},
        types::Type,
    },
    model::Stage,
};

impl Writer<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        let mut run = Run::default();
        for statement in statements {
            let first_line = self.function.lines.len();
            self.statement(statement);
            self.split_after(statement, first_line, &mut run);
            // Older versions of naga refuse what follows these.
            if matches!(
                statement,
                Statement::Return(..)
                    | Statement::Break
                    | Statement::Continue
                    | Statement::Discard(_)
            ) {
                break;
            }
        }
    }

    /// An expression that stands directly in a statement.
    pub(super) fn full_expression(&mut self, expression: &Expr) -> Code {
        self.function.range = expression.range;
        self.expression(expression)
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declare(id, value) => self.declare_local(*id, value.as_ref()),
            Statement::Expression(expression) => {
                self.function.range = expression.range;
                self.discard_value(expression);
            }
            Statement::If { condition, accept, reject } => self.if_chain(condition, accept, reject),
            Statement::Switch { selector, cases } => self.switch(selector, cases),
            Statement::For { start, condition, step, body } => {
                self.for_loop(start, condition.as_ref(), step.as_ref(), body)
            }
            Statement::Do { body, condition } => self.do_loop(body, condition),
            Statement::Return(None) => self.line("return;"),
            Statement::Return(Some(value)) => {
                let value = self.full_expression(value);
                self.line(format!("return {value};"));
            }
            Statement::Break => self.line("break;"),
            Statement::Continue => {
                self.end_round();
                self.line("continue;");
            }
            Statement::Discard(range) if self.stage.kind != Stage::Fragment => {
                self.error(*range, "only a fragment stage can `discard`");
            }
            Statement::Discard(_) => self.line("discard;"),
        }
    }

    fn declare_local(&mut self, id: LocalId, value: Option<&Expr>) {
        let local = &self.function.locals[id.0];
        let constant =
            value.filter(|_| local.constant.is_some()).and_then(|it| self.module.value_of(it));
        // Such a constant is written out at each use.
        if constant.is_some_and(|numbers| !has_literals(&local.ty, numbers)) {
            return;
        }
        self.function.range = local.name.range;
        let value = value.map(|it| self.full_expression(it));
        if self.function.long.is_some() {
            self.function.variables[id.0].name = self.private_local(id, value, constant.is_some());
            return;
        }
        let name = self.output.names.local(&local.name.text);
        let line = match value {
            None => format!("var {name}: {};", self.type_name(&local.ty)),
            Some(value) if constant.is_some() => {
                format!("const {name}: {} = {value};", self.type_name(&local.ty))
            }
            // naga takes a `let` of a constant for that constant, and copies an array to index a `let`.
            Some(value)
                if local.is_written
                    || value.stability == Stability::Constant
                    || local.ty.numeric().is_none() =>
            {
                format!("var {name} = {value};")
            }
            Some(value) => format!("let {name} = {value};"),
        };
        self.line(line);
        self.function.variables[id.0].name = name;
    }

    /// Declares a local of a long function, and returns its name.
    pub(super) fn private_local(
        &mut self,
        id: LocalId,
        value: Option<Code>,
        is_constant: bool,
    ) -> String {
        let local = &self.function.locals[id.0];
        let (ty, name) = (self.type_name(&local.ty), self.output.names.global(&local.name.text));
        let value = value.unwrap_or_else(|| Code::call(&ty, &[]));
        if is_constant {
            self.declare(&format!("const {name}: {ty} = {value};"), local.name.range);
        } else {
            self.declare(&format!("var<private> {name}: {ty};"), local.name.range);
            self.line(format!("{name} = {value};"));
        }
        name
    }

    fn if_chain(&mut self, condition: &Expr, accept: &[Statement], mut rest: &[Statement]) {
        let (condition, mut open) = (self.full_expression(condition), 1);
        self.line(format!("if {condition} {{"));
        self.statements(accept);
        while let [Statement::If { condition, accept, reject }] = rest {
            self.function.range = condition.range;
            open += self.else_if(condition);
            self.statements(accept);
            rest = reject;
        }
        if !rest.is_empty() {
            self.line("} else {");
            self.statements(rest);
        }
        (0..open).for_each(|_| self.line("}"));
    }

    fn switch(&mut self, selector: &Expr, cases: &[Case]) {
        let value = self.full_expression(selector);
        if cases.iter().rev().skip(1).all(|case| leaves(&case.body)) {
            return self.cases(&value, &selector.ty, cases, |writer, position| {
                let body = &cases[position].body[..];
                writer.statements(if let [before @ .., Statement::Break] = body {
                    before
                } else {
                    body
                });
            });
        }
        // WGSL has no falling through. One `switch` finds the first case, and a second is there to `break` out of.
        let first = self.output.names.temporary();
        self.line(format!("var {first} = {};", cases.len()));
        self.cases(&value, &selector.ty, cases, |writer, position| {
            writer.line(format!("{first} = {position};"))
        });
        self.line("switch 0 {");
        self.line("default: {");
        for (position, case) in cases.iter().enumerate() {
            self.line(format!("if {first} <= {position} {{"));
            self.statements(&case.body);
            self.line("}");
        }
        self.line("}");
        self.line("}");
    }

    fn cases(
        &mut self,
        selector: &Code,
        ty: &Type,
        cases: &[Case],
        mut body: impl FnMut(&mut Self, usize),
    ) {
        self.line(format!("switch {selector} {{"));
        for (position, case) in cases.iter().enumerate() {
            let label = |label: &Option<_>| {
                label.map_or("default".to_owned(), |it| self.literal(ty, &[it]).text)
            };
            let labels = case.labels.iter().map(label).collect::<Vec<_>>().join(", ");
            self.line(format!("{}{labels}: {{", if labels == "default" { "" } else { "case " }));
            body(self, position);
            self.line("}");
        }
        if cases.iter().all(|case| !case.labels.contains(&None)) {
            self.line("default: {}");
        }
        self.line("}");
    }
}
