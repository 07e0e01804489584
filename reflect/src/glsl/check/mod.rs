//! Resolves names and types, and so turns a syntax tree into a [`Module`].
//!
//! Every version of GLSL is read as the most permissive one: a shader that one driver accepts should
//! not fail here.

mod blocks;
mod calls;
mod constructors;
mod conversions;
mod expressions;
mod functions;
mod globals;
mod operators;
mod places;
mod scopes;
mod state;
mod statements;
mod type_names;
mod uniform_defaults;

use self::state::Checker;
pub(super) use self::state::Input;
use super::{syntax::Item, typed::Module};
use crate::Diagnostic;

/// `None` after any error. Each statement and each declaration can have one.
pub(super) fn check<'a>(
    items: &[Item<'a>],
    input: Input<'a>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Module> {
    let mut checker = Checker::new(input);
    let mut bodies = Vec::new();
    for item in items {
        match item {
            Item::Declaration(declaration) => checker.global_declaration(declaration),
            Item::Function(function) => {
                let id = checker.declare_function(function).ok();
                bodies.extend(id.map(|id| (id, function, checker.module.functions.len())));
            }
        }
    }
    for (id, function, declared_so_far) in bodies {
        checker.earlier_functions = declared_so_far;
        checker.define_function(id, function);
    }
    checker.finish_globals();
    checker.check_calls();
    let is_valid = !checker.diagnostics.iter().any(Diagnostic::is_error);
    diagnostics.append(&mut checker.diagnostics);
    is_valid.then_some(checker.module)
}
