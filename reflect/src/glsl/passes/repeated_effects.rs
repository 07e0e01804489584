//! naga evaluates the left side of `+=` and its kin twice, so `a[i++] += 1` is refused.

use crate::{
    diagnostic::Fallible,
    glsl::{
        stage::GlslStage,
        tokens::{Token, Tokens as _},
    },
};

pub(in super::super) fn refuse_repeated_effects(
    tokens: &[Token],
    stage: &GlslStage,
) -> Fallible<()> {
    let globals = crate::glsl::names::declared_names(tokens);
    // It has an `out` parameter, or its body writes a global.
    let may_write = |name: &Token| {
        let is_head = |&at: &usize| {
            tokens[at].text == name.text
                && tokens.is_at(at + 1, "(")
                && tokens.is_at(tokens.closing(at + 1) + 1, "{")
        };
        (0..tokens.len()).filter(is_head).any(|at| {
            let whole = &tokens[at..tokens.closing(tokens.closing(at + 1) + 1)];
            let writes = |place: &Token, operator: &Token| {
                globals.contains(&place.text) && operator.writes()
            };
            whole.windows(2).any(|it| {
                it[0].is_any(&["out", "inout"])
                    || writes(&it[0], &it[1])
                    || (it[0].steps() && writes(&it[1], &it[0]))
            })
        })
    };
    for open in (0..tokens.len()).filter(|&open| tokens[open].is("[")) {
        let close = tokens.closing(open);
        let mut end = close + 1;
        while tokens.is_at(end, "[") || tokens.is_at(end, ".") {
            end = if tokens[end].is("[") { tokens.closing(end) + 1 } else { end + 2 };
        }
        let is_updated = tokens.get(end).is_some_and(|next| next.steps() || next.updates());
        let has_effect = |at: usize| {
            let is_call = tokens[at].is_word() && tokens.is_at(at + 1, "(");
            tokens[at].writes() || (is_call && may_write(&tokens[at]))
        };
        if (is_updated || (open > 1 && tokens[open - 2].steps())) && (open..close).any(has_effect) {
            let error = stage
                .error(&tokens[open], "this index has an effect, and would be evaluated twice");
            return Err(error.help("put the index in a variable first").into());
        }
    }
    Ok(())
}
