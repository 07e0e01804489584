//! Expressions, and the order of their effects.
//!
//! GLSL leaves the order of an operator's operands open, and shaders rely on what drivers do: calls,
//! constructors and assignments run from left to right, and an operation reads its plain variables
//! after all of those. So in `x += f()`, `f` may change `x`. Only a call of the shader's own function
//! takes each argument's value in its turn.

use super::{
    code::{Code, Level, Stability},
    literals::has_literals,
    state::{Place, Stored, Writer},
};
use crate::glsl::{
    syntax::BinaryOp,
    typed::{Expr, Op},
    types::Type,
};

/// Compilers recurse over an expression, on whatever stack the application has.
const DEEPEST: u32 = 32;

/// Whether an effect in one operand could be seen by another.
fn needs_sequence(expression: &Expr) -> bool {
    let operands = &expression.operands;
    let keeps_order = match expression.op {
        Op::Sequence | Op::Binary(BinaryOp::And | BinaryOp::Or) => true,
        Op::Conditional => !is_selection(expression),
        Op::Assign(None) => !has_changing_index(&operands[0]),
        _ => false,
    };
    !keeps_order
        && operands.iter().any(|it| it.has_effects)
        && operands.iter().filter(|it| it.constant.is_none()).count() > 1
}

fn has_changing_index(place: &Expr) -> bool {
    match &place.operands[..] {
        [_, index] if index.constant.is_none() => true,
        operands => operands.first().is_some_and(has_changing_index),
    }
}

/// Whether both branches of a `?:` may run.
fn is_selection(conditional: &Expr) -> bool {
    conditional.ty.numeric().is_some_and(|it| !it.is_matrix())
        && conditional.operands[1..].iter().all(|it| !it.has_effects && !it.is_costly)
}

