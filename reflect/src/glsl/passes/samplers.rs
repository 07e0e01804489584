//! Splits combined samplers into a texture and a sampler, and turns OpenGL's textures the right way up.

use std::{collections::HashMap, rc::Rc};

use crate::{
    diagnostic::Fallible,
    glsl::{
        stage::GlslStage,
        tokens::{Token, Tokens as _, fill, rewrite, supplied},
        top_level::{TopLevel, top_level},
        types::split_sampler,
    },
    model::Stage,
};

/// The type of each combined sampler in scope.
type Samplers = HashMap<Rc<str>, String>;

pub(in super::super) fn split_samplers(
    tokens: &[Token],
    globals: &Samplers,
    stage: &GlslStage,
) -> Fallible<Vec<Token>> {
    let mut output = Vec::new();
    for TopLevel { tokens, head, .. } in top_level(tokens) {
        let mut samplers = globals.clone();
        output.extend(rewrite(head, |index| -> Fallible<_> {
            let Some((texture, sampler)) =
                split_sampler(&head[index].text).filter(|_| !head.is_at(index + 1, "("))
            else {
                return Ok(None);
            };
            let name = head.get(index + 1).filter(|name| name.is_word());
            if head.is_at(index + 2, "[") || !head.has("(") {
                return Err(stage.error(
                    &head[index],
                    "a sampler must be a uniform or a parameter, and no array",
                ));
            }
            samplers.extend(name.map(|name| (name.text.clone(), head[index].text.to_string())));
            let text = name.map_or(format!("{texture}, {sampler}"), |name| {
                format!("{texture} {0}, {sampler} {0}_sampler", name.text)
            });
            Ok(Some((
                supplied(&text, &head[index].origin),
                index + 1 + usize::from(name.is_some()),
            )))
        })?);
        output.extend(uses(&tokens[head.len()..], &samplers, stage)?);
    }
    Ok(output)
}

fn uses(tokens: &[Token], samplers: &Samplers, stage: &GlslStage) -> Fallible<Vec<Token>> {
    rewrite(tokens, |index| {
        let token = &tokens[index];
        if !tokens.is_name_at(index) {
            return Ok(None);
        }
        if !tokens.is_at(index + 1, "(") {
            // An argument of one of the user's functions.
            return Ok(samplers.contains_key(&token.text).then(|| {
                (supplied(&format!("{0}, {0}_sampler", token.text), &token.origin), index + 1)
            }));
        }
        let Some(function) = Function::named(&token.text) else { return Ok(None) };
        let close = tokens.closing(index + 1);
        let arguments = tokens.get(index + 2..close).unwrap_or_default().parts(",");
        // A macro may have put the sampler in parentheses.
        let first: Vec<_> = arguments
            .first()
            .into_iter()
            .copied()
            .flatten()
            .filter(|token| !token.is_any(&["(", ")"]))
            .collect();
        let Some((name, ty)) = first
            .first()
            .filter(|_| first.len() == 1)
            .and_then(|name| samplers.get_key_value(&name.text))
        else {
            return Ok(None);
        };
        let mut rest = arguments[1..]
            .iter()
            .map(|argument| uses(argument, samplers, stage))
            .collect::<Fallible<Vec<_>>>()?;
        let sampler = supplied(&format!("{ty}({name}, {name}_sampler)"), &first[0].origin);
        if stage.dialect.is_opengl() && ty.contains("2D") {
            function.flip(&mut rest, &sampler, token);
        }
        let mut call = token.text.to_string();
        // Only a fragment has neighbours from which to choose a level.
        if stage.kind != Stage::Fragment
            && call == "texture"
            && rest.len() == 1
            && !ty.contains("Shadow")
        {
            call += "Lod";
            rest.push(supplied("0.0", &token.origin));
        }
        let arguments = [vec![sampler], rest].concat().join(&supplied(",", &token.origin)[..]);
        Ok(Some((fill(&format!("{call}($)"), &[&arguments], token), close + 1)))
    })
}

/// A built-in function of textures, by the parts of its name.
struct Function<'a>(&'a str);

impl<'a> Function<'a> {
    fn named(name: &'a str) -> Option<Self> {
        let rest = name.strip_prefix("texture").or_else(|| name.strip_prefix("texelFetch"))?;
        let unknown = ["Proj", "Lod", "Grad", "Gather", "Offset", "Size", "QueryLevels", "Samples"]
            .iter()
            .fold(rest, |rest, part| rest.strip_prefix(part).unwrap_or(rest));
        unknown.is_empty().then_some(Self(name))
    }

    /// wgpu has a picture's top row first, and OpenGL its bottom row. `arguments` follow the sampler.
    fn flip(&self, arguments: &mut [Vec<Token>], sampler: &[Token], at: &Token) {
        let has = |part: &str| self.0.contains(part);
        if has("Size") || has("Query") || has("Samples") || arguments.is_empty() {
            return;
        }
        arguments[0] = match arguments.get(1) {
            Some(level) if has("Fetch") => {
                let size = if sampler[0].text.contains("MS") {
                    fill("textureSize($)", &[sampler], at)
                } else {
                    fill("textureSize($, $)", &[sampler, level], at)
                };
                fill("tg_flip_texel($, $.y)", &[&arguments[0], &size], at)
            }
            _ => fill(
                if has("Proj") { "tg_flip_projected($)" } else { "tg_flip($)" },
                &[&arguments[0]],
                at,
            ),
        };
        let gradients = if has("Grad") { 2 } else { 0 };
        for gradient in arguments.iter_mut().skip(1).take(gradients) {
            *gradient = fill("($) * vec2(1.0, -1.0)", &[gradient], at);
        }
        if let Some(offset) = arguments
            .get_mut(1 + gradients + usize::from(has("Lod") || has("Fetch")))
            .filter(|_| has("Offset"))
        {
            *offset = fill("($) * ivec2(1, -1)", &[offset], at);
        }
    }
}
