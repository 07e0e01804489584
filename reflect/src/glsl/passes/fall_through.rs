//! A `case` that runs on into the next, which WGSL has not.

use crate::{
    diagnostic::Fallible,
    glsl::{
        stage::GlslStage,
        tokens::{Token, Tokens as _, fill, rewrite},
    },
    limits,
};

/// Gives each case that has statements all that it would run. None then needs the next.
pub(in super::super) fn without_fall_through(
    tokens: &[Token],
    stage: &GlslStage,
) -> Fallible<Vec<Token>> {
    in_switches(tokens, stage, &mut 0)
}

/// The copies grow with the square of the cases, so `copied` counts their tokens.
fn in_switches(tokens: &[Token], stage: &GlslStage, copied: &mut usize) -> Fallible<Vec<Token>> {
    rewrite(tokens, |index| {
        if !tokens[index].is("switch") || !tokens.is_at(index + 1, "(") {
            return Ok(None);
        }
        let open = tokens.closing(index + 1) + 1;
        let close = tokens.closing(open);
        let body = in_switches(tokens.get(open + 1..close).unwrap_or_default(), stage, copied)?;
        let Some(cases) = cases(&body, copied).filter(|_| tokens.is_at(open, "{")) else {
            let limit = limits::TOKENS;
            let message = if *copied > limit {
                format!("the cases that fall through repeat more than {limit} tokens")
            } else {
                "this `switch` is malformed".to_owned()
            };
            return Err(stage.error(&tokens[index], message));
        };
        Ok(Some(([&tokens[index..=open], &cases, &tokens[close..=close]].concat(), close + 1)))
    })
}

fn cases(body: &[Token], copied: &mut usize) -> Option<Vec<Token>> {
    let (mut split, mut start) = (Vec::new(), 0);
    while start < body.len() {
        let colon = body.end_from(start, &[":"]);
        let end = body.end_from(colon, &["case", "default"]);
        split.push((body.get(start..=colon)?, body.get(colon + 1..end)?));
        start = end;
    }
    let (mut output, mut following) = (Vec::new(), Vec::new());
    for (label, statements) in split.into_iter().rev() {
        if statements.is_empty() && !output.is_empty() {
            output.push(label.to_vec());
            continue;
        }
        following = if ends_in_a_jump(statements) {
            statements.to_vec()
        } else {
            *copied += following.len();
            if *copied > limits::TOKENS {
                return None;
            }
            fill("$ { $ }", &[statements, &following], &label[0])
        };
        output.push([label, &following].concat());
    }
    Some(output.into_iter().rev().flatten().collect())
}

fn ends_in_a_jump(statements: &[Token]) -> bool {
    let (mut start, mut last) = (0, statements);
    while start < statements.len() {
        last = &statements[start..];
        start = statements.statement_end(start).max(start + 1);
    }
    match last {
        [open, inner @ .., _] if open.is("{") => ends_in_a_jump(inner),
        [first, ..] => first.is_any(&["break", "return", "continue"]),
        [] => false,
    }
}
