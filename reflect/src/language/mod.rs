//! Which language a file is in.

pub(crate) mod glsl_files;

use std::path::Path;

use crate::{FileOrigin, SourceFile};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Wgsl,
    Wesl,
    Glsl,
}

pub(crate) fn extensions() -> impl Iterator<Item = (&'static str, Language)> {
    let glsl = glsl_files::EXTENSIONS.iter().map(|&(extension, _)| (extension, Language::Glsl));
    [("wgsl", Language::Wgsl), ("wesl", Language::Wesl)].into_iter().chain(glsl)
}

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        extensions()
            .find(|(known, _)| extension.eq_ignore_ascii_case(known))
            .map(|(_, language)| language)
    }

    pub fn of_file(file: &SourceFile) -> Option<Self> {
        match file.origin {
            FileOrigin::Excerpt => Some(Self::of_excerpt(&file.text)),
            FileOrigin::Disk | FileOrigin::RustStructs => Self::of(&file.path),
        }
    }

    /// A string in Rust has no extension. WGSL has no `void`, and GLSL cannot do without.
    fn of_excerpt(text: &str) -> Self {
        let mut words = crate::lexer::Lexer::new(text).map(|token| token.text(text));
        let is_glsl = words.any(|word| word == "void")
            && words.next().is_some_and(|name| name.starts_with(char::is_alphabetic));
        if is_glsl { Self::Glsl } else { Self::Wgsl }
    }
}

/// Whether a file has the extension of a shader, in either case.
pub fn is_shader(path: &Path) -> bool {
    Language::of(path).is_some()
}
