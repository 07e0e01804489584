//! Converts between the declared type of what a block holds and the form in which it is stored.

use std::{borrow::Cow, collections::HashMap, rc::Rc};

use tweakgen_schema::Scalar;

use crate::{
    diagnostic::Fallible,
    glsl::{
        layout::{Form, Laid},
        stage::GlslStage,
        tokens::{Token, Tokens as _, fill, rewrite, supplied},
        types::Type,
    },
};

/// A whole array or struct is converted number by number, up to this many tokens.
const LONGEST_CONVERSION: usize = 10_000;

/// A name that stands for something in a block.
pub(in super::super) struct Access {
    /// The expression for its stored form.
    pub stored: String,
    pub laid: Laid,
}

pub(in super::super) fn block_accesses(
    tokens: &[Token],
    accesses: &HashMap<Rc<str>, Access>,
    stage: &GlslStage,
) -> Fallible<Vec<Token>> {
    let mut structs_end = 0;
    rewrite(tokens, |index| {
        let name = &tokens[index];
        if name.is("struct") {
            structs_end = tokens.closing(tokens.end_from(index, &["{"]).min(tokens.len() - 1));
        }
        let is_use = name.is_word()
            && index >= structs_end
            && tokens.is_name_at(index)
            && !tokens.is_at(index + 1, "(");
        // The parameter of a prototype has a type before it.
        let is_parameter = index > 0
            && tokens[index - 1].is_word()
            && !tokens[index - 1].is_any(&["return", "else", "do", "case"]);
        let Some(access) = accesses.get(&name.text).filter(|_| is_use && !is_parameter) else {
            return Ok(None);
        };

        let Selected { place, laid, end } = select(tokens, index, access, accesses, stage)?;
        let laid = &*laid;
        let is_length = tokens.is_at(end, ".") && tokens.is_at(end + 1, "length");
        if let (true, &Type::Numbers { rows, columns, .. }) = (is_length, &laid.ty) {
            let length = if columns > 1 { columns } else { rows };
            return Ok(Some((supplied(&length.to_string(), &name.origin), end + 4)));
        }
        if matches!(laid.form, Form::Plain) || (is_length && matches!(laid.form, Form::Array(..))) {
            return Ok(Some((place, end)));
        }
        let is_repeated = !matches!(laid.form, Form::Bool);
        let refusal = || {
            stage
                .error(name, format!("this `{}` cannot be copied whole here", laid.ty.name()))
                .help("copy its parts, or put its index in a variable first")
        };
        if (is_repeated && place.iter().any(Token::writes))
            || laid.size as usize / 4 * place.len() > LONGEST_CONVERSION
        {
            return Err(refusal().into());
        }
        if tokens.get(end).is_some_and(Token::updates) {
            return Err(refusal().help("write `a = a * b` for `a *= b`").into());
        }
        if !tokens.is_at(end, "=") {
            return Ok(Some((load(&place, laid).ok_or_else(refusal)?, end)));
        }
        let value_end = tokens.end_from(end, &[";", ","]);
        let is_statement = tokens.is_at(value_end, ";")
            && (index == 0 || tokens[index - 1].is_any(&[";", "{", "}", ")", "else", ":"]));
        let stores = store(&place, &supplied("tg_stored", &name.origin), laid)
            .filter(|_| is_statement)
            .ok_or_else(refusal)?;
        let value = block_accesses(&tokens[end + 1..value_end], accesses, stage)?;
        Ok(Some((
            fill(
                &format!("{{ {} = $; $ }}", laid.ty.declare("tg_stored")),
                &[&value, &stores],
                name,
            ),
            value_end + 1,
        )))
    })
}

/// The part of a block that a name with its indices and members stands for.
struct Selected<'a> {
    /// The expression for its stored form.
    place: Vec<Token>,
    laid: Cow<'a, Laid>,
    /// The position after the last index or member.
    end: usize,
}

