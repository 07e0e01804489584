//! The error of values, presets, share strings, images and reloads.

use std::fmt;

/// Why a value, a preset, a share string, an image or a saved shader could not be used.
/// Its text is fit to show, and its [`kind`](Self::kind) is fit to match on.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No control has the path, which may be that of a stored value.
    UnknownControl,
    /// The control is a meter, a graph or computed.
    ReadOnly,
    /// A value does not fit its control, or is not finite and so cannot be stored.
    InvalidValue,
    /// A stored value belongs to another shader than the control with its path, or may.
    OtherShader,
    /// There is no such preset.
    NotFound,
    /// A preset cannot have this name, or another preset has the name already.
    InvalidName,
    /// A preset, a saved state or a share string is damaged.
    InvalidFormat,
    /// A preset, a saved state or a share string needs a newer tweakgen.
    NewerFormat,
    /// A file or the clipboard could not be read or written.
    Io,
    /// Nothing is lost, but saved state is shared with another running copy, or has moved.
    Notice,
    /// An image could not be loaded.
    Image,
    /// A saved shader could not be used, or values could not be written to its source.
    Shader,
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
