//! Splits a very long function, since naga's time grows with the square of a function's length.
//!
//! GLSL has no recursion, so the function's locals can be `var<private>`s. Any run of statements
//! with no jump out of it can then be a function of its own, which takes the same parameters.

use super::state::{Line, Writer};
use crate::glsl::typed::{Expr, Statement};

/// Operators, names and numbers in a function that stays whole.
const LONGEST_WHOLE: usize = 3_000;
const PART_BYTES: usize = 3_000;

fn size(expression: &Expr) -> usize {
    match &expression.constant {
        Some(constant) if expression.operands.is_empty() => constant.numbers.len().min(16),
        _ => 1 + expression.operands.iter().map(size).sum::<usize>(),
    }
}

fn total_size(statements: &[Statement]) -> usize {
    let of = |statement: &Statement| match statement {
        Statement::Declare(_, Some(value))
        | Statement::Expression(value)
        | Statement::Return(Some(value)) => size(value),
        Statement::If { condition, accept, reject } => {
            size(condition) + total_size(accept) + total_size(reject)
        }
        Statement::Switch { cases, .. } => cases.iter().map(|it| total_size(&it.body)).sum(),
        Statement::For { body, .. } | Statement::Do { body, .. } => total_size(body),
        _ => 1,
    };
    statements.iter().map(of).sum()
}

pub(super) fn is_long(body: &[Statement]) -> bool {
    total_size(body) > LONGEST_WHOLE
}

/// Whether a jump in `statement` goes outside it.
fn jumps_out(statement: &Statement, is_in_loop: bool, is_in_switch: bool) -> bool {
    let any = |all: &[Statement], is_in_loop, is_in_switch| {
        all.iter().any(|it| jumps_out(it, is_in_loop, is_in_switch))
    };
    match statement {
        Statement::Return(_) => true,
        Statement::Break => !is_in_loop && !is_in_switch,
        Statement::Continue => !is_in_loop,
        Statement::If { accept, reject, .. } => {
            [accept, reject].iter().any(|it| any(it, is_in_loop, is_in_switch))
        }
        Statement::Switch { cases, .. } => cases.iter().any(|it| any(&it.body, is_in_loop, true)),
        Statement::For { body, .. } | Statement::Do { body, .. } => any(body, true, false),
        _ => false,
    }
}

/// The lines of a long function that could still move to a part.
#[derive(Default)]
pub(super) struct Run {
    lines: usize,
    bytes: usize,
}

impl Writer<'_> {
    /// Follows each statement of a long function, whose lines start at `first_line`.
    pub(super) fn split_after(&mut self, statement: &Statement, first_line: usize, run: &mut Run) {
        let Some(long) = &self.function.long else { return };
        if jumps_out(statement, false, false) {
            *run = Run::default();
            return;
        }
        let added = &self.function.lines[first_line..];
        run.lines += added.len();
        run.bytes += added.iter().map(|line| line.text.len()).sum::<usize>();
        if run.bytes < PART_BYTES {
            return;
        }
        let (name, range) = (self.output.names.global(&long.name), self.function.range);
        let names: Vec<_> = long.parameters.iter().filter_map(|it| it.split(':').next()).collect();
        let call = format!("{name}({});", names.join(", "));
        self.declarations
            .push(Line { text: format!("fn {name}({}) {{", long.parameters.join(", ")), range });
        let start = self.function.lines.len() - std::mem::take(run).lines;
        self.declarations.extend(self.function.lines.drain(start..));
        self.declare("}", range);
        self.line(call);
    }
}
