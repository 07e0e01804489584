//! The errors of a save that cannot be used.

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::{Diagnostic, model::Item};

/// The first error among `diagnostics`, with a count of the others.
pub fn first_error(diagnostics: &[Diagnostic]) -> Option<ShaderError> {
    /// A minified line would bury the controls.
    const MOST_CHARACTERS: usize = 160;

    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let first = errors.next()?;
    let mut error = ShaderError::new(match errors.count() {
        0 => first.message.clone(),
        more => format!("{} (and {more} more)", first.message),
    });
    // Here it is the runtime that reads, so its feature is the one that is off.
    error.help = (first.help.as_deref().unwrap_or_default())
        .replace("the build dependency `tweakgen-build`", "the dependency `tweakgen`");
    if let Some(site) = &first.site {
        let line = site.file.text.lines().nth(site.line() - 1).unwrap_or_default();
        let shown = line.chars().skip(site.column().saturating_sub(MOST_CHARACTERS / 2));
        error.snippet = shown.take(MOST_CHARACTERS).collect::<String>().trim().to_owned();
        error.place = site.to_string();
    }
    Some(error)
}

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
