//! The errors that both linkers for modules give.

use crate::{Diagnostic, Severity, SourceFile};

/// Whether a shader may have a module that is `depth` imports away, and `bytes` of source with it.
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
pub(super) fn check_limits(depth: usize, bytes: usize) -> Result<(), String> {
    use crate::limits::{INCLUDE_DEPTH, SOURCE_BYTES};

    if depth > INCLUDE_DEPTH {
        Err(format!("imports are nested more than {INCLUDE_DEPTH} levels deep"))
    } else if bytes > SOURCE_BYTES {
        Err(format!("with this module the shader is over the limit of {} MiB", SOURCE_BYTES >> 20))
    } else {
        Ok(())
    }
}

/// The error for the declaration at `site`, whose name is also that of an import.
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
pub(super) fn imported_and_declared(site: &crate::Span, imported_from: &SourceFile) -> Diagnostic {
    let message = format!(
        "`{}` is declared here, and also imported from `{}`",
        site.text(),
        imported_from.name
    );
    Diagnostic::error(site, message).help("remove one, or give the import another name with `as`")
}

/// The help for a define that is missing.
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
pub(super) fn how_to_define(name: &str) -> String {
    format!("set it under `defines` in Cargo.toml, or with `-D {name}=…`")
}

/// Makes a warning of a library's error, if other defines could fix it. No define fixes a
/// syntax error.
pub(crate) fn downgrade_to_warning(library: &SourceFile, diagnostic: &mut Diagnostic) {
    if diagnostic.is_error() && !diagnostic.message.starts_with("expected") {
        diagnostic.severity = Severity::Warning;
        diagnostic.message = format!(
            "`{}` gets no module, as it does not compile alone with these defines: {}",
            library.name, diagnostic.message
        );
    }
}
