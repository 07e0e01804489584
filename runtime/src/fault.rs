//! An error that lasts until its cause is mended.

use std::fmt;

/// What keeps a shader from being loaded. A panel shows it for as long as a value has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ShaderError {
    /// What is wrong.
    pub message: String,
    /// The file, with the line and the column where they are known.
    pub place: String,
    /// The source at that place.
    pub snippet: String,
    /// How to mend it.
    pub help: String,
}

impl ShaderError {
    /// One with no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// The first error among `diagnostics`, with a count of the others.
    #[cfg(feature = "hot-reload")]
    pub fn first_of(diagnostics: &[tweakgen_reflect::Diagnostic]) -> Option<Self> {
        /// A minified line would bury the controls.
        const MOST_CHARACTERS: usize = 160;

        let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let error = errors.next()?;
        let mut fault = Self::new(match errors.count() {
            0 => error.message.clone(),
            more => format!("{} (and {more} more)", error.message),
        });
        // Here it is the runtime that reads, so its feature is the one that is off.
        fault.help = (error.help.as_deref().unwrap_or_default())
            .replace("the build dependency `tweakgen-build`", "the dependency `tweakgen`");
        if let Some(site) = &error.site {
            let line = site.file.text.lines().nth(site.line() - 1).unwrap_or_default();
            let shown = line.chars().skip(site.column().saturating_sub(MOST_CHARACTERS / 2));
            fault.snippet = shown.take(MOST_CHARACTERS).collect::<String>().trim().to_owned();
            fault.place = site.to_string();
        }
        Some(fault)
    }
}

impl fmt::Display for ShaderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let parts = [("  at ", &self.place), ("  | ", &self.snippet), ("  help: ", &self.help)];
        parts
            .iter()
            .filter(|(_, text)| !text.is_empty())
            .try_for_each(|(lead, text)| write!(f, "\n{lead}{text}"))
    }
}

impl std::error::Error for ShaderError {}
