//! Chooses how a file's imports are resolved.
//!
//! Both linkers for modules give each imported declaration a unique, marked name. `names` then
//! turns those back into the source's own.

#[cfg(any(feature = "wesl", feature = "naga-oil"))]
mod align;
mod dialect;
mod errors;
mod linked;
#[cfg(any(feature = "wesl", feature = "naga-oil"))]
mod names;
#[cfg(feature = "naga-oil")]
mod oil;
#[cfg(feature = "bevy")]
mod user_module;
#[cfg(feature = "wesl")]
mod wesl;

use std::sync::Arc;

pub(crate) use dialect::Dialect;
pub(super) use errors::downgrade_to_warning;
pub(super) use linked::Linked;
#[cfg(feature = "bevy")]
pub(crate) use user_module::UserModule;

use crate::{
    Diagnostic, SourceFile,
    context::Context,
    lexer::{Kind, Lexer},
    outline::Outline,
    preprocess,
};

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
            context.keep(Err(crate::diagnostic::feature_is_off(&sign, "WESL", "wesl").into()))
        }
        #[cfg(feature = "naga-oil")]
        Dialect::NagaOil(_) => oil::link(file, context),
        #[cfg(not(feature = "naga-oil"))]
        Dialect::NagaOil(sign) => context.keep(Err(crate::diagnostic::feature_is_off(
            &sign,
            "Bevy's `#import`",
            "naga-oil",
        )
        .into())),
    }
}

/// `root`, and then the modules that it imports under any defines. Bevy's own modules are left out,
/// and so are those that cannot be found, which other crates may give to Bevy at run time.
#[cfg(feature = "bevy")]
#[cfg_attr(not(any(feature = "wesl", feature = "naga-oil")), expect(unused_variables))]
pub(crate) fn user_modules(root: &Arc<SourceFile>, context: &mut Context<'_>) -> Vec<UserModule> {
    match Dialect::of(root) {
        #[cfg(feature = "wesl")]
        Dialect::Wesl(_) => wesl::user_modules(root, context),
        #[cfg(feature = "naga-oil")]
        Dialect::NagaOil(_) | Dialect::Textual => oil::user_modules(root, context),
        #[cfg(not(all(feature = "wesl", feature = "naga-oil")))]
        _ => user_module::follow((root.clone(), String::new()), |_, _| Vec::new()),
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
