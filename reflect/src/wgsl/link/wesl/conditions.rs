//! The conditions of `@if`, where they are needed before the linker settles them.

use wesl::syntax::{
    Attribute, AttributeNode, BinaryOperator, Expression, LiteralExpression, UnaryOperator,
};

use crate::Options;

/// `None` for what is no condition.
pub(super) fn evaluate(condition: &Expression, is_on: &dyn Fn(&str) -> bool) -> Option<bool> {
    match condition {
        Expression::Literal(LiteralExpression::Bool(on)) => Some(*on),
        Expression::TypeOrIdentifier(flag) => Some(is_on(&flag.to_string())),
        Expression::Parenthesized(inner) => evaluate(&inner.expression, is_on),
        Expression::Unary(it) if it.operator == UnaryOperator::LogicalNegation => {
            Some(!evaluate(&it.operand, is_on)?)
        }
        Expression::Binary(it) => {
            let (left, right) = (evaluate(&it.left, is_on)?, evaluate(&it.right, is_on)?);
            match it.operator {
                BinaryOperator::ShortCircuitAnd => Some(left && right),
                BinaryOperator::ShortCircuitOr => Some(left || right),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The imports or declarations whose conditions hold.
pub(super) fn kept<'a, T>(
    nodes: &'a [T],
    attributes: fn(&T) -> &[AttributeNode],
    is_on: &dyn Fn(&str) -> bool,
) -> Vec<&'a T> {
    let holds = |condition: &Expression| evaluate(condition, is_on) == Some(true);
    let (mut kept, mut has_taken_a_branch) = (Vec::new(), false);
    for node in nodes {
        let mut is_kept = true;
        for attribute in attributes(node) {
            match &**attribute {
                Attribute::If(condition) => {
                    (is_kept, has_taken_a_branch) = (holds(condition), false)
                }
                Attribute::Elif(condition) => is_kept = !has_taken_a_branch && holds(condition),
                Attribute::Else => is_kept = !has_taken_a_branch,
                _ => {}
            }
        }
        has_taken_a_branch |= is_kept;
        if is_kept {
            kept.push(node);
        }
    }
    kept
}

pub(super) fn is_on(options: &Options, flag: &str) -> bool {
    options.defines.get(flag).is_some_and(|value| value != "false")
}
