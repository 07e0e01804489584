//! Names the constructs that cannot be translated.

use self::Lack::{NotFromGlsl, NotInWgpu};
use crate::{Diagnostic, diagnostic::Fallible, glsl::tokens::Token, source::MappedText};

enum Lack {
    NotInWgpu,
    NotFromGlsl,
}

/// The start of a word, who lacks it, and the construct.
const CONSTRUCTS: &[(&str, Lack, &str)] = &[
    ("subpassInput", NotInWgpu, "subpass inputs"),
    ("input_attachment_index", NotInWgpu, "subpass inputs"),
    ("buffer_reference", NotInWgpu, "buffer references"),
    ("descriptor_heap", NotInWgpu, "descriptor heaps"),
    ("EmitVertex", NotInWgpu, "geometry stage"),
    ("gl_TessCoord", NotInWgpu, "tessellation stage"),
    ("gl_TessLevel", NotInWgpu, "tessellation stage"),
    ("sparseTex", NotInWgpu, "sparse textures"),
    ("gl_ShadingRate", NotInWgpu, "shading rates"),
    ("debugPrintfEXT", NotInWgpu, "debug printing"),
    ("gl_PointCoord", NotInWgpu, "point sprites"),
    ("gl_CullDistance", NotInWgpu, "cull distances"),
    ("samplerBuffer", NotInWgpu, "texel buffers"),
    ("imageBuffer", NotInWgpu, "texel buffers"),
    ("sampler2DRect", NotInWgpu, "rectangle textures"),
    ("textureQueryLod", NotInWgpu, "query of the level of detail"),
    ("subroutine", NotInWgpu, "subroutines"),
    ("gl_ModelView", NotInWgpu, "fixed-function state"),
    ("gl_TexCoord", NotInWgpu, "fixed-function state"),
    ("gl_MultiTexCoord", NotInWgpu, "fixed-function state"),
    ("ftransform", NotInWgpu, "fixed-function state"),
    ("accelerationStructureEXT", NotFromGlsl, "ray tracing"),
    ("atomic_uint", NotFromGlsl, "atomic counters"),
    ("imageAtomic", NotFromGlsl, "image atomics"),
    ("gl_ClipDistance", NotFromGlsl, "clip distances"),
    ("gl_BaryCoord", NotFromGlsl, "barycentric coordinates"),
    ("gl_ViewIndex", NotFromGlsl, "multiview"),
    ("gl_Subgroup", NotFromGlsl, "subgroups"),
    ("mainCubemap", NotFromGlsl, "Shadertoy's cube-map passes"),
];

pub(in super::super) fn refuse_unsupported(tokens: &[Token], source: &MappedText) -> Fallible<()> {
    let is_used = |index: usize| index == 0 || !tokens[index - 1].is("float");
    let mut words = tokens
        .iter()
        .enumerate()
        .filter(|(index, token)| token.is_word() && token.text.len() > 9 && is_used(*index));
    let found = words.find_map(|(_, token)| {
        Some((token, CONSTRUCTS.iter().find(|(start, ..)| token.text.starts_with(start))?))
    });
    let Some((token, (_, lack, construct))) = found else { return Ok(()) };
    let error = |reason: &str| {
        let message = format!("`{}` cannot be used: {reason} {construct}", token.text);
        Diagnostic::error(&source.locate(token.origin.clone()), message)
    };
    Err(Box::new(match lack {
        NotInWgpu => error("wgpu has no"),
        NotFromGlsl => error("GLSL is read without").help("write this shader in WGSL"),
    }))
}
