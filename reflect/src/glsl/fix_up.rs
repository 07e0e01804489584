//! Changes to naga's module, for what its GLSL front end gives and WGSL cannot say.

use naga::{
    Barrier, Block, Expression, Function, Handle, LocalVariable, Module, Span, Statement, TypeInner,
};

/// `is_update` tells whether the text at a span is `a += b` or the like.
pub(super) fn fix_up(module: &mut Module, is_update: &dyn Fn(Span) -> bool) {
    let handles: Vec<_> = module.functions.iter().map(|(handle, _)| handle).collect();
    for handle in handles {
        let mut function = std::mem::take(&mut module.functions[handle]);
        load_members_alone(module, &mut function);
        measure_arrays_in_place(&mut function);
        let mut body = std::mem::take(&mut function.body);
        FixUp { module, function: &mut function, is_update }.block(&mut body);
        module.functions[handle] = Function { body, ..function };
    }
}

/// For `block.member` naga loads the whole block, which is slow, and impossible if it ends in a
/// runtime-sized array.
fn load_members_alone(module: &Module, function: &mut Function) {
    let expressions = &mut function.expressions;
    let mut pointees = std::collections::HashMap::new();
    for handle in expressions.iter().map(|(handle, _)| handle).collect::<Vec<_>>() {
        match expressions[handle] {
            Expression::GlobalVariable(global) => {
                pointees.insert(handle, module.global_variables[global].ty);
            }
            Expression::AccessIndex { base: load, index } => {
                if let Expression::Load { pointer } = expressions[load]
                    && let Some(&pointee) = pointees.get(&pointer)
                    && let TypeInner::Struct { members, .. } = &module.types[pointee].inner
                {
                    pointees.insert(load, members[index as usize].ty);
                    expressions[load] = Expression::AccessIndex { base: pointer, index };
                    expressions[handle] = Expression::Load { pointer: load };
                }
            }
            _ => {}
        }
    }
}

/// For `.length()` naga loads the whole of a runtime-sized array, which nothing can.
fn measure_arrays_in_place(function: &mut Function) {
    let expressions = &mut function.expressions;
    let found = expressions.iter().filter_map(|(length, expression)| match *expression {
        Expression::ArrayLength(load) => match expressions[load] {
            Expression::Load { pointer } => Some((length, load, pointer)),
            _ => None,
        },
        _ => None,
    });
    for (length, load, pointer) in found.collect::<Vec<_>>() {
        expressions[length] = Expression::ArrayLength(pointer);
        expressions[load] = Expression::ArrayLength(pointer);
    }
}

struct FixUp<'a> {
    module: &'a Module,
    function: &'a mut Function,
    is_update: &'a dyn Fn(Span) -> bool,
}

impl FixUp<'_> {
    fn block(&mut self, block: &mut Block) {
        super::late_loads::load_late(block, &self.function.expressions, self.is_update);
        for (mut statement, span) in std::mem::take(block).span_into_iter() {
            let mut after = Vec::new();
            match &mut statement {
                Statement::Block(inner) => self.block(inner),
                Statement::If { accept: first, reject: second, .. }
                | Statement::Loop { body: first, continuing: second, .. } => {
                    self.block(first);
                    self.block(second);
                }
                Statement::Switch { cases, .. } => {
                    for case in cases {
                        // A pass has copied in all that it would fall through to.
                        case.fall_through &= case.body.is_empty();
                        self.block(&mut case.body);
                    }
                }
                // The other parts of a barrier need a feature.
                Statement::ControlBarrier(barrier) => {
                    *barrier &= Barrier::WORK_GROUP | Barrier::STORAGE
                }
                Statement::Call { function, arguments, .. } => {
                    let before;
                    (before, after) = self.copy_parts(*function, arguments);
                    block.extend_block(Block::from_vec(before));
                }
                _ => {}
            }
            block.push(statement, span);
            block.extend_block(Block::from_vec(after));
        }
    }

    /// A function can take no pointer to a part of a variable, so such an `out` argument is copied.
    /// Returns the statements before and after the call.
    fn copy_parts(
        &mut self,
        callee: Handle<Function>,
        arguments: &mut [Handle<Expression>],
    ) -> (Vec<Statement>, Vec<Statement>) {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for (argument, parameter) in
            arguments.iter_mut().zip(&self.module.functions[callee].arguments)
        {
            let TypeInner::Pointer { base, .. } = self.module.types[parameter.ty].inner else {
                continue;
            };
            let pointer = &self.function.expressions[*argument];
            if !matches!(pointer, Expression::Access { .. } | Expression::AccessIndex { .. }) {
                continue;
            }
            let local = LocalVariable { name: None, ty: base, init: None };
            let local = self.function.local_variables.append(local, Span::UNDEFINED);
            let copy =
                self.function.expressions.append(Expression::LocalVariable(local), Span::UNDEFINED);
            before.extend(self.copy(*argument, copy));
            after.extend(self.copy(copy, *argument));
            *argument = copy;
        }
        (before, after)
    }

    fn copy(&mut self, from: Handle<Expression>, to: Handle<Expression>) -> [Statement; 2] {
        let value =
            self.function.expressions.append(Expression::Load { pointer: from }, Span::UNDEFINED);
        [
            Statement::Emit(naga::Range::new_from_bounds(value, value)),
            Statement::Store { pointer: to, value },
        ]
    }
}
