//! In `x += f()` naga reads `x` before the call. Drivers read it after, and shaders rely on that.

use std::collections::HashSet;

use naga::{Arena, Block, Expression, Handle, Range, Span, Statement};

/// `is_update` tells whether the text at a span is `a += b` or the like.
pub(super) fn load_late(
    block: &mut Block,
    expressions: &Arena<Expression>,
    is_update: &dyn Fn(Span) -> bool,
) {
    let mut moved = HashSet::new();
    let mut statements: Vec<(Statement, Span)> = Vec::new();
    let emit = |handle| (Statement::Emit(Range::new_from_bounds(handle, handle)), Span::UNDEFINED);
    for (statement, span) in std::mem::take(block).span_into_iter() {
        let Statement::Emit(range) = statement else {
            statements.push((statement, span));
            continue;
        };
        for handle in range {
            if let Expression::Binary { left, .. } = expressions[handle]
                && let Some(steps) = reading(left, expressions)
                && is_update(expressions.get_span(handle))
            {
                for step in steps.into_iter().filter(|&step| moved.insert(step)) {
                    let is_step = |(it, _): &(Statement, Span)| matches!(it, Statement::Emit(range) if range.clone().next() == Some(step));
                    if let Some(position) = statements.iter().rposition(is_step) {
                        statements[position..].rotate_left(1);
                    }
                }
            }
            statements.push(emit(handle));
        }
    }
    for (statement, span) in statements {
        block.push(statement, span);
    }
}

/// The load behind `value`, and then each step from it to `value`.
fn reading(
    value: Handle<Expression>,
    expressions: &Arena<Expression>,
) -> Option<Vec<Handle<Expression>>> {
    let mut steps = match expressions[value] {
        Expression::Load { .. } => Vec::new(),
        Expression::Access { base: from, .. }
        | Expression::AccessIndex { base: from, .. }
        | Expression::Swizzle { vector: from, .. }
        | Expression::As { expr: from, .. } => reading(from, expressions)?,
        _ => return None,
    };
    steps.push(value);
    Some(steps)
}
