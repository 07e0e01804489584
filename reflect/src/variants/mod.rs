//! Reads a shader once for each combination of its `@variants`.

mod tag;

use std::sync::Arc;

use crate::{
    Diagnostic, Options, SourceFile,
    context::Context,
    model::{DefineValue, Shader, VariantDefine, VariantSelection},
    reader::read_variant,
};

/// The first variant, holding the others. With no result, `context` says why.
pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    let defines = tag::defines(file, context)?;
    if defines.is_empty() {
        return read_variant(file, context);
    }
    let choices = match &context.options.only_variants {
        Some(selections) => selected(&defines, selections, context.options),
        None => all_choices(&defines),
    };
    let (mut shaders, mut reports) = (Vec::new(), Vec::new());
    for choice in &choices {
        let options = with_defines(context.options, &defines, choice);
        let mut inner = Context::new(&options, context.loader);
        inner.vertex_stage.clone_from(&context.vertex_stage);
        inner.variant_defines = &defines;
        inner.selection = context.selection;
        let shader = read_variant(file, &mut inner);
        context.imports.append(&mut inner.imports);
        reports.push((name_of(&defines, choice), inner.diagnostics));
        shaders.push(shader.map(|shader| Shader {
            variant_defines: defines.clone(),
            choice: choice.clone(),
            ..shader
        }));
    }
    context.diagnostics.extend(name_variants(reports));
    let mut shaders = shaders.into_iter();
    let first = shaders.next()??;
    Some(Shader { other_variants: shaders.collect::<Option<_>>()?, ..first })
}

/// The first name varies slowest.
fn all_choices(defines: &[VariantDefine]) -> Vec<Vec<usize>> {
    defines.iter().fold(vec![Vec::new()], |choices, define| {
        let extended = choices.iter().flat_map(|choice| {
            (0..define.values.len()).map(move |position| [&choice[..], &[position]].concat())
        });
        extended.collect()
    })
}

/// One choice for each selection. A name that it leaves open has its first value.
fn selected(
    defines: &[VariantDefine],
    selections: &[VariantSelection],
    options: &Options,
) -> Vec<Vec<usize>> {
    let mut choices = Vec::new();
    for selection in selections {
        let position = |define: &VariantDefine| {
            let by_control = match options.values.get(&define.name).map(Vec::as_slice) {
                Some(&[on]) if define.is_switch() => define.position(&(on != 0.0).to_string()),
                Some(&[position]) => Some(position as usize).filter(|&it| it < define.values.len()),
                _ => None,
            };
            by_control.or_else(|| define.position(selection.get(&define.name)?)).unwrap_or(0)
        };
        let choice: Vec<_> = defines.iter().map(position).collect();
        if !choices.contains(&choice) {
            choices.push(choice);
        }
    }
    choices
}

fn with_defines(options: &Options, defines: &[VariantDefine], choice: &[usize]) -> Options {
    let mut options = options.clone();
    for (VariantDefine { name, values }, &position) in defines.iter().zip(choice) {
        match &values[position] {
            DefineValue::Flag(false) => options.defines.remove(name),
            DefineValue::Flag(true) => options.defines.insert(name.clone(), String::new()),
            DefineValue::Text(text) => options.defines.insert(name.clone(), text.clone()),
        };
    }
    options
}

/// `SHADOW = true, TAPS = 4`; empty where there is nothing to choose.
pub(crate) fn name_of(defines: &[VariantDefine], choice: &[usize]) -> String {
    let varying = defines.iter().zip(choice).filter(|(define, _)| define.varies());
    let parts = varying.map(|(it, &position)| format!("{} = {}", it.name, it.values[position]));
    parts.collect::<Vec<_>>().join(", ")
}

/// Each diagnostic of these variants once. An error names the first variant that has it.
pub(crate) fn name_variants(reports: Vec<(String, Vec<Diagnostic>)>) -> Vec<Diagnostic> {
    let mut distinct: Vec<(Diagnostic, &str, usize)> = Vec::new();
    for (variant, diagnostics) in &reports {
        let mut diagnostics = diagnostics.clone();
        Diagnostic::sort_and_dedup(&mut diagnostics);
        for diagnostic in diagnostics {
            let is_same =
                |it: &Diagnostic| it.site == diagnostic.site && it.message == diagnostic.message;
            match distinct.iter().position(|(known, ..)| is_same(known)) {
                Some(position) => distinct[position].2 += 1,
                None if distinct.len() > crate::limits::DIAGNOSTICS => {}
                None => distinct.push((diagnostic, variant, 0)),
            }
        }
    }
    let named = distinct.into_iter().map(|(mut diagnostic, variant, others)| {
        if diagnostic.is_error() && !variant.is_empty() {
            let others = if others > 0 { format!(", and {others} more") } else { String::new() };
            diagnostic.message += &format!(" (in the variant `{variant}`{others})");
        }
        diagnostic
    });
    named.collect()
}
