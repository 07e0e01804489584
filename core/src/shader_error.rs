//! An error that lasts until its cause is fixed.

use std::fmt;

/// What keeps a shader from being loaded. A panel shows the error for as long as a value reports it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ShaderError {
    /// What is wrong.
    pub message: String,
    /// The file, with the line and the column where they are known.
    pub place: String,
    /// The source at that place.
    pub snippet: String,
    /// How to fix it.
    pub help: String,
}

impl ShaderError {
    /// An error with no place.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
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
