//! The errors of a save that cannot be used.

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::{Diagnostic, model::Item, write_back::first_error};

/// The error of a change that the running program cannot follow.
pub(super) fn restart(item: Option<&Item>, reason: &str) -> ShaderError {
    let message = format!("restart needed: {reason}");
    match item {
        Some(item) => at(item, message),
        None => ShaderError::new(message),
    }
}

pub(super) fn at(item: &Item, message: String) -> ShaderError {
    first_error(&[Diagnostic::error(&item.site, message)]).unwrap_or_default()
}

pub(super) fn refuse(item: Option<&Item>, reason: &str, help: &str) -> ShaderError {
    ShaderError { help: help.to_owned(), ..restart(item, reason) }
}

/// What has changed, for a message.
pub(super) fn change(moved: Option<&Item>) -> String {
    moved.map_or("a group has changed".to_owned(), |it| format!("`{}` has another layout", it.name))
}

pub(super) fn made_outside(moved: Option<&Item>, what: &str) -> ShaderError {
    let reason = format!("{}, and {what} was made outside the closure", change(moved));
    refuse(moved, &reason, "create it, and its pipelines, inside the closure of `reloading_all`")
}
