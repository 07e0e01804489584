//! Shader defs: those that Bevy cannot take, and those of Bevy's own that would change a material.

use std::{collections::BTreeSet, sync::Arc};

use super::survey::Survey;
use crate::{
    Diagnostic, SourceFile, Span,
    diagnostic::Fallible,
    lexer::{Kind, Lexer},
    model::{Binding, DefineValue, Resource, Shader},
};

/// Bevy sets this only for a material that asks for it.
const BINDLESS: &str = "BINDLESS";

/// A name in a condition.
struct Condition {
    site: Span,
    /// Whether it is in an `#if`, where it must have a value.
    is_compared: bool,
}

fn conditions(file: &Arc<SourceFile>) -> Vec<Condition> {
    let tokens: Vec<_> = Lexer::new(&file.text).filter(|it| it.kind != Kind::Comment).collect();
    let word = |at: usize| tokens.get(at).map_or("", |token| token.text(&file.text));
    let mut found = Vec::new();
    for at in 0..tokens.len() {
        let keyword = at + if (word(at), word(at + 1)) == ("#", "else") { 2 } else { 1 };
        let end = match (word(at), word(keyword)) {
            ("#", "ifdef" | "ifndef" | "if") => keyword + 2,
            ("@", "if" | "elif") => {
                let mut depth = 0;
                let is_closed = |&it: &usize| {
                    depth += i32::from(word(it) == "(") - i32::from(word(it) == ")");
                    depth == 0
                };
                (keyword + 1..tokens.len()).find(is_closed).unwrap_or(keyword)
            }
            _ => continue,
        };
        let names = tokens.get(keyword + 1..end).unwrap_or_default().iter();
        found.extend(names.filter(|it| it.kind == Kind::Word).map(|name| Condition {
            site: file.span(name.range()),
            is_compared: (word(at), word(keyword)) == ("#", "if"),
        }));
    }
    found
}

pub(super) fn check_variants(shader: &Shader, survey: &Survey) -> Fallible<()> {
    for define in &shader.variant_defines {
        let name = &define.name;
        let is_text =
            |it: &&DefineValue| matches!(it, DefineValue::Text(_)) && it.integer().is_none();
        if let Some(value) = define.values.iter().find(is_text) {
            let at =
                shader.file.text.find("@variants").map_or(0..0, |at| at..at + "@variants".len());
            let message = format!("`@variants`: `{name}` cannot be `{value}` in Bevy");
            let help = "a shader def is `true`, `false` or a whole number of 32 bits";
            return Err(Diagnostic::error(&shader.file.span(at), message).help(help).into());
        }
        let mut all = survey.files().flat_map(conditions);
        if define.values.contains(&DefineValue::Flag(false))
            && let Some(compared) = all.find(|it| it.is_compared && it.site.text() == name)
        {
            let message =
                format!("Bevy's `#if` fails in the variant where `{name}` is not defined");
            return Err(Diagnostic::error(&compared.site, message)
                .help(format!("write `#ifdef {name}`"))
                .into());
        }
    }
    Ok(())
}

/// A warning for the first def that is not the material's own, and under which a binding would be
/// new or have other members. `read_with` reads the shader with some more flags.
pub(super) fn unknown_defs(
    shader: &Shader,
    survey: &Survey,
    is_defined: impl Fn(&str) -> bool,
    mut read_with: impl FnMut(&[&str]) -> Option<Shader>,
) -> Option<Diagnostic> {
    let all: Vec<_> = survey.files().flat_map(conditions).collect();
    let is_own =
        |name: &str| is_defined(name) || shader.variant_defines.iter().any(|it| it.name == name);
    let names = all.iter().map(|it| it.site.text()).filter(|&it| !is_own(it) && it != BINDLESS);
    let names: Vec<_> = names.collect::<BTreeSet<_>>().into_iter().collect();
    // One reading settles the usual case, in which conditions are only about code.
    if names.is_empty() || read_with(&names).is_some_and(|other| changed(shader, &other).is_none())
    {
        return None;
    }
    names.into_iter().find_map(|name| {
        let other = read_with(&[name])?;
        let binding = &changed(shader, &other)?.item;
        let message = format!(
            "`{}` is generated without `{name}`, and is wrong wherever Bevy defines that",
            binding.name
        );
        let help =
            format!("remove the condition, or decide it with `// @variants: {{ {name}: [true] }}`");
        Some(Diagnostic::warning(&binding.site, message).help(help))
    })
}

/// The first binding of `other` that `shader` lacks, or has with other members than padding.
fn changed<'a>(shader: &Shader, other: &'a Shader) -> Option<&'a Binding> {
    let members = |shader: &Shader, binding: &Binding| {
        let mut fields = match &binding.resource {
            Resource::Buffer { contents, .. } => shader.fields(&contents.value),
            _ => Vec::new(),
        };
        fields.retain(|field| !field.path.split('.').any(|name| name.starts_with('_')));
        (binding.resource.kind_name(), fields)
    };
    other.variants().find_map(|variant| {
        variant.bindings.iter().find(|binding| {
            let own = shader.material_binding(binding.binding);
            own.is_none_or(|(of, own)| members(of, own) != members(variant, binding))
        })
    })
}
