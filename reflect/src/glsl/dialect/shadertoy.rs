//! Shadertoy: `mainImage`, the `i…` inputs, four channels, and a `Common` file beside the passes.

use std::sync::Arc;

use super::Hints;
use crate::{
    SourceFile,
    context::Context,
    glsl::tokens::{Token, Tokens as _},
};

pub(super) const MACROS: &[&str] = &["HW_PERFORMANCE 0"];

const INPUTS: [(&str, Option<&str>); 10] = [
    ("vec3 iResolution", Some("resolution")),
    ("float iTime", Some("time")),
    ("float iGlobalTime", Some("time")),
    ("float iTimeDelta", Some("delta")),
    ("int iFrame", Some("frame")),
    ("vec4 iMouse", Some("mouse")),
    ("vec4 iDate", None),
    ("float iFrameRate", None),
    ("float iSampleRate", None),
    ("float iChannelTime[4]", None),
];

pub(super) fn is_it(_: &str, tokens: &[Token]) -> bool {
    let defines_main = tokens.windows(2).any(|pair| pair[0].is("void") && pair[1].is("main"));
    !defines_main
        && ["mainImage", "mainSound", "iResolution", "iTime"].iter().any(|name| tokens.has(name))
}

pub(super) fn supply(file: &Arc<SourceFile>, hints: &mut Hints) {
    for (declarator, source) in INPUTS {
        hints.host_uniform(declarator, source, &file.span(0..0));
    }
    let mut sizes = Vec::new();
    for channel in 0..4 {
        hints
            .supply(&format!("iChannel{channel}"), format!("uniform sampler2D iChannel{channel};"));
        let is_bound = [format!("iChannel{channel}"), format!("iChannelResolution[{channel}]")]
            .iter()
            .any(|name| file.text.contains(name));
        // A channel that the user declares comes after this, and may be no 2D picture.
        let is_supplied = is_bound && !file.text.contains(&format!(" iChannel{channel};"));
        sizes.push(if is_supplied {
            format!("vec3(textureSize(iChannel{channel}, 0), 1.0)")
        } else {
            "vec3(0.0)".to_owned()
        });
    }
    hints.supply(
        "iChannelResolution",
        format!("vec3 iChannelResolution[4] = vec3[4]({});", sizes.join(", ")),
    );
    // The note is in no generated code, so the loader need not know.
    let has_buffers = is_buffer(file)
        || ["Buffer A.glsl", "BufferA.glsl"]
            .iter()
            .any(|name| file.path.with_file_name(name).exists());
    hints.notes.extend(
        has_buffers.then(|| "this shader has several passes, and only this one runs".to_owned()),
    );
}

/// The image is opaque whatever the shader writes. A buffer keeps its alpha, which holds data.
pub(super) fn main(file: &SourceFile) -> &'static str {
    if is_buffer(file) {
        "out vec4 tg_color; void main() { vec4 color = vec4(0.0); mainImage(color, gl_FragCoord.xy); tg_color = color; }"
    } else {
        "out vec4 tg_color; void main() { vec4 color = vec4(0.0); mainImage(color, gl_FragCoord.xy); tg_color = vec4(color.rgb, 1.0); }"
    }
}

fn is_buffer(file: &SourceFile) -> bool {
    file.path
        .file_name()
        .is_some_and(|name| name.to_string_lossy().to_lowercase().starts_with("buf"))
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
