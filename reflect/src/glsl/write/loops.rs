//! Loops.
//!
//! Mesa's lavapipe runs WGSL's `continuing` block once too often for an invocation that leaves the
//! loop before its neighbours. So a step whose effect outlives its loop stands at the end of the body.

use super::{
    code::Code,
    state::{Line, Writer},
};
use crate::glsl::typed::{Expr, Op, Statement};

/// Whether nothing after `statements` runs.
pub(super) fn leaves(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| match statement {
        Statement::Return(..) | Statement::Break | Statement::Continue | Statement::Discard(_) => {
            true
        }
        Statement::If { accept, reject, .. } => leaves(reject) && leaves(accept),
        _ => false,
    })
}

/// Whether a loop's body has a `continue` of its own.
fn continues(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| match statement {
        Statement::Continue => true,
        Statement::If { accept, reject, .. } => continues(accept) || continues(reject),
        Statement::Switch { cases, .. } => cases.iter().any(|case| continues(&case.body)),
        _ => false,
    })
}

/// Whether `step` changes only the one variable that `start` declares.
fn is_counting(start: &[Statement], step: &Expr) -> bool {
    match (start, &step.op, &step.operands[..]) {
        ([Statement::Declare(counter, _)], Op::Assign(_) | Op::Postfix(_), [target, value]) => {
            matches!(target.op, Op::Local(id) if id == *counter) && !value.has_effects
        }
        _ => false,
    }
}

fn only_statement(lines: &[Line]) -> Option<&str> {
    if let [only] = lines { only.text.strip_suffix(';') } else { None }
}

impl Writer<'_> {
    pub(super) fn for_loop(
        &mut self,
        start: &[Statement],
        condition: Option<&Expr>,
        step: Option<&Expr>,
        body: &[Statement],
    ) {
        let is_counting = step.is_some_and(|step| is_counting(start, step));
        let (start, ()) = self.captured(|writer| writer.statements(start));
        let (before_test, test) =
            self.captured(|writer| condition.map(|it| writer.full_expression(it)));
        let (step, ()) =
            self.captured(|writer| step.into_iter().for_each(|it| writer.discard_value(it)));
        if let Some((start, step)) = only_statement(&start).zip(only_statement(&step))
            && is_counting
            && before_test.is_empty()
        {
            self.line(format!(
                "for ({start}; {}; {step}) {{",
                test.map(|it| it.text).unwrap_or_default()
            ));
            return self.loop_body(body, Vec::new());
        }
        self.append(start);
        match test {
            Some(test) if before_test.is_empty() => self.line(format!("while {test} {{")),
            _ => {
                self.line("loop {");
                self.append(before_test);
                test.iter().for_each(|test| self.line(break_unless(test)));
            }
        }
        self.loop_body(body, step.into_iter().map(|line| line.text).collect());
    }

    pub(super) fn do_loop(&mut self, body: &[Statement], condition: &Expr) {
        let (lines, test) = self.captured(|writer| writer.full_expression(condition));
        let mut end: Vec<_> = lines.into_iter().map(|line| line.text).collect();
        self.line("loop {");
        if !continues(body) {
            end.push(break_unless(&test));
            return self.loop_body(body, end);
        }
        // Before a `continue` inside a `switch`, a `break` would leave only the `switch`.
        self.function.loop_ends.push(Vec::new());
        self.statements(body);
        self.function.loop_ends.pop();
        self.line("continuing {");
        end.into_iter().for_each(|line| self.line(line));
        self.line(format!("break if {};", Code::prefixed("!", &test)));
        self.line("}");
        self.line("}");
    }

    /// `end` follows the body, and comes before each `continue`.
    fn loop_body(&mut self, body: &[Statement], end: Vec<String>) {
        self.function.loop_ends.push(end);
        self.statements(body);
        if !leaves(body) {
            self.end_round();
        }
        self.function.loop_ends.pop();
        self.line("}");
    }

    pub(super) fn end_round(&mut self) {
        for line in self.function.loop_ends.last().cloned().unwrap_or_default() {
            self.line(line);
        }
    }
}

fn break_unless(test: &Code) -> String {
    format!("if {} {{ break; }}", Code::prefixed("!", test))
}
