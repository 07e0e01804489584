//! WGSL, with textual includes, WESL imports or naga_oil imports.

mod abstracts;
mod compile;
mod directives;
mod exports;
mod guard;
mod item;
mod layout;
mod link;
mod locate;
mod scope;
mod syntax;
mod tables;
mod values;
pub(crate) mod webgl;

use std::sync::Arc;

pub(crate) use link::Dialect;
#[cfg(feature = "bevy")]
pub(crate) use link::{UserModule, user_modules};
use tweakgen_schema::color::ColorSpace;

use crate::{
    Diagnostic, SourceFile, context::Context, diagnostic::Fallible, ir, model::Shader,
    source::MappedText,
};

/// WGSL with the places of its declarations.
struct Source {
    code: MappedText,
    syntax: syntax::Syntax,
}

impl Source {
    fn scan(code: MappedText) -> Fallible<Self> {
        Ok(Self { syntax: syntax::Syntax::scan(&code)?, code })
    }
}

pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let link::Linked { code, outline, awaits_defines } = link::link(file, context)?;
    let syntax = context.keep(syntax::Syntax::scan(&code))?;
    let is_joined = outline.is_some() || !context.imports.is_empty();
    let mut outline = outline.unwrap_or_else(|| syntax.outline(&code, &mut context.diagnostics));
    // The outline comes first, so that no comment finds another declaration after an edit.
    let mut source = Source { code, syntax };
    if let Some(code) = values::replace(&source.code, &source.syntax, &mut outline, context) {
        source = context.keep(Source::scan(code))?;
    }
    let exports = exports::find(&source.code.text);
    if !exports.is_empty() {
        let mut code = source.code.emptied();
        code.append_without(&source.code, exports.iter().map(|it| it.attribute.clone()));
        source = context.keep(Source::scan(code))?;
    }
    if is_joined && let Some(code) = directives::hoist(&source.code) {
        source = context.keep(Source::scan(code))?;
    }
    let Source { code, syntax } = source;
    let mut diagnostics = Vec::new();
    let compiled = compile::compile(&code, &syntax, &outline, &mut diagnostics);
    link::restore_names(&outline, &mut diagnostics);
    let is_downgraded = awaits_defines && diagnostics.iter().any(Diagnostic::is_error);
    if is_downgraded {
        for diagnostic in &mut diagnostics {
            link::downgrade_to_warning(file, diagnostic);
        }
    }
    context.diagnostics.extend(diagnostics);
    let compiled = compiled.filter(|_| !is_downgraded)?;

    let unit = ir::Unit {
        file,
        source: &code,
        module: &compiled.module,
        validated: compiled.validated.as_ref(),
        outline: &outline,
        more_constants: abstracts::constants(&code.text, &syntax, &compiled.module),
        numeric_macros: std::mem::take(&mut context.numeric_macros),
        tagged_defines: std::mem::take(&mut context.tagged_defines),
        color_space: ColorSpace::Linear,
        declared: None,
        is_material: context.selection.is_some(),
    };
    let mut shader = ir::reflect(unit, &mut context.diagnostics);
    exports::mark(&exports, &outline, &mut shader);
    for extension in &syntax.extensions {
        shader
            .features
            .extend(ir::feature_of_extension(&code.text[extension.clone()], &shader.features));
    }
    Some(Shader { code: code.text, ..shader })
}
