//! Standard output and standard error. Colour follows `NO_COLOR` and pipes.

use std::io::Write as _;

use clap::builder::styling::{AnsiColor, Style};
use tweakgen_build::__cli::{Job, Named};
use tweakgen_reflect::{Diagnostic, Severity};

use crate::Status;

pub const HEADING: Style = Style::new().bold();
pub const QUIET: Style = Style::new().dimmed();

/// Prints a result. A reader that has gone, as `head` does, is no error.
pub fn result(text: &str) {
    let _ = writeln!(anstream::stdout(), "{text}");
}

/// Prints a remark on the run.
pub fn remark(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn diagnostic(diagnostic: &Diagnostic) {
    let color = match diagnostic.severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
    };
    let (style, severity) = (color.on_default().bold(), diagnostic.severity.name());
    let text = diagnostic.render();
    let (title, rest) = text.trim_start_matches(severity).split_once('\n').unwrap_or_default();
    remark(&format!("{style}{severity}{style:#}{HEADING}{title}{HEADING:#}\n{rest}"));
}

pub fn as_warning(diagnostic: Diagnostic) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, ..diagnostic }
}

/// Reports an error in the input that ends the command.
pub fn fail(error: &Diagnostic) -> Status {
    diagnostic(error);
    Status::InputError
}

pub fn usage_error(error: &Diagnostic) -> Status {
    diagnostic(error);
    Status::UsageError
}

pub fn all_diagnostics(jobs: &[Job]) -> impl Iterator<Item = &Diagnostic> {
    jobs.iter().flat_map(|job| &job.diagnostics)
}

pub fn status(jobs: &[Job]) -> Status {
    if jobs.iter().any(Job::has_errors) { Status::InputError } else { Status::Fine }
}

/// `1 shader`, `2 shaders`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The annotated Rust files of the jobs, each as a shader without code.
pub fn rust_files(jobs: &[Job]) -> Vec<Named> {
    let files = jobs.iter().flat_map(|job| job.rust.by_file());
    files.map(|shader| Named { segments: vec![shader.name.clone()], shader }).collect()
}
