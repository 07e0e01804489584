//! Errors and warnings, and their rustc-style text.

use std::ops::Range;

use codespan_reporting::{diagnostic as codespan, files, term};

use crate::{SourceFile, Span};

/// The error is boxed, since a diagnostic is large.
pub(crate) type Fallible<T> = Result<T, Box<Diagnostic>>;

/// Whether a diagnostic stops generation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// An error or a warning about the input.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it stops generation.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, unless it concerns no place in a file.
    pub site: Option<Span>,
    /// Remarks on the site and on other places.
    pub labels: Vec<(Span, String)>,
    /// How to fix it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error at a place.
    pub fn error(site: &Span, message: impl Into<String>) -> Self {
        Self { site: Some(site.clone()), ..Self::without_span(message) }
    }

    /// A warning at a place.
    pub fn warning(site: &Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(site, message) }
    }

    /// An error that has no place in a file.
    pub fn without_span(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            site: None,
            labels: Vec::new(),
            help: None,
        }
    }

    /// Adds how to fix it.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Adds a remark on a place.
    pub fn label(mut self, site: &Span, remark: impl Into<String>) -> Self {
        self.labels.push((site.clone(), remark.into()));
        self
    }

    /// Whether it stops generation.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Sorts by place, and drops what a file that several shaders import reports more than once.
    pub fn sort_and_dedup(diagnostics: &mut Vec<Self>) {
        fn key(diagnostic: &Diagnostic) -> impl Ord {
            let place = diagnostic.site.as_ref().map(|site| (&site.file.name, site.range.start));
            (place, diagnostic.severity, &diagnostic.message)
        }
        diagnostics.sort_by(|a, b| key(a).cmp(&key(b)));
        diagnostics.dedup_by(|a, b| key(a) == key(b));
    }

    /// The message with its place, a snippet and the help, ending in a newline.
    pub fn render(&self) -> String {
        let mut files = Files(Vec::new());
        let mut labels = Vec::new();
        let unlabelled =
            self.site.iter().filter(|site| self.labels.iter().all(|(other, _)| other != *site));
        let remarks = self.labels.iter().map(|(site, remark)| (site, remark.as_str()));
        let mut places: Vec<_> = unlabelled.map(|site| (site, "")).chain(remarks).collect();
        places.sort_by_key(|(site, _)| Some(*site) != self.site.as_ref());
        // A minified line would bury the message.
        let readable = places.iter().all(|(site, _)| site.longest_line() <= 400);
        for (site, remark) in places.into_iter().filter(|_| readable) {
            let file =
                files.0.iter().position(|known| known.name == site.file.name).unwrap_or_else(
                    || {
                        files.0.push(&site.file);
                        files.0.len() - 1
                    },
                );
            let label = if Some(site) == self.site.as_ref() {
                codespan::Label::primary
            } else {
                codespan::Label::secondary
            };
            labels.push(label(file, site.range.clone()).with_message(remark));
        }
        let place = self.site.iter().filter(|_| !readable).map(|site| format!("at {site}"));
        let notes = place.chain(self.help.iter().map(|help| format!("help: {help}"))).collect();
        let diagnostic = match self.severity {
            Severity::Error => codespan::Diagnostic::error(),
            Severity::Warning => codespan::Diagnostic::warning(),
        };
        let diagnostic =
            diagnostic.with_message(&self.message).with_labels(labels).with_notes(notes);
        let config = term::Config { chars: term::Chars::ascii(), ..Default::default() };
        let text = term::emit_into_string(&config, &files, &diagnostic)
            .unwrap_or_else(|_| self.message.clone());
        // Source text must not be able to steer the terminal.
        let printable =
            |c: char| if c.is_control() && c != '\n' { char::REPLACEMENT_CHARACTER } else { c };
        text.trim_end().chars().map(printable).chain(['\n']).collect()
    }
}

/// The files of one diagnostic, with the line starts that they have found already.
struct Files<'a>(Vec<&'a SourceFile>);

impl<'a> files::Files<'a> for Files<'a> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[file].name)
    }

    fn source(&'a self, file: usize) -> Result<&'a str, files::Error> {
        Ok(&self.0[file].text)
    }

    fn line_index(&'a self, file: usize, offset: usize) -> Result<usize, files::Error> {
        Ok(self.0[file].line_index(offset))
    }

    fn line_range(&'a self, file: usize, line: usize) -> Result<Range<usize>, files::Error> {
        Ok(self.0[file].line_range(line))
    }
}

#[allow(dead_code, reason = "with all features on, none is off")]
pub(crate) fn feature_is_off(site: &crate::Span, what: &str, feature: &str) -> Diagnostic {
    Diagnostic::error(site, format!("reading {what} needs the `{feature}` feature")).help(format!(
        "in Cargo.toml, add `features = [\"{feature}\"]` to the build dependency `tweakgen-build`"
    ))
}
