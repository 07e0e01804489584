//! Gives a declaration its tags, with those that its initialiser and its dialect imply.

use std::ops::Range;

use super::{
    dialect::Hints,
    qualifiers::Storage,
    stage::GlslStage,
    tokens::{self, Token, Tokens as _},
    types::{Type, Variable},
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
    pub fn declaration(&self, name: &Token) -> Declaration {
        let annotation = self
            .comments
            .annotations
            .get(&name.origin.start)
            .filter(|_| !name.origin.is_empty())
            .cloned()
            .unwrap_or_default();
        // A pass may have renamed it.
        let written = name.text.strip_suffix(super::names::RENAMED).unwrap_or(&name.text);
        Declaration { annotation, ..Declaration::bare(written, self.site(name)) }
    }

    /// The declaration of a uniform or a member. Its initialiser and `hints` supply the tags that
    /// are not written.
    pub fn value_declaration(&self, variable: &Variable, hints: &Hints) -> Fallible<Declaration> {
        let mut declaration = self.declaration(&variable.name);
        let mut implied = hints.tags_of(&declaration.name).to_vec();
        declaration.initializer = hints.default_place(&declaration.name);
        if variable.name.origin.is_empty() {
            declaration.initializer.get_or_insert(DefaultPlace::Hosted);
            declaration.site = implied.first().map_or(declaration.site, |tag| tag.site.clone());
        }
        let commented = self
            .commented_default(variable)
            .filter(|_| variable.qualifiers.storage == Storage::Uniform);
        if let Some(value) = variable.initialiser.as_ref().or(commented.as_ref()) {
            let site = self.source.locate(value.origin());
            match self
                .constants
                .typed(value, &variable.ty)
                .and_then(|numbers| shaped(&numbers.all, &variable.ty))
            {
                Some(value) => {
                    implied.insert(0, Tag::implied(TagKind::Default, Some(value), &site));
                    declaration.initializer = Some(DefaultPlace::Written(site, Syntax::Glsl));
                }
                // A comment may start with `=` and be prose.
                None if variable.initialiser.is_none()
                    || declaration.annotation.has(TagKind::Default) => {}
                None => {
                    let error = Diagnostic::error(
                        &site,
                        format!("the initial value of `{}` cannot be worked out", declaration.name),
                    );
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

    /// The value in gl-transitions' `// = 0.5` after a declaration, or in `/* = 0.5 */` inside it.
    fn commented_default(&self, variable: &Variable) -> Option<Vec<Token>> {
        let (source, ranges) = (&self.source, &self.comments.ranges);
        let after = ranges.partition_point(|comment| comment.start < variable.name.origin.end);
        let is_its_own = |comment: &&Range<usize>| {
            let gap = source.text.get(variable.statement.end..comment.start);
            comment.start < variable.extent.end
                || gap.is_some_and(|gap| gap.trim_matches([' ', '\t']).is_empty())
        };
        let comment = ranges[after..]
            .iter()
            .take(8)
            .find(is_its_own)
            .filter(|_| !variable.name.origin.is_empty())?;
        let text = source.text[comment.clone()].trim_end_matches("*/");
        let value = text.trim_start_matches(['/', '*', ' ', '\t']).strip_prefix('=')?;
        let start = comment.start + text.len() - value.len();
        let tokens = tokens::lex(value.split([';', '@']).next()?).0;
        let placed = tokens.into_iter().map(|token| Token {
            origin: start + token.origin.start..start + token.origin.end,
            ..token
        });
        Some(placed.collect::<Vec<_>>()).filter(|tokens| !tokens.is_empty())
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
        Type::Numbers { rows, columns, .. } => match numbers {
            [one] => Some(TagValue::Number(*one)),
            _ => (numbers.len() == (rows * columns) as usize)
                .then(|| TagValue::List(numbers.iter().copied().map(TagValue::Number).collect())),
        },
        _ => None,
    }
}
