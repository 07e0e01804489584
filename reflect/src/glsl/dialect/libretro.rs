//! libretro's `.slang`: Vulkan GLSL with both stages in one file, and `#pragma parameter`.

use super::{Hints, input::Input};
use crate::{Diagnostic, diagnostic::Fallible, glsl::tokens::Token, preprocess::Pragma};

pub(super) fn is_it(_: &str, tokens: &[Token]) -> bool {
    tokens
        .windows(3)
        .any(|it| it[0].is("pragma") && it[1].is("stage") && it[2].is_any(&["vertex", "fragment"]))
}

/// `parameter ID "Label" DEFAULT MIN MAX [STEP]`
pub(super) fn read_pragma(pragma: &Pragma, hints: &mut Hints) -> Fallible<()> {
    if pragma.text.starts_with("stage vertex") {
        // What the front end fills, by name.
        for name in
            ["SourceSize", "OriginalSize", "OutputSize", "FinalViewportSize", "FrameDirection"]
        {
            hints.hide(name, &pragma.site);
        }
        hints.auto("FrameCount", "frame", &pragma.site);
    }
    let Some(rest) =
        pragma.text.strip_prefix("parameter").filter(|rest| rest.starts_with(char::is_whitespace))
    else {
        return Ok(());
    };
    let read = || {
        let (name, rest) = rest.split_once('"')?;
        let (label, numbers) = rest.split_once('"')?;
        let numbers: Vec<f64> = numbers
            .split_whitespace()
            .map_while(|word| {
                word.trim_end_matches('f').parse().ok().filter(|it: &f64| it.is_finite())
            })
            .collect();
        let &[default, min, max, ..] = &numbers[..] else { return None };
        let label = Some(label.trim().to_owned());
        let after_label = pragma.site.text().splitn(3, '"').last()?.trim_start();
        let start = pragma.site.range.end - after_label.len();
        let default_site = Some(
            pragma.site.file.span(start..start + after_label.split_whitespace().next()?.len()),
        );
        Some((
            name.trim(),
            Input {
                label,
                default_site,
                default: vec![default],
                min: vec![min],
                max: vec![max],
                step: numbers.get(3).copied(),
                ..Input::default()
            },
        ))
    };
    let malformed = || {
        Diagnostic::error(&pragma.site, "this parameter cannot be read")
            .help("write `#pragma parameter ID \"Label\" DEFAULT MIN MAX STEP`")
    };
    let (name, input) = read().ok_or_else(malformed)?;
    hints.input(name, input, &pragma.site);
    Ok(())
}
