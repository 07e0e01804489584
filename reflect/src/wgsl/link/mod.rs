//! Chooses how a file's imports are resolved.
//!
//! Both linkers for modules give each imported declaration a unique, marked name. `names` then
//! turns those back into the source's own.

#[cfg(any(feature = "wesl", feature = "naga-oil"))]
mod align;
mod dialect;
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
mod names;
#[cfg(feature = "naga-oil")]
mod oil;
#[cfg(feature = "wesl")]
mod wesl;

use std::sync::Arc;

pub(crate) use dialect::Dialect;

use crate::{
    Diagnostic, Severity, SourceFile,
    engine::Context,
    outline::Outline,
    preprocess::{
        self,
        token::{Kind, Lexer},
    },
    source::MappedText,
};

/// A shader with all of its imports.
pub(super) struct Linked {
    /// Plain WGSL.
    pub code: MappedText,
    /// From a linker that drops comments or changes names. Otherwise `code` itself is scanned.
    pub outline: Option<Outline>,
    /// Whether it is a library whose text depends on defines, so that it may be whole only under
    /// those of a shader that imports it.
    pub awaits_defines: bool,
}

pub(super) fn link(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Linked> {
    match Dialect::of(file) {
        Dialect::Textual => preprocess::run(file, context).map(|code| Linked {
            code,
            outline: None,
            awaits_defines: false,
        }),
        #[cfg(feature = "wesl")]
        Dialect::Wesl(_) => wesl::link(file, context),
        #[cfg(not(feature = "wesl"))]
        Dialect::Wesl(sign) => {
            context.keep(Err(crate::language::feature_is_off(&sign, "WESL", "wesl").into()))
        }
        #[cfg(feature = "naga-oil")]
        Dialect::NagaOil(_) => oil::link(file, context),
        #[cfg(not(feature = "naga-oil"))]
        Dialect::NagaOil(sign) => context.keep(Err(crate::language::feature_is_off(
            &sign,
            "Bevy's `#import`",
            "naga-oil",
        )
        .into())),
    }
}

/// Whether a shader may have a module that is `depth` imports away, and `bytes` of source with it.
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
fn check_limits(depth: usize, bytes: usize) -> Result<(), String> {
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
fn imported_and_declared(site: &crate::Span, imported_from: &SourceFile) -> Diagnostic {
    let message = format!(
        "`{}` is declared here, and also imported from `{}`",
        site.text(),
        imported_from.name
    );
    Diagnostic::error(site, message).help("remove one, or give the import another name with `as`")
}

/// The help for a define that is missing.
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
fn how_to_define(name: &str) -> String {
    format!("set it under `defines` in Cargo.toml, or with `-D {name}=…`")
}

/// Makes a warning of a library's fault, if other defines could mend it. None mends its grammar.
pub(super) fn excuse(library: &SourceFile, fault: &mut Diagnostic) {
    if fault.is_error() && !fault.message.starts_with("expected") {
        fault.severity = Severity::Warning;
        fault.message = format!(
            "`{}` gets no module, as it does not compile alone with these defines: {}",
            library.name, fault.message
        );
    }
}

/// Puts the source's own names into messages, where linking had to change one.
pub(super) fn restore_names(outline: &Outline, diagnostics: &mut [Diagnostic]) {
    for diagnostic in diagnostics {
        let remarks = diagnostic.labels.iter_mut().map(|(_, remark)| remark);
        for text in remarks.chain([&mut diagnostic.message]).chain(&mut diagnostic.help) {
            let words: Vec<_> = Lexer::new(text).filter(|token| token.kind == Kind::Word).collect();
            for word in words.into_iter().rev() {
                if let Some(declaration) = outline.get(word.text(text)) {
                    text.replace_range(word.range(), &declaration.name);
                }
            }
        }
    }
}
