//! tweak_shader: Vulkan GLSL with `#pragma input(…)`.

use super::{
    Hints,
    input::{Input, Look, numbers, options, value_site},
};
use crate::{
    Diagnostic, annotation::parse_value, diagnostic::Fallible, glsl::syntax::Token,
    preprocess::Pragma,
};

pub(super) fn is_it(_: &str, tokens: &[Token<'_>]) -> bool {
    tokens.windows(3).any(|it| {
        it[0].is("pragma")
            && it[1].is_any(&["input", "tweak_shader", "utility_block"])
            && it[2].is("(")
    })
}

pub(super) fn read_pragma(pragma: &Pragma, hints: &mut Hints) -> Fallible<()> {
    let Some((name, arguments)) =
        pragma.text.rsplit_once(')').and_then(|(call, _)| call.split_once('('))
    else {
        return Ok(());
    };
    const ONE_PASS: &str = "this shader has several passes, and only its first runs";
    match name.trim() {
        "utility_block" => {
            hints.host_block = Some((arguments.trim().to_owned(), pragma.site.clone()))
        }
        "pass" if hints.notes.iter().all(|note| note != ONE_PASS) => {
            hints.notes.push(ONE_PASS.to_owned())
        }
        "input" => return read_input(arguments, pragma, hints),
        _ => {}
    }
    Ok(())
}

/// `float, name=blur, default=0.5, min=0, max=1`
fn read_input(arguments: &str, pragma: &Pragma, hints: &mut Hints) -> Fallible<()> {
    let malformed = |reason: &str| {
        Diagnostic::error(&pragma.site, format!("this input cannot be read: {reason}"))
            .help("write `#pragma input(float, name=blur, default=0.5, min=0, max=1)`")
    };
    let (kind, settings) = arguments.split_once(',').ok_or_else(|| malformed("it has no name"))?;
    // With `:` for each `=` outside quotes, it is a map as tags have them.
    let parts = settings
        .split('"')
        .enumerate()
        .map(|(index, part)| if index % 2 == 0 { part.replace('=', ":") } else { part.to_owned() });
    let map = parse_value(&format!("{{{}}}", parts.collect::<Vec<_>>().join("\"")))
        .map(|(map, _)| map)
        .map_err(|reason| malformed(&reason))?;
    let name = map
        .get("name")
        .and_then(|name| name.as_text())
        .ok_or_else(|| malformed("it has no name"))?;
    let input = match kind.trim() {
        "image" | "audio" | "audiofft" => Input::default(),
        kind => Input {
            default: numbers(map.get("default")),
            default_site: value_site(&pragma.site, "default"),
            min: numbers(map.get("min")),
            max: numbers(map.get("max")),
            options: options(map.get("values"), map.get("labels")),
            look: Look::of(kind),
            ..Input::default()
        },
    };
    hints.input(name, input, &pragma.site);
    Ok(())
}
