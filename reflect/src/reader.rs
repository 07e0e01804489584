//! Takes one variant of a shader to the reader of its language.

use std::sync::Arc;

use crate::{
    Diagnostic, SourceFile,
    context::Context,
    language::{Language, extensions},
    model::Shader,
};

/// Reads a shader under one set of defines.
pub(crate) fn read_variant(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    #[cfg_attr(not(feature = "wgsl"), expect(unused_mut, reason = "there is no WGSL to pad"))]
    let mut shader = read_with_values(file, context)?;
    #[cfg(feature = "wgsl")]
    if context.options.webgl {
        context.keep(crate::wgsl::webgl::pad_uniforms(&mut shader))?;
    }
    Some(shader)
}

/// Reads the source as it is, which gives the tunables' types, and then again with their values.
fn read_with_values(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let plain = read_source(file, context)?;
    let given = plain.tunables.iter().filter_map(|tunable| {
        let (values, name) = (&context.options.values, &tunable.item.name);
        let numbers = values.get(&tunable.item.qualified_name()).or_else(|| values.get(name))?;
        (numbers.len() == tunable.ty.number_count()).then(|| (name.clone(), numbers.clone()))
    });
    context.values = given.collect();
    if context.values.is_empty() || context.has_errors() {
        return Some(plain);
    }
    context.tunables.clone_from(&plain.tunables);
    context.diagnostics.clear();
    let mut shader = read_source(file, context)?;
    for tunable in &mut shader.tunables {
        let first = plain.tunables.iter().find(|it| it.item.site == tunable.item.site);
        if let Some(first) = first.filter(|it| context.values.contains_key(&it.item.name)) {
            shader.descriptors[tunable.descriptor] = plain.descriptors[first.descriptor].clone();
            tunable.has_given_value = true;
        }
    }
    Some(shader)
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
fn read_source(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let error = match Language::of_file(file) {
        #[cfg(feature = "wgsl")]
        Some(Language::Wgsl | Language::Wesl) => return crate::wgsl::read(file, context),
        #[cfg(not(feature = "wgsl"))]
        Some(Language::Wgsl | Language::Wesl) => {
            crate::diagnostic::feature_is_off(&file.span(0..0), "WGSL", "wgsl")
        }
        #[cfg(feature = "glsl")]
        Some(Language::Glsl) => return crate::glsl::read(file, context),
        #[cfg(not(feature = "glsl"))]
        Some(Language::Glsl) => crate::diagnostic::feature_is_off(&file.span(0..0), "GLSL", "glsl"),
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
