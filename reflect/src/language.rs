//! Which reader takes which file.

use std::{path::Path, sync::Arc};

use crate::{Diagnostic, Origin, SourceFile, engine::Context, model::Shader};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Wgsl,
    Wesl,
}

const EXTENSIONS: &[(&str, Language)] = &[("wgsl", Language::Wgsl), ("wesl", Language::Wesl)];

impl Language {
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        EXTENSIONS
            .iter()
            .find(|(known, _)| extension.eq_ignore_ascii_case(known))
            .map(|&(_, language)| language)
    }
}

/// Whether a file has the extension of a shader, in either case.
pub fn is_shader(path: &Path) -> bool {
    Language::of(path).is_some()
}

/// Reads one file. With no result, `context` has an error.
pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let language = if file.origin == Origin::Excerpt {
        Some(Language::Wgsl)
    } else {
        Language::of(&file.path)
    };
    let error = match language {
        #[cfg(feature = "wgsl")]
        Some(Language::Wgsl | Language::Wesl) => return crate::wgsl::read(file, context),
        #[cfg(not(feature = "wgsl"))]
        Some(Language::Wgsl | Language::Wesl) => feature_is_off(&file.span(0..0), "WGSL", "wgsl"),
        None => {
            let known: Vec<_> =
                EXTENSIONS.iter().map(|(extension, _)| format!("`.{extension}`")).collect();
            Diagnostic::unplaced(format!("`{}` is not a shader", file.name))
                .help(format!("a shader's name ends in one of {}", known.join(", ")))
        }
    };
    context.diagnostics.push(error);
    None
}

#[cfg_attr(all(feature = "rust", feature = "wesl", feature = "naga-oil"), allow(dead_code))]
pub(crate) fn feature_is_off(site: &crate::Span, what: &str, feature: &str) -> Diagnostic {
    Diagnostic::error(site, format!("reading {what} needs the `{feature}` feature")).help(format!(
        "in Cargo.toml, add `features = [\"{feature}\"]` to the build dependency `tweakgen-build`"
    ))
}
