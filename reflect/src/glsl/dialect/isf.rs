//! The Interactive Shader Format: a JSON header whose inputs become controls.

use std::{ops::Range, sync::Arc};

use super::{
    Hints,
    hints::{
        FULL_SCREEN,
        Filling::{self, Auto, Host},
    },
    input::{Input, Look, numbers, options, value_site},
};
use crate::{
    Diagnostic, SourceFile, Span,
    annotation::{TagValue, parse_value},
    context::Context,
    diagnostic::Fallible,
    glsl::syntax::Token,
    model::{HostValue, Stage},
};

pub(super) const MACROS: &[&str] = &[
    "IMG_SIZE(image) vec2(textureSize(image, 0))",
    "IMG_NORM_PIXEL(image, place) texture(image, place)",
    "IMG_PIXEL(image, place) texture(image, (place) / IMG_SIZE(image))",
    "IMG_THIS_PIXEL(image) texture(image, isf_FragNormCoord)",
    "IMG_THIS_NORM_PIXEL(image) texture(image, isf_FragNormCoord)",
    "vv_FragNormCoord isf_FragNormCoord",
    "vv_vertShaderInit isf_vertShaderInit",
];

const INPUTS: [(&str, Filling); 6] = [
    ("vec2 RENDERSIZE", Auto("resolution")),
    ("float TIME", Auto("time")),
    ("float TIMEDELTA", Auto("delta")),
    ("int FRAMEINDEX", Auto("frame")),
    ("int PASSINDEX", Host(HostValue::Number(0.0))),
    ("vec4 DATE", Host(HostValue::Date { first_month: 1 })),
];

/// The inside of the first comment that is a JSON object.
fn header(text: &str) -> Option<Range<usize>> {
    let mut comments = text.match_indices("/*").map(|(at, _)| at + 2).take(8);
    let start = comments.find(|&start| {
        text[start..]
            .trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
    })?;
    Some(start..start + text[start..].find("*/")?)
}

