//! What a file chooser is asked for.

use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    OpenImage,
    OpenPreset,
    /// A name without a fitting extension gets the first one. Replacing a file is asked twice.
    Save,
}

/// What to ask for. [`Self::launch`] it once, and call `show` with the same id in each frame.
#[cfg_attr(browser, expect(dead_code, reason = "the browser's dialog has no title"))]
pub struct Request<'a> {
    pub mode: Mode,
    pub title: &'a str,
    /// The files to list, in lower case and without dots.
    pub extensions: &'static [&'static str],
    /// A folder, or a file whose name is offered. Empty for the working folder.
    pub start: &'a Path,
}
