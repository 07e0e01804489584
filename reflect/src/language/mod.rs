//! Which reader takes which file.

pub(crate) mod glsl_files;

use std::{path::Path, sync::Arc};

use crate::{Diagnostic, Origin, SourceFile, engine::Context, model::Shader};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Wgsl,
    Wesl,
    Glsl,
}

fn extensions() -> impl Iterator<Item = (&'static str, Language)> {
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
            Origin::Excerpt => Some(Self::of_excerpt(&file.text)),
            Origin::Disk | Origin::RustStructs => Self::of(&file.path),
        }
    }

    /// A string in Rust has no extension. WGSL has no `void`, and GLSL cannot do without.
    fn of_excerpt(text: &str) -> Self {
        let mut words = crate::preprocess::token::Lexer::new(text).map(|token| token.text(text));
        let is_glsl = words.any(|word| word == "void")
            && words.next().is_some_and(|name| name.starts_with(char::is_alphabetic));
        if is_glsl { Self::Glsl } else { Self::Wgsl }
    }
}

/// Whether a file has the extension of a shader, in either case.
pub fn is_shader(path: &Path) -> bool {
    Language::of(path).is_some()
}

/// The feature that a shader needs for its kind of imports, if they are not textual.
#[cfg(feature = "wgsl")]
pub fn feature_for_imports(file: &Arc<SourceFile>) -> Option<&'static str> {
    match Language::of_file(file)? {
        Language::Wgsl | Language::Wesl => crate::wgsl::Dialect::of(file).feature(),
        Language::Glsl => None,
    }
}

/// Reads one file. With no result, `context` has an error.
pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let error = match Language::of_file(file) {
        #[cfg(feature = "wgsl")]
        Some(Language::Wgsl | Language::Wesl) => return crate::wgsl::read(file, context),
        #[cfg(not(feature = "wgsl"))]
        Some(Language::Wgsl | Language::Wesl) => feature_is_off(&file.span(0..0), "WGSL", "wgsl"),
        #[cfg(feature = "glsl")]
        Some(Language::Glsl) => return crate::glsl::read(file, context),
        #[cfg(not(feature = "glsl"))]
        Some(Language::Glsl) => feature_is_off(&file.span(0..0), "GLSL", "glsl"),
        None => {
            let known: Vec<_> =
                extensions().map(|(extension, _)| format!("`.{extension}`")).collect();
            Diagnostic::without_span(format!("`{}` is not a shader", file.name))
                .help(format!("a shader's name ends in one of {}", known.join(", ")))
        }
    };
    context.diagnostics.push(error);
    None
}

#[allow(dead_code, reason = "with all features on, none is off")]
pub(crate) fn feature_is_off(site: &crate::Span, what: &str, feature: &str) -> Diagnostic {
    Diagnostic::error(site, format!("reading {what} needs the `{feature}` feature")).help(format!(
        "in Cargo.toml, add `features = [\"{feature}\"]` to the build dependency `tweakgen-build`"
    ))
}