pub(super) fn is_it(text: &str, tokens: &[Token<'_>]) -> bool {
    let has_key = |header: Range<usize>| {
        ["\"ISFVSN\"", "\"INPUTS\"", "\"CATEGORIES\""]
            .iter()
            .any(|key| text[header.clone()].contains(key))
    };
    header(text).is_some_and(has_key)
        || tokens.iter().any(|token| token.is_any(&["isf_FragNormCoord", "isf_vertShaderInit"]))
}

/// The `.fs` and the `.vs` of one name. Neither means anything without the other.
pub(super) fn pair(
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<(Arc<SourceFile>, Arc<SourceFile>)> {
    let [fragment, vertex] = ["fs", "vs"].map(|extension| {
        Some(file.path.with_extension(extension)).filter(|path| context.loader.is_file(path))
    });
    let (fragment, vertex) = fragment
        .zip(vertex)
        .filter(|(fragment, vertex)| [fragment, vertex].contains(&&file.path))?;
    let fragment =
        context.loader.load(&fragment).ok().filter(|fragment| is_it(&fragment.text, &[]))?;
    Some((fragment, context.loader.load(&vertex).ok()?))
}

pub(super) fn read_header(file: &Arc<SourceFile>, hints: &mut Hints) -> Fallible<()> {
    let range = header(&file.text).unwrap_or(0..0);
    let site = file.span(range.start..range.start);
    hints.host_uniforms(&INPUTS, &site);
    hints.supply("isf_FragNormCoord", "varying vec2 isf_FragNormCoord;");
    hints
        .supply(
            "isf_vertShaderInit",
            format!("void isf_vertShaderInit() {{ {FULL_SCREEN} isf_FragNormCoord = tg_uv; }}"),
        )
        .stage = Some(Stage::Vertex);
    if range.is_empty() {
        return Ok(());
    }
    let (header, _) = parse_value(file.text[range.clone()].trim()).map_err(|reason| {
        Diagnostic::error(&site, format!("the ISF header is not JSON: {reason}"))
    })?;
    // Each input is reported at its name.
    let site_of = |name: &str| {
        let (text, quoted) = (&file.text[range.clone()], format!("\"{name}\""));
        let is_name =
            |at: &usize| text[..*at].trim_end_matches([':', ' ', '\t', '\n']).ends_with("\"NAME\"");
        let start =
            text.match_indices(&quoted).map(|(at, _)| at).find(is_name).map(|at| range.start + at);
        start.map_or(site.clone(), |start| file.span(start..start + quoted.len()))
    };
    for input in header.get("INPUTS").map_or(&[][..], TagValue::elements) {
        let name = input.get("NAME").and_then(TagValue::as_text).filter(|name| is_name(name));
        let name = name.ok_or_else(|| {
            Diagnostic::error(&site, "an input of the ISF header has no `NAME` that GLSL can spell")
        })?;
        read_input(name, input, &site_of(name), hints)?;
    }
    let passes = header.get("PASSES").map_or(&[][..], TagValue::elements);
    let targets = passes.iter().filter_map(|pass| pass.get("TARGET")?.as_text());
    let listed = ["IMPORTED", "PERSISTENT_BUFFERS"].into_iter().filter_map(|key| header.get(key));
    let listed = listed
        .flat_map(named_pictures)
        .map(|(name, it)| (name, it.get("PATH").and_then(TagValue::as_text)));
    for (name, path) in
        targets.clone().map(|name| (name, None)).chain(listed).filter(|(name, _)| is_name(name))
    {
        if hints.supplies.iter().all(|supply| supply.name != name) {
            picture(name, hints);
        }
        hints
            .host
            .pictures
            .extend(path.map(|path| (name.to_owned(), file.path.with_file_name(path))));
    }
    if passes.len() > 1 || targets.count() > 0 {
        hints.notes.push(
            "this shader has several passes or keeps a picture, and only its first pass runs"
                .to_owned(),
        );
    }
    Ok(())
}

/// A header has them in a map, or in a list with or without a `NAME` each.
fn named_pictures(pictures: &TagValue) -> Vec<(&str, &TagValue)> {
    match pictures {
        TagValue::Map(entries) => entries.iter().map(|(name, it)| (name.as_str(), it)).collect(),
        list => list
            .elements()
            .iter()
            .filter_map(|it| Some((it.get("NAME").unwrap_or(it).as_text()?, it)))
            .collect(),
    }
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn read_input(name: &str, input: &TagValue, site: &Span, hints: &mut Hints) -> Fallible<()> {
    let kind = input.get("TYPE").and_then(TagValue::as_text).unwrap_or_default();
    let label = input.get("LABEL").and_then(TagValue::as_text).map(str::to_owned);
    let (ty, count) = match kind {
        "float" => ("float", 1),
        "bool" | "event" => ("bool", 1),
        "long" => ("int", 1),
        "point2D" => ("vec2", 2),
        "color" => ("vec4", 4),
        "image" | "audio" | "audioFFT" => {
            picture(name, hints);
            hints.input(name, Input { label, ..Input::default() }, site);
            return Ok(());
        }
        _ => {
            return Err(Diagnostic::error(
                site,
                format!("`{name}` has the unknown ISF type `{kind}`"),
            )
            .into());
        }
    };
    hints.supply(name, format!("uniform {ty} {name};")).is_always = true;
    let read = |key: &str| {
        let numbers = numbers(input.get(key)).into_iter().take(count);
        numbers.map(|number| if ty == "int" { number.round() } else { number }).collect::<Vec<_>>()
    };
    // An input has no object inside it.
    let object = site.file.text[..site.range.start]
        .rfind('{')
        .zip(site.file.text[site.range.end..].find('}'));
    let control = Input {
        label,
        default: read("DEFAULT"),
        default_site: object.and_then(|(start, length)| {
            value_site(&site.file.span(start..site.range.end + length), "\"DEFAULT\"")
        }),
        min: read("MIN"),
        max: read("MAX"),
        step: None,
        options: options(input.get("VALUES").filter(|_| kind == "long"), input.get("LABELS")),
        look: Look::of(kind),
    };
    hints.input(name, control, site);
    hints.doc(name, input.get("DESCRIPTION").and_then(TagValue::as_text).unwrap_or_default());
    Ok(())
}

fn picture(name: &str, hints: &mut Hints) {
    hints.supply(name, format!("uniform sampler2D {name};")).is_always = true;
    hints.supply(
        &format!("_{name}_imgSize"),
        format!("vec2 _{name}_imgSize = vec2(textureSize({name}, 0));"),
    );
    hints.supply(
        &format!("_{name}_imgRect"),
        format!("vec4 _{name}_imgRect = vec4(0.0, 0.0, _{name}_imgSize);"),
    );
}
