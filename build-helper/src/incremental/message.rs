//! Diagnostics in a form that outlasts their files.

use std::collections::HashSet;

use tweakgen_reflect::{Diagnostic, Severity, digest};

#[derive(Clone, PartialEq)]
pub(super) struct Message {
    pub is_error: bool,
    /// Empty for a message with no place.
    pub file: String,
    pub start: usize,
    /// A digest of what is wrong, without labels and help.
    pub subject: u64,
    pub text: String,
}

impl Message {
    pub fn of(diagnostic: &Diagnostic) -> Self {
        let site = diagnostic.site.as_ref();
        Self {
            is_error: diagnostic.is_error(),
            file: site.map(|site| site.file.name.clone()).unwrap_or_default(),
            start: site.map_or(0, |site| site.range.start),
            subject: digest(&(diagnostic.severity, &diagnostic.message)),
            text: diagnostic.render(),
        }
    }
}

/// By place, and each once, whichever shaders had to be read.
pub(super) fn in_order(mut messages: Vec<Message>) -> Vec<(Severity, String)> {
    let mut seen = HashSet::new();
    messages.retain(|it| seen.insert((it.file.clone(), it.start, it.subject)));
    messages.sort_by(|a, b| (&a.file, a.start).cmp(&(&b.file, b.start)));
    let severity = |is_error| if is_error { Severity::Error } else { Severity::Warning };
    messages.into_iter().map(|it| (severity(it.is_error), it.text)).collect()
}
