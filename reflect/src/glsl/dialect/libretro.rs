//! libretro's `.slang`: Vulkan GLSL with both stages in one file, and `#pragma parameter`.

use super::{Hints, custom, input::Input};
use crate::{
    Diagnostic, Span, diagnostic::Fallible, glsl::syntax::Token, model::HostValue,
    preprocess::Pragma,
};

pub(super) fn is_it(_: &str, tokens: &[Token<'_>]) -> bool {
    tokens
        .windows(3)
        .any(|it| it[0].is("pragma") && it[1].is("stage") && it[2].is_any(&["vertex", "fragment"]))
}

/// What the front end fills, by name.
fn supply(site: &Span, hints: &mut Hints) {
    let textures = |names: &[&str]| names.iter().map(|it| it.to_string()).collect::<Vec<_>>();
    let original = textures(&["Original", "Source"]);
    for (name, value) in [
        ("SourceSize", HostValue::Size(textures(&["Source", "Original"]))),
        ("OriginalSize", HostValue::Size(original.clone())),
        ("OutputSize", HostValue::Size(Vec::new())),
        ("FinalViewportSize", HostValue::Size(Vec::new())),
        ("FrameDirection", HostValue::Number(1.0)),
    ] {
        hints.fill(name, value, site);
    }
    for (name, value) in [
        ("Rotation", HostValue::Number(0.0)),
        ("TotalSubFrames", HostValue::Number(1.0)),
        ("CurrentSubFrame", HostValue::Number(1.0)),
        ("OriginalAspect", HostValue::Aspect(original.clone())),
        ("OriginalAspectRotated", HostValue::Aspect(original)),
        ("OriginalFPS", HostValue::FrameRate),
        ("FrameTimeDelta", HostValue::DeltaMicroseconds),
    ] {
        hints.usually_fill(name, value);
    }
    hints.auto("FrameCount", "frame", site);
}

/// A `vec4` such as `PassOutputSize2` or `MaskSize` is the size of the texture `PassOutput2` or `Mask`.
pub(super) fn supply_sizes(tokens: &[Token<'_>], hints: &mut Hints) {
    const NUMBERED: [&str; 4] = ["OriginalHistory", "PassOutput", "PassFeedback", "User"];
    let textures: Vec<_> = custom::textures(tokens).collect();
    for name in tokens.windows(2).filter(|it| it[0].is("vec4")).map(|it| it[1].text) {
        let Some((start, number)) = name.rsplit_once("Size") else { continue };
        let texture = format!("{start}{number}");
        if textures.contains(&&*texture)
            || (NUMBERED.contains(&start) && number.parse::<u32>().is_ok())
        {
            hints.usually_fill(name, HostValue::Size(vec![texture, "Source".to_owned()]));
        }
    }
}

/// `parameter ID "Label" DEFAULT MIN MAX [STEP]`, or `format NAME`.
pub(super) fn read_pragma(pragma: &Pragma, hints: &mut Hints) -> Fallible<()> {
    if pragma.text.starts_with("stage vertex") && !hints.host.values.contains_key("SourceSize") {
        supply(&pragma.site, hints);
    }
    if pragma.text.starts_with("format") && pragma.text.ends_with("_SRGB") {
        hints.host.writes_srgb = false;
    }
    let Some(rest) =
        pragma.text.strip_prefix("parameter").filter(|rest| rest.starts_with(char::is_whitespace))
    else {
        return Ok(());
    };
    let read = || {
        let (name, rest) = rest.split_once('"')?;
        let (label, numbers) = rest.split_once('"')?;
        let numbers: Vec<f64> = numbers.split_whitespace().map_while(leading_number).collect();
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

/// The front end reads a number with `scanf`, which stops where it makes no more sense.
fn leading_number(word: &str) -> Option<f64> {
    let starts = (1..=word.len().min(32)).rev().filter_map(|length| word.get(..length));
    starts.filter_map(|start| start.parse().ok()).find(|it: &f64| it.is_finite())
}
