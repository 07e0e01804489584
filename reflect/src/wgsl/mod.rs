//! WGSL, with textual includes, WESL imports or naga_oil imports.

mod abstracts;
mod compile;
mod guard;
mod layout;
mod link;
mod scope;
mod syntax;
mod values;
pub(crate) mod webgl;

use std::sync::Arc;

#[cfg(feature = "glsl")]
pub(crate) use guard::check_tokens;
use tweakgen_schema::color::ColorSpace;

use crate::{SourceFile, engine::Context, ir, model::Shader};

pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let link::Linked { code, outline, awaits_defines } = link::link(file, context)?;
    let syntax = context.keep(syntax::Syntax::scan(&code))?;
    let mut outline = outline.unwrap_or_else(|| syntax.outline(&code, &mut context.diagnostics));
    let (syntax, code) = match values::replace(&code, &syntax, &mut outline, context) {
        Some(code) => (context.keep(syntax::Syntax::scan(&code))?, code),
        None => (syntax, code),
    };
    let mut faults = Vec::new();
    let compiled = compile::compile(&code, &syntax, &outline, &mut faults);
    link::restore_names(&outline, &mut faults);
    let is_excused = awaits_defines && faults.iter().any(crate::Diagnostic::is_error);
    if is_excused {
        faults.iter_mut().for_each(|fault| link::excuse(file, fault));
    }
    context.diagnostics.extend(faults);
    let compiled = compiled.filter(|_| !is_excused)?;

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
    };
    let mut shader = ir::reflect(unit, &mut context.diagnostics);
    for extension in &syntax.extensions {
        shader
            .features
            .extend(ir::feature_of_extension(&code.text[extension.clone()], &shader.features));
    }
    Some(Shader { code: code.text, ..shader })
}
