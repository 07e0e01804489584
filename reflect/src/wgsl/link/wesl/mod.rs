//! WESL, linked by the `wesl` crate.

mod blocks;
mod conditions;
mod imports;
mod modules;
mod paths;
mod print;

use std::{cell::RefCell, sync::Arc};

use wesl::{CompileOptions, Error, ImportError};

use self::{
    conditions::is_on,
    modules::{Modules, Shared},
};
use super::{errors::how_to_define, linked::Linked};
use crate::{
    Diagnostic, SourceFile,
    context::Context,
    lexer::{Kind, Lexer},
    panics::in_compiler,
};

#[cfg(feature = "bevy")]
pub(super) fn user_modules(
    root: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Vec<super::user_module::UserModule> {
    let home = paths::Home::of(root, context.options, context.loader);
    super::user_module::follow((root.clone(), home.module.clone()), |file, module| {
        let mut found = Vec::new();
        for path in paths::imports_of(file, module).iter().flat_map(imports::Import::paths) {
            if !path.to_string().starts_with("bevy_")
                && let Some(place) = home.find(&path, context.options, context.loader)
            {
                found.extend(context.loader.load(&place).map(|file| (file, path)));
            }
        }
        found
    })
}

pub(super) fn link(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Linked> {
    // naga validates, with better messages.
    let mut options = CompileOptions { validate: false, keep_root: true, ..Default::default() };
    if context.selection.is_some() {
        // The trailer of the root names what is kept.
        (options.keep_root, options.keep) = (false, Some(Vec::new()));
    }
    let defines = &context.options.defines;
    options.features.flags =
        defines.keys().map(|name| (name.clone(), is_on(context.options, name).into())).collect();

    let home = paths::Home::of(file, context.options, context.loader);
    let root = home.module.clone();
    let modules =
        Modules { context, home, root: file.clone(), loaded: Vec::new(), load_error: None };
    let shared = Shared(RefCell::new(modules));
    let result = in_compiler("wesl", || wesl::compile(&root, &shared, &shared, &options));
    let mut modules = shared.0.into_inner();

    let has_conditions = |file: &SourceFile| has_attribute(file, &["if"]);
    let is_library = !has_attribute(file, &["vertex", "fragment", "compute", "task", "mesh"]);
    let awaits_defines =
        is_library && modules.loaded.iter().any(|module| has_conditions(&module.file));
    let linked = match result {
        Ok(result) => {
            print::draft(&result.syntax, &mut modules.loaded, file, awaits_defines).finish()
        }
        Err(error) => Err(modules.load_error.take().unwrap_or_else(|| {
            let (mut diagnostic, is_define) = explain(error, &modules);
            if awaits_defines || (is_library && is_define) {
                super::downgrade_to_warning(file, &mut diagnostic);
            }
            diagnostic.into()
        })),
    };
    context.keep(linked)
}

fn has_attribute(file: &SourceFile, names: &[&str]) -> bool {
    let code = || Lexer::new(&file.text).filter(|token| token.kind != Kind::Comment);
    code()
        .zip(code().skip(1))
        .any(|(at, name)| at.is(b'@') && names.contains(&name.text(&file.text)))
}

/// The error, and whether it is a missing define.
fn explain(error: Error, modules: &Modules<'_, '_>) -> (Diagnostic, bool) {
    let error = wesl::Diagnostic::from(error);
    match &*error.error {
        Error::ImportError(ImportError::MissingDecl(path, name)) if modules::is_constants(path) => {
            let message = format!("`{name}` is not defined with a value");
            let help = how_to_define(name);
            (Diagnostic::error(&modules.mention(path, name), message).help(help), true)
        }
        Error::ImportError(
            ImportError::MissingDecl(path, name) | ImportError::Private(name, path),
        ) => (Diagnostic::error(&modules.mention(path, name), error.error.to_string()), false),
        other => {
            // Conditions are evaluated as a module is loaded.
            let file = modules.loaded.last().map_or(&modules.root, |module| &module.file);
            let site = file.span(error.detail.span.map_or(0..0, |span| span.range()));
            (Diagnostic::error(&site, other.to_string()), false)
        }
    }
}
