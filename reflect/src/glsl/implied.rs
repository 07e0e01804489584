//! Gives a declaration its tags, with those that its initialiser and its dialect imply.

use tweakgen_schema::Scalar;

use super::{
    dialect::Hints,
    stage::GlslStage,
    types::{InitialValue, Name, Type, Variable},
};
use crate::{
    Diagnostic,
    annotation::{Tag, TagKind, TagValue},
    diagnostic::Fallible,
    model::{DefaultPlace, Syntax},
    outline::Declaration,
};

impl GlslStage {
    /// A declaration with only the tags that are written on it.
    pub fn declaration(&self, name: &Name) -> Declaration {
        let annotation = self
            .comments
            .annotations
            .get(&name.range.start)
            .filter(|_| !name.range.is_empty())
            .cloned()
            .unwrap_or_default();
        Declaration { annotation, ..Declaration::bare(&name.text, self.site(name.range)) }
    }

    /// The declaration of a uniform or a member. Its initialiser and `hints` supply the tags that
    /// are not written.
    pub fn value_declaration(&self, variable: &Variable, hints: &Hints) -> Fallible<Declaration> {
        let mut declaration = self.declaration(&variable.name);
        let mut implied = hints.tags_of(&declaration.name).to_vec();
        declaration.initializer = hints.default_place(&declaration.name);
        if variable.name.range.is_empty() {
            declaration.initializer.get_or_insert(DefaultPlace::Hosted);
            declaration.site = implied.first().map_or(declaration.site, |tag| tag.site.clone());
        }
        // The members of a struct have its default between them.
        if let Some(InitialValue { range, numbers }) = &variable.default
            && (variable.ty.leaf().numeric().is_some() || numbers.is_none())
        {
            let site = if range.is_empty() { declaration.site.clone() } else { self.site(*range) };
            let count = variable.ty.totals().numbers;
            if let Some(numbers) =
                numbers.as_ref().filter(|it| range.is_empty() && it.len() > count)
            {
                let scalar = variable.ty.leaf().numeric().map_or(Scalar::F32, |it| it.scalar);
                declaration.element_defaults = numbers.iter().map(|&it| scalar.tidy(it)).collect();
                declaration.initializer = Some(DefaultPlace::Hosted);
            }
            match numbers.as_ref().and_then(|numbers| shaped(numbers, &variable.ty)) {
                _ if !declaration.element_defaults.is_empty() => {}
                Some(value) => {
                    implied.insert(0, Tag::implied(TagKind::Default, Some(value), &site));
                    let place = if range.is_empty() {
                        DefaultPlace::Hosted
                    } else {
                        DefaultPlace::Written(site, Syntax::Glsl)
                    };
                    declaration.initializer = Some(place);
                }
                None if declaration.annotation.has(TagKind::Default) => {}
                None => {
                    let message =
                        format!("the initial value of `{}` cannot be worked out", declaration.name);
                    let error = Diagnostic::error(&site, message);
                    return Err(error
                        .help("write it as numbers, or give it with `// @default`")
                        .into());
                }
            }
        }
        for tag in implied {
            if !declaration.annotation.has(tag.kind) {
                declaration.annotation.tags.push(tag);
            }
        }
        if declaration.annotation.doc.is_empty() {
            declaration.annotation.doc = hints.doc_of(&declaration.name);
        }
        Ok(declaration)
    }
}

/// Numbers as `@default` takes them for `ty`.
fn shaped(numbers: &[f64], ty: &Type) -> Option<TagValue> {
    match ty {
        Type::Array(element, Some(count))
            if numbers.len().is_multiple_of(*count as usize) && !numbers.is_empty() =>
        {
            numbers
                .chunks(numbers.len() / *count as usize)
                .map(|part| shaped(part, element))
                .collect::<Option<_>>()
                .map(TagValue::List)
        }
        Type::Numeric(numeric) => {
            let number = |&number: &f64| {
                // The shortest decimal of the largest float is larger than that float.
                let (lowest, highest) = numeric.scalar.limits();
                TagValue::Number(numeric.scalar.tidy(number).clamp(lowest, highest))
            };
            match numbers {
                [one] => Some(number(one)),
                _ => (numbers.len() == numeric.count() as usize)
                    .then(|| TagValue::List(numbers.iter().map(number).collect())),
            }
        }
        _ => None,
    }
}