fn select<'a>(
    tokens: &[Token],
    start: usize,
    access: &'a Access,
    accesses: &HashMap<Rc<str>, Access>,
    stage: &GlslStage,
) -> Fallible<Selected<'a>> {
    let name = &tokens[start];
    let (mut place, mut laid, mut end) =
        (supplied(&access.stored, &name.origin), &access.laid, start + 1);
    let goes_on = |end: usize| tokens.is_at(end, "[") || tokens.is_at(end, ".");
    // A part of a swizzle cannot be assigned, so the swizzle is left out where a part follows.
    let indexed = |place: &[Token], open: usize, swizzle: &str| -> Fallible<_> {
        let close = tokens.closing(open);
        let position = block_accesses(&tokens[open + 1..close.max(open + 1)], accesses, stage)?;
        let swizzle = if goes_on(close + 1) { "" } else { swizzle };
        Ok((fill(&format!("$[$]{swizzle}"), &[place, &position], name), close + 1))
    };
    loop {
        let member_name =
            tokens.get(end + 1).filter(|it| tokens.is_at(end, ".") && !it.is("length"));
        let rows = match (&laid.form, &laid.ty, member_name) {
            (Form::Array(element, stride), ..) if tokens.is_at(end, "[") => {
                (place, end) = indexed(&place, end, element.swizzle_at(*stride))?;
                laid = element;
                continue;
            }
            (Form::Struct(_, members), ..) if tokens.is_at(end, ".") => {
                let wanted = tokens.get(end + 1).unwrap_or(name);
                let member = members.iter().find(|member| member.variable.name.text == wanted.text);
                let missing = || {
                    stage.error(
                        wanted,
                        format!("`{}` has no member `{}`", laid.ty.name(), wanted.text),
                    )
                };
                laid = &member.ok_or_else(missing)?.laid;
                place.extend(tokens[end..].iter().take(2).cloned());
                end += 2;
                continue;
            }
            (Form::Columns(_), ..) if tokens.is_at(end, "[") => {
                (place, end) = indexed(&place, end, ".xy")?;
                2
            }
            (Form::Bool, Type::Numbers { rows: 2.., .. }, _) if tokens.is_at(end, "[") => {
                (place, end) = indexed(&place, end, "")?;
                1
            }
            (Form::Bool, Type::Numbers { rows: 2.., .. }, Some(swizzle))
                if swizzle.text.len() <= 4 =>
            {
                place.extend(tokens[end..end + 2].iter().cloned());
                end += 2;
                swizzle.text.len() as u32
            }
            _ => return Ok(Selected { place, laid: Cow::Borrowed(laid), end }),
        };
        return Ok(Selected { place, laid: Cow::Owned(laid.vector_part(rows)), end });
    }
}

/// For each part of an array, a struct or a matrix: its suffix in the declared form, its suffix in
/// the stored form, and its layout. `None` for a runtime-sized array.
fn parts(laid: &Laid) -> Option<Vec<(String, String, Option<&Laid>)>> {
    Some(match (&laid.form, &laid.ty) {
        (Form::Array(element, stride), Type::Array(_, count)) => (0..(*count)?)
            .map(|index| {
                (
                    format!("[{index}]"),
                    format!("[{index}]{}", element.swizzle_at(*stride)),
                    Some(&**element),
                )
            })
            .collect(),
        (Form::Columns(_), Type::Numbers { columns, .. }) => (0..*columns)
            .map(|index| (format!("[{index}]"), format!("[{index}].xy"), None))
            .collect(),
        _ => laid
            .members()
            .iter()
            .map(|it| {
                (
                    format!(".{}", it.variable.name.text),
                    format!(".{}", it.variable.name.text),
                    Some(&it.laid),
                )
            })
            .collect(),
    })
}

fn suffixed(place: &[Token], suffix: &str) -> Vec<Token> {
    [place, &supplied(suffix, &place[0].origin)].concat()
}

fn load(place: &[Token], laid: &Laid) -> Option<Vec<Token>> {
    let arguments = match laid.form {
        Form::Plain => return Some(place.to_vec()),
        Form::Bool => place.to_vec(),
        _ => {
            let loaded = parts(laid)?.into_iter().map(|(_, stored, part)| {
                let place = suffixed(place, &stored);
                part.map_or(Some(place.clone()), |part| load(&place, part))
            });
            loaded.collect::<Option<Vec<_>>>()?.join(&supplied(",", &place[0].origin)[..])
        }
    };
    Some(fill(&format!("{}($)", laid.ty.name()), &[&arguments], &place[0]))
}

fn store(place: &[Token], value: &[Token], laid: &Laid) -> Option<Vec<Token>> {
    let plain = |place: &[Token], value: &[Token]| fill("$ = $;", &[place, value], &place[0]);
    match (&laid.form, &laid.ty) {
        (Form::Plain, _) => Some(plain(place, value)),
        (Form::Bool, &Type::Numbers { rows, .. }) => Some(fill(
            &format!("$ = {}($);", Type::numbers(Scalar::U32, rows, 1).name()),
            &[place, value],
            &place[0],
        )),
        _ => {
            let stores = parts(laid)?.into_iter().map(|(declared, stored, part)| {
                let (place, value) = (suffixed(place, &stored), suffixed(value, &declared));
                part.map_or(Some(plain(&place, &value)), |part| store(&place, &value, part))
            });
            Some(stores.collect::<Option<Vec<_>>>()?.concat())
        }
    }
}