impl Writer<'_> {
    fn in_order<T>(&mut self, expression: &Expr, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.function.is_sequenced;
        self.function.is_sequenced |= expression.has_effects && needs_sequence(expression);
        let result = write(self);
        self.function.is_sequenced = outer;
        result
    }

    pub(super) fn expression(&mut self, expression: &Expr) -> Code {
        if self.is_too_long() {
            return Code::primary(String::new());
        }
        let code = self.in_order(expression, |writer| writer.value(expression));
        if expression.ty.numeric().is_none() {
            self.count_bytes(code.text.len());
        }
        if self.first_choice(&code.text).is_some() {
            return self.settled(code, &expression.ty);
        }
        let runs_in_its_turn = match expression.op {
            Op::Call(_) | Op::BuiltIn(..) | Op::Texture(_) => true,
            Op::Conditional => expression.operands[0].constant.is_none(),
            Op::Construct => expression.ty.numeric().is_none_or(|it| !it.is_scalar()),
            _ => false,
        };
        if code.depth > DEEPEST || (self.function.is_sequenced && runs_in_its_turn) {
            self.pinned(code)
        } else {
            code
        }
    }

    fn value(&mut self, expression: &Expr) -> Code {
        let (ty, operands) = (&expression.ty, &expression.operands);
        if let Some(numbers) = self.module.value_of(expression) {
            return match expression.op {
                Op::Local(id) if has_literals(ty, numbers) => {
                    Code::constant(self.function.variables[id.0].name.clone())
                }
                Op::Global(id) if has_literals(ty, numbers) => {
                    let place = self.global(id);
                    self.load(&place, ty)
                }
                _ => self.literal(ty, numbers),
            };
        }
        match &expression.op {
            Op::Swizzle(components) if components.len() > 1 => {
                let base = self.expression(&operands[0]);
                if operands[0].ty.numeric().is_some_and(|it| it.is_scalar()) {
                    return self.construct_from(ty, &[base]);
                }
                let letters = components.iter().map(|&it| char::from(b"xyzw"[it as usize]));
                base.suffixed(&['.'].into_iter().chain(letters).collect::<String>())
            }
            Op::Literal
            | Op::Local(_)
            | Op::Global(_)
            | Op::Member(_)
            | Op::Swizzle(_)
            | Op::Index => {
                let place = self.place(expression, false);
                self.load(&place, ty)
            }
            Op::Length => match self.place(&operands[0], false) {
                Place::Whole(array, _) => {
                    Code::call("i32", &[Code::call("arrayLength", &[Code::prefixed("&", &array)])])
                }
                _ => unreachable!("an array is whole"),
            },
            Op::Unary(op) => self.unary(*op, &operands[0]),
            Op::Binary(op @ (BinaryOp::And | BinaryOp::Or)) => {
                self.short_circuit(*op, &operands[0], &operands[1])
            }
            Op::Binary(op) => {
                let (left, right) = (self.expression(&operands[0]), self.expression(&operands[1]));
                self.binary(*op, (left, &operands[0].ty), (right, &operands[1]), ty)
            }
            Op::Assign(op) => {
                let (place, value) = self.assignment(*op, expression);
                let value = self.snapshot(value);
                self.store(&place, ty, value.clone());
                value
            }
            Op::Postfix(op) => {
                let place = self.place(&operands[0], false);
                let (old, one) = (self.load(&place, ty), self.expression(&operands[1]));
                let old = self.settled(old, ty);
                let new = self.binary(*op, (old.clone(), ty), (one, &operands[1]), ty);
                self.store(&place, ty, new);
                old
            }
            Op::Conditional if is_selection(expression) => {
                let [condition, accept, reject] =
                    [0, 1, 2].map(|it| self.expression(&operands[it]));
                Code::call("select", &[reject, accept, condition])
            }
            Op::Conditional => {
                let result = self.variable(ty);
                self.branches(expression, Some(&result));
                Code::temporary(result)
            }
            Op::Sequence => {
                operands[..operands.len() - 1].iter().for_each(|it| self.discard_value(it));
                let last = self.expression(&operands[operands.len() - 1]);
                if last.stability == Stability::Constant { self.snapshot(last) } else { last }
            }
            Op::Construct => self.construct(expression),
            Op::Call(_) | Op::BuiltIn(..) | Op::Texture(_) => self.call(expression, true),
        }
    }

    /// A snapshot of code that may stand for a choice among bindings.
    pub(super) fn settled(&mut self, code: Code, ty: &Type) -> Code {
        if self.first_choice(&code.text).is_none() {
            return self.snapshot(code);
        }
        let name = self.variable(ty);
        self.line(format!("{name} = {code};"));
        Code::temporary(name)
    }

    /// The arguments of a constructor or a built-in function.
    pub(super) fn arguments(&mut self, arguments: &[Expr]) -> Vec<Code> {
        arguments.iter().map(|it| self.expression(it)).collect()
    }

    /// Writes an expression for its effects alone.
    pub(super) fn discard_value(&mut self, expression: &Expr) {
        let operands = &expression.operands;
        self.in_order(expression, |writer| match &expression.op {
            _ if !expression.has_effects => {}
            Op::Assign(op) => writer.assignment_statement(*op, expression),
            Op::Postfix(op) => writer.assignment_statement(Some(*op), expression),
            Op::Conditional => writer.branches(expression, None),
            Op::Binary(op @ (BinaryOp::And | BinaryOp::Or)) => {
                let left = writer.expression(&operands[0]);
                writer.line(format!(
                    "if {} {{",
                    if *op == BinaryOp::Or { Code::prefixed("!", &left) } else { left }
                ));
                writer.discard_value(&operands[1]);
                writer.line("}");
            }
            Op::Call(_) | Op::BuiltIn(..) | Op::Texture(_) => {
                let call = writer.call(expression, false);
                // WGSL insists that the results of most built-in functions are used.
                let is_statement = expression.ty == Type::Void
                    || !matches!(expression.op, Op::BuiltIn(..) | Op::Texture(_));
                if !call.text.is_empty() && call.stability != Stability::Temporary {
                    writer.line(format!("{}{call};", if is_statement { "" } else { "_ = " }));
                }
            }
            _ => operands.iter().for_each(|it| writer.discard_value(it)),
        })
    }

    /// The target of an assignment, and what is stored there.
    fn assignment(&mut self, op: Option<BinaryOp>, expression: &Expr) -> (Place, Code) {
        let (ty, source) = (&expression.ty, &expression.operands[1]);
        let (place, value) = (self.place(&expression.operands[0], false), self.expression(source));
        let Some(op) = op else { return (place, value) };
        let value = self.updated(op, &place, ty, (value, source));
        (place, value)
    }

    fn updated(&mut self, op: BinaryOp, place: &Place, ty: &Type, operand: (Code, &Expr)) -> Code {
        let mut old = self.load(place, ty);
        if self.first_choice(&old.text).is_some() {
            old = self.settled(old, ty);
        }
        self.binary(op, (old, ty), operand, ty)
    }

    fn assignment_statement(&mut self, op: Option<BinaryOp>, expression: &Expr) {
        let (ty, source) = (&expression.ty, &expression.operands[1]);
        let (place, mut value) =
            (self.place(&expression.operands[0], false), self.expression(source));
        if let Some(op) = op {
            if let (Place::Whole(target, stored), Some(left)) = (&place, ty.numeric())
                && matches!(**stored, Stored::Plain)
                && !left.is_matrix()
            {
                let value = self.right_operand(op, left, value, source);
                return self.line(format!("{target} {}= {value};", op.spelling()));
            }
            value = self.updated(op, &place, ty, (value, source));
        }
        self.store(&place, ty, value);
    }

    fn short_circuit(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Code {
        let left = self.expression(left);
        let (lines, right) = self.captured(|writer| writer.expression(right));
        if lines.is_empty() {
            return Code::infix(
                &left,
                op.spelling(),
                if op == BinaryOp::And { Level::And } else { Level::Or },
                &right,
            );
        }
        let result = self.output.names.temporary();
        self.line(format!("var {result} = {left};"));
        self.line(format!("if {}{result} {{", if op == BinaryOp::And { "" } else { "!" }));
        self.append(lines);
        self.line(format!("{result} = {right};"));
        self.line("}");
        Code::temporary(result)
    }

    /// A `?:` as an `if`. A chain of them becomes `else if`s, since WGSL limits nesting.
    fn branches(&mut self, mut conditional: &Expr, result: Option<&str>) {
        let branch = |writer: &mut Self, value: &Expr| match result {
            Some(result) => {
                let value = writer.expression(value);
                writer.line(format!("{result} = {value};"));
            }
            None => writer.discard_value(value),
        };
        let (condition, mut open) = (self.expression(&conditional.operands[0]), 1);
        self.line(format!("if {condition} {{"));
        loop {
            branch(self, &conditional.operands[1]);
            conditional = &conditional.operands[2];
            if !matches!(conditional.op, Op::Conditional) || conditional.constant.is_some() {
                break;
            }
            open += self.else_if(&conditional.operands[0]);
        }
        self.line("} else {");
        branch(self, conditional);
        (0..open).for_each(|_| self.line("}"));
    }

    /// Returns how many more blocks are open after it.
    pub(super) fn else_if(&mut self, condition: &Expr) -> usize {
        let (lines, condition) = self.captured(|writer| writer.expression(condition));
        if lines.is_empty() {
            self.line(format!("}} else if {condition} {{"));
            return 0;
        }
        self.line("} else {");
        self.append(lines);
        self.line(format!("if {condition} {{"));
        1
    }
}
