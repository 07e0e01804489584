//! Writes the stages of a program as one WGSL module, with the code that their `main`s can reach.
//!
//! WGSL has no assignment inside an expression. So writing an expression may first add statements,
//! and then gives the text that is left. `expressions` has the rules for the order of effects.

mod built_in_calls;
mod calls;
mod code;
mod constructors;
mod entry;
mod expressions;
mod functions;
mod globals;
mod handles;
mod literals;
mod long_functions;
mod loops;
mod names;
mod operators;
mod places;
mod state;
mod statements;
mod stored;
mod textures;
mod types;

use self::state::{Output, Writer};
pub(super) use self::{
    state::Written,
    stored::{PADDED, PADDING},
};
use super::{
    interface::{Resources, Varying},
    program::Program,
};
use crate::Diagnostic;

/// `varyings` has those of each stage.
pub(super) fn write(
    program: &Program,
    resources: &Resources,
    varyings: &[Vec<Varying>],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Written> {
    let mut output = Output::default();
    // Where two stages have the same name for something, the fragment stage keeps the name.
    for (stage, varyings) in program.stages.iter().zip(varyings).rev() {
        Writer::new(stage, resources, &mut output).stage(varyings);
    }
    let is_valid = !output.diagnostics.iter().any(Diagnostic::is_error);
    diagnostics.append(&mut output.diagnostics);
    is_valid.then(|| output.finish())
}
