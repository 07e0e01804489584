//! Checks statements. Blocks are flattened, since each local is a [`LocalId`] from here on.

use std::collections::HashSet;

use super::{
    scopes::Symbol,
    state::{Checked, Checker, Reported},
};
use crate::{
    glsl::{
        fold,
        qualifiers::Storage,
        syntax::{self, Declaration, Declarator, Token},
        typed::{Case, Expr, LocalId, Op, Statement},
        types::Type,
    },
    model::Number,
};

impl<'a> Checker<'a> {
    pub(super) fn scoped(&mut self, statements: &[syntax::Statement<'a>]) -> Vec<Statement> {
        let mut checked = Vec::new();
        self.scopes.enter();
        for statement in statements {
            let _ = self.statement(statement, &mut checked);
        }
        self.scopes.leave();
        checked
    }

    fn branch(&mut self, statement: &syntax::Statement<'a>) -> Vec<Statement> {
        self.scoped(std::slice::from_ref(statement))
    }

    /// Drivers drop a branch that cannot run before they look for the functions that it calls.
    fn arm(&mut self, statement: &syntax::Statement<'a>, is_dead: bool) -> Vec<Statement> {
        let first_call = self.body.calls.len();
        let arm = self.branch(statement);
        self.body.calls[first_call..].iter_mut().for_each(|call| call.is_dead |= is_dead);
        arm
    }

    fn loop_body(&mut self, statement: &syntax::Statement<'a>) -> Vec<Statement> {
        self.open_loops += 1;
        let body = self.branch(statement);
        self.open_loops -= 1;
        body
    }

    /// The parts of a compound statement are all checked before the first error ends it.
    fn statement(
        &mut self,
        statement: &syntax::Statement<'a>,
        output: &mut Vec<Statement>,
    ) -> Checked<()> {
        use syntax::Statement as S;
        let checked = match statement {
            S::Declaration(declaration) => return self.local_declaration(declaration, output),
            S::Expression(expression) => Statement::Expression(self.expression(expression)?),
            S::Block(statements) => {
                output.append(&mut self.scoped(statements));
                return Ok(());
            }
            S::If { condition, accept, reject } => {
                let condition = self.condition(condition);
                let known = condition.as_ref().ok().and_then(|it| self.module.value_of(it));
                let known = known.map(|it| fold::whole(it[0]) != 0);
                let accept = self.arm(accept, known == Some(false));
                let reject =
                    reject.as_ref().map(|it| self.arm(it, known == Some(true))).unwrap_or_default();
                Statement::If { condition: condition?, accept, reject }
            }
            S::Switch { selector, body } => self.switch(selector, body, output)?,
            S::Label(word, _) => {
                return self.fail(
                    word.range,
                    format!("`{}` must stand directly in a `switch`", word.text),
                );
            }
            S::For { start, condition, step, body } => {
                self.scopes.enter();
                let mut first = Vec::new();
                start.iter().for_each(|start| drop(self.statement(start, &mut first)));
                let condition =
                    condition.as_ref().map(|it| self.loop_condition(it, &mut first)).transpose();
                let step = step.as_ref().map(|it| self.expression(it)).transpose();
                let body = self.loop_body(body);
                self.scopes.leave();
                Statement::For { start: first, condition: condition?, step: step?, body }
            }
            S::Do { body, condition } => {
                Statement::Do { body: self.loop_body(body), condition: self.condition(condition)? }
            }
            S::Return(word, value) => self.return_statement(*word, value.as_ref(), output)?,
            S::Break(word) if self.open_loops + self.open_switches == 0 => {
                return self.fail(word.range, "`break` must stand in a loop or a `switch`");
            }
            S::Continue(word) if self.open_loops == 0 => {
                return self.fail(word.range, "`continue` must stand in a loop");
            }
            S::Break(_) => Statement::Break,
            S::Continue(_) => Statement::Continue,
            S::Discard(word) => {
                self.body.has_effects = true;
                Statement::Discard(word.range)
            }
        };
        output.push(checked);
        Ok(())
    }

    pub(super) fn condition(&mut self, condition: &syntax::Expr<'a>) -> Checked<Expr> {
        let condition = self.expression(condition)?;
        self.require_bool(condition)
    }

    fn require_bool(&mut self, condition: Expr) -> Checked<Expr> {
        if condition.ty == Type::BOOL {
            return Ok(condition);
        }
        self.fail(
            condition.range,
            format!("a condition must be a `bool`, not a `{}`", condition.ty),
        )
    }

    fn loop_condition(
        &mut self,
        condition: &syntax::Statement<'a>,
        output: &mut Vec<Statement>,
    ) -> Checked<Expr> {
        let mut checked = Vec::new();
        self.statement(condition, &mut checked)?;
        let condition = match checked.pop() {
            Some(Statement::Expression(condition)) => condition,
            Some(Statement::Declare(id, Some(value))) => self.declare_apart(id, value, output)?,
            _ => return Err(Reported),
        };
        self.require_bool(condition)
    }

    /// Declares a local in `output`, and returns the assignment of its first value.
    fn declare_apart(
        &mut self,
        id: LocalId,
        value: Expr,
        output: &mut Vec<Statement>,
    ) -> Checked<Expr> {
        let local = &mut self.body.locals[id.0];
        (local.is_written, local.constant) = (true, None);
        output.push(Statement::Declare(id, None));
        let target = Expr::leaf(Op::Local(id), value.ty.clone(), value.range);
        let range = value.range;
        self.effect(Op::Assign(None), target, value, range)
    }

    fn return_statement(
        &mut self,
        word: Token<'a>,
        value: Option<&syntax::Expr<'a>>,
        output: &mut Vec<Statement>,
    ) -> Checked<Statement> {
        let result = self.result.clone();
        let value = match value.map(|it| self.expression(it)).transpose()? {
            None if result == Type::Void => None,
            None => {
                return self.fail(word.range, format!("this function must return a `{result}`"));
            }
            Some(call) if result == Type::Void && call.ty == Type::Void => {
                output.push(Statement::Expression(call));
                None
            }
            Some(value) if result == Type::Void => {
                return self.fail(value.range, "a `void` function cannot return a value");
            }
            Some(value) => Some(self.convert(value, &result)?),
        };
        Ok(Statement::Return(value))
    }

    fn switch(
        &mut self,
        selector: &syntax::Expr<'a>,
        body: &[syntax::Statement<'a>],
        output: &mut Vec<Statement>,
    ) -> Checked<Statement> {
        let selector = self.expression(selector).and_then(|selector| match selector.ty {
            Type::INT | Type::UINT => Ok(selector),
            _ => self.convert(selector, &Type::INT),
        });
        let ty = selector.as_ref().map_or(Type::INT, |it| it.ty.clone());
        let (mut cases, mut seen) = (Vec::<Case>::new(), HashSet::new());
        // What stands before the first label never runs.
        let mut skipped = Vec::new();
        let mut is_after_label = false;
        self.scopes.enter();
        self.open_switches += 1;
        for statement in body {
            if let syntax::Statement::Label(word, value) = statement {
                let Ok(label) = value.as_ref().map(|it| self.label(it, &ty)).transpose() else {
                    continue;
                };
                if !seen.insert(label.map(fold::whole)) {
                    let _ = self.fail::<()>(word.range, "the `switch` has this label already");
                }
                match cases.last_mut().filter(|_| is_after_label) {
                    Some(case) => case.labels.push(label),
                    None => cases.push(Case { labels: vec![label], body: Vec::new() }),
                }
                is_after_label = true;
                continue;
            }
            is_after_label = false;
            let case = cases.last_mut().map_or(&mut skipped, |case| &mut case.body);
            if !matches!(statement, syntax::Statement::Declaration(_)) {
                let _ = self.statement(statement, case);
                continue;
            }
            // Later cases see this declaration, so it moves before the `switch`.
            let mut declared = Vec::new();
            let _ = self.statement(statement, &mut declared);
            for statement in declared {
                match statement {
                    Statement::Declare(id, Some(value))
                        if self.body.locals[id.0].constant.is_none() =>
                    {
                        case.extend(
                            self.declare_apart(id, value, output).map(Statement::Expression),
                        )
                    }
                    _ => output.push(statement),
                }
            }
        }
        self.open_switches -= 1;
        self.scopes.leave();
        Ok(Statement::Switch { selector: selector?, cases })
    }

    fn label(&mut self, value: &syntax::Expr<'a>, ty: &Type) -> Checked<Number> {
        let value = self.expression(value)?;
        let number = Number::Whole(self.constant_integer(&value, "a `case` label")?);
        Ok(ty.numeric().map_or(number, |ty| fold::convert(number, ty.scalar)))
    }

    fn local_declaration(
        &mut self,
        declaration: &Declaration<'a>,
        output: &mut Vec<Statement>,
    ) -> Checked<()> {
        let Some(base) = &declaration.ty else { return Ok(()) };
        let head = self.qualifiers(&declaration.qualifiers).and_then(|it| match it.storage {
            Storage::Private | Storage::Const => {
                Ok((it.storage == Storage::Const, self.type_name(base)?))
            }
            _ => self.fail(declaration.range, "a local variable can only be `const`"),
        });
        let (is_const, base) = head.inspect_err(|_| self.declare_invalid(declaration))?;
        for declarator in &declaration.declarators {
            match self.local(declarator, &base, is_const) {
                Ok(declared) => output.push(declared),
                Err(Reported) => drop(self.scopes.declare(declarator.name.text, Symbol::Invalid)),
            }
        }
        Ok(())
    }

    fn local(
        &mut self,
        declarator: &Declarator<'a>,
        base: &Type,
        is_const: bool,
    ) -> Checked<Statement> {
        let (name, ty) = (declarator.name, self.with_lengths(base.clone(), &declarator.lengths)?);
        self.refuse_void(&ty, name.range)?;
        if ty.has_opaque() {
            return self.fail(name.range, "a sampler or an image must be a uniform or a parameter");
        }
        if is_const && declarator.initialiser.is_none() {
            self.warn(name.range, "in GLSL, a constant needs an initialiser");
        }
        let value = match declarator.initialiser.as_ref().map(|it| self.initialiser(it, &ty)) {
            // With its type known, the uses of the variable can still be checked.
            Some(Err(Reported)) if !is_const && ty.is_sized() => None,
            value => value.transpose()?,
        };
        // An array without a length may be declared again, with a length.
        if let Some(&Symbol::Local(earlier)) = self.scopes.in_innermost(name.text)
            && !self.body.locals[earlier.0].ty.is_sized()
        {
            self.scopes.forget(name.text);
        }
        let id = self.add_local(name.into(), value.as_ref().map_or(ty, |it| it.ty.clone()));
        let local = &mut self.body.locals[id.0];
        local.is_const = is_const;
        local.constant = value.as_ref().filter(|_| is_const).and_then(|it| it.constant.clone());
        self.declare(name, Symbol::Local(id));
        Ok(Statement::Declare(id, value))
    }
}
