//! Names the constructs that cannot be translated.

use super::super::{Fallible, tokens::Token};
use crate::{Diagnostic, source::MappedText};

const NOT_IN_WGPU: &str = "wgpu has no";
const NOT_FROM_GLSL: &str = "GLSL is read without";

/// The start of a word, whose fault it is, and the construct.
const CONSTRUCTS: &[(&str, &str, &str)] = &[
    ("subpassInput", NOT_IN_WGPU, "subpass inputs"),
    ("input_attachment_index", NOT_IN_WGPU, "subpass inputs"),
    ("buffer_reference", NOT_IN_WGPU, "buffer references"),
    ("descriptor_heap", NOT_IN_WGPU, "descriptor heaps"),
    ("EmitVertex", NOT_IN_WGPU, "geometry stage"),
    ("gl_TessCoord", NOT_IN_WGPU, "tessellation stage"),
    ("gl_TessLevel", NOT_IN_WGPU, "tessellation stage"),
    ("sparseTex", NOT_IN_WGPU, "sparse textures"),
    ("gl_ShadingRate", NOT_IN_WGPU, "shading rates"),
    ("debugPrintfEXT", NOT_IN_WGPU, "debug printing"),
    ("gl_PointCoord", NOT_IN_WGPU, "point sprites"),
    ("gl_CullDistance", NOT_IN_WGPU, "cull distances"),
    ("samplerBuffer", NOT_IN_WGPU, "texel buffers"),
    ("imageBuffer", NOT_IN_WGPU, "texel buffers"),
    ("sampler2DRect", NOT_IN_WGPU, "rectangle textures"),
    ("textureQueryLod", NOT_IN_WGPU, "query of the level of detail"),
    ("subroutine", NOT_IN_WGPU, "subroutines"),
    ("gl_ModelView", NOT_IN_WGPU, "fixed-function state"),
    ("gl_TexCoord", NOT_IN_WGPU, "fixed-function state"),
    ("gl_MultiTexCoord", NOT_IN_WGPU, "fixed-function state"),
    ("ftransform", NOT_IN_WGPU, "fixed-function state"),
    ("accelerationStructureEXT", NOT_FROM_GLSL, "ray tracing"),
    ("atomic_uint", NOT_FROM_GLSL, "atomic counters"),
    ("imageAtomic", NOT_FROM_GLSL, "image atomics"),
    ("gl_ClipDistance", NOT_FROM_GLSL, "clip distances"),
    ("gl_BaryCoord", NOT_FROM_GLSL, "barycentric coordinates"),
    ("gl_ViewIndex", NOT_FROM_GLSL, "multiview"),
    ("gl_Subgroup", NOT_FROM_GLSL, "subgroups"),
    ("mainCubemap", NOT_FROM_GLSL, "Shadertoy's cube-map passes"),
];

pub(in super::super) fn refuse_unsupported(tokens: &[Token], source: &MappedText) -> Fallible<()> {
    let is_used = |index: usize| index == 0 || !tokens[index - 1].is("float");
    let mut words = tokens
        .iter()
        .enumerate()
        .filter(|(index, token)| token.is_word() && token.text.len() > 9 && is_used(*index));
    match words.find_map(|(_, token)| {
        Some((token, CONSTRUCTS.iter().find(|(start, ..)| token.text.starts_with(start))?))
    }) {
        None => Ok(()),
        Some((token, (_, whose, construct))) => {
            let error = Diagnostic::error(
                &source.locate(token.origin.clone()),
                format!("`{}` cannot be used: {whose} {construct}", token.text),
            );
            Err(if *whose == NOT_FROM_GLSL {
                error.help("write this shader in WGSL")
            } else {
                error
            }
            .into())
        }
    }
}
