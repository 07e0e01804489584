//! Shadertoy: `mainImage`, the `i…` inputs, four channels, and a `Common` file beside the passes.

use std::sync::Arc;

use super::{
    Hints,
    hints::Filling::{self, Auto, Host},
};
use crate::{
    SourceFile,
    context::Context,
    glsl::syntax::{Token, has_word},
    model::HostValue,
};

/// As on a desktop.
pub(super) const MACROS: &[&str] = &["HW_PERFORMANCE 1"];

pub(super) const CALL: &str = "mainImage(tg_result, gl_FragCoord.xy)";

const INPUTS: [(&str, Filling); 10] = [
    ("vec3 iResolution", Auto("resolution")),
    ("float iTime", Auto("time")),
    ("float iGlobalTime", Auto("time")),
    ("float iTimeDelta", Auto("delta")),
    ("int iFrame", Auto("frame")),
    ("vec4 iMouse", Auto("mouse")),
    ("vec4 iDate", Host(HostValue::Date { first_month: 0 })),
    ("float iFrameRate", Host(HostValue::FrameRate)),
    ("float iSampleRate", Host(HostValue::Number(44_100.0))),
    ("float iChannelTime[4]", Host(HostValue::Time)),
];

const CHANNELS: [&str; 4] = ["iChannel0", "iChannel1", "iChannel2", "iChannel3"];

pub(super) fn is_it(_: &str, tokens: &[Token<'_>]) -> bool {
    let defines_main = tokens.windows(2).any(|pair| pair[0].is("void") && pair[1].is("main"));
    !defines_main
        && ["mainImage", "mainSound", "iResolution", "iTime"]
            .iter()
            .any(|name| has_word(tokens, name))
}

pub(super) fn supply(file: &Arc<SourceFile>, hints: &mut Hints) {
    hints.host_uniforms(&INPUTS, &file.span(0..0));
    hints.host.follows_drags = true;
    for (number, channel) in CHANNELS.into_iter().enumerate() {
        hints.supply(channel, format!("uniform sampler2D {channel};"));
        // These serve a shader that declares the array itself.
        hints.usually_fill(
            &format!("iChannelResolution[{number}]"),
            HostValue::Size(vec![channel.to_owned()]),
        );
    }
    // The note is in no generated code, so the loader need not know.
    let has_buffers = is_buffer(file)
        || ["Buffer A.glsl", "BufferA.glsl"]
            .iter()
            .any(|name| file.path.with_file_name(name).exists());
    hints.notes.extend(
        has_buffers.then(|| "this shader has several passes, and only this one runs".to_owned()),
    );
}

/// `iChannelResolution`, with the sizes of the channels that the code names. The others are not bound.
pub(super) fn supply_sizes(tokens: &[Token<'_>], hints: &mut Hints) {
    if !has_word(tokens, "iChannelResolution") {
        return;
    }
    let size = |(number, channel): (usize, &str)| {
        let is_asked_for =
            |it: &[Token<'_>]| it[0].is("iChannelResolution") && it[2].text.parse() == Ok(number);
        if has_word(tokens, channel) || tokens.windows(3).any(is_asked_for) {
            format!("vec3(vec2(textureSize({channel}, 0)), 1.0)")
        } else {
            "vec3(0.0)".to_owned()
        }
    };
    let sizes: Vec<_> = CHANNELS.into_iter().enumerate().map(size).collect();
    // A function also sees the channels that the shader declares further down.
    let function =
        format!("vec3[4] tg_channel_sizes() {{ return vec3[4]({}); }}", sizes.join(", "));
    hints.supply(
        "iChannelResolution",
        format!("{function} vec3 iChannelResolution[4] = tg_channel_sizes();"),
    );
}

/// The image is opaque whatever the shader writes. A buffer keeps its alpha, which holds data.
pub(super) fn main(file: &SourceFile, call: &str) -> String {
    let alpha = if is_buffer(file) { "tg_result.a" } else { "1.0" };
    format!(
        "out vec4 tg_color; void main() {{ vec4 tg_result; {call}; tg_color = vec4(tg_result.rgb, {alpha}); }}"
    )
}

/// `Buffer A.glsl`, `buf_b.glsl`, `buffer0.glsl` and the like.
fn is_buffer(file: &SourceFile) -> bool {
    let name = file.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let rest = name.strip_prefix("buffer").or(name.strip_prefix("buf"));
    rest.is_some_and(|rest| match rest.trim_start_matches([' ', '_', '-']).as_bytes() {
        [b'a'..=b'd' | b'0'..=b'9', after, ..] => !after.is_ascii_alphabetic(),
        [first, ..] => *first == b'.',
        [] => false,
    })
}

pub(super) fn common_file(
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<Arc<SourceFile>> {
    let path = ["Common.glsl", "common.glsl"]
        .into_iter()
        .map(|name| file.path.with_file_name(name))
        .find(|path| context.loader.is_file(path))?;
    // A pass that includes it itself must not get it twice.
    let includes_it = file.text.lines().any(|line| {
        line.trim_start().starts_with("#include") && line.to_lowercase().contains("common.glsl")
    });
    let common = context
        .loader
        .load(&path)
        .ok()
        .filter(|common| !Arc::ptr_eq(common, file) && !includes_it)?;
    context.imports.push(common.clone());
    Some(common)
}
