//! Names the constructs of GLSL that wgpu cannot run.

use glsl::{parser::Parse as _, syntax::TypeSpecifierNonArray};

use crate::panics::in_compiler;

/// The starts of the words that belong to each construct.
const CONSTRUCTS: &[(&str, &[&str])] = &[
    ("subpass inputs", &["subpassInput", "subpassLoad", "input_attachment_index"]),
    ("buffer references", &["buffer_reference"]),
    ("descriptor heaps", &["descriptor_heap"]),
    ("geometry stage", &["EmitVertex", "EndPrimitive", "gl_InvocationID", "max_vertices"]),
    ("tessellation stage", &["gl_TessCoord", "gl_TessLevel", "patch"]),
    ("sparse textures", &["sparseTex", "sparseImage"]),
    ("shading rates", &["gl_ShadingRate", "gl_PrimitiveShadingRate"]),
    ("debug printing", &["debugPrintfEXT"]),
    ("point sprites", &["gl_PointCoord"]),
    ("cull distances", &["gl_CullDistance"]),
    ("choice of a layer or a viewport in a shader", &["gl_Layer", "gl_ViewportIndex"]),
    ("base vertex or base instance in a shader", &["gl_BaseVertex", "gl_BaseInstance"]),
    ("positions or count of samples in a shader", &["gl_SamplePosition", "gl_NumSamples"]),
    ("test for helper invocations", &["gl_HelperInvocation", "helperInvocationEXT"]),
    ("interpolation at a chosen place", &["interpolateAt"]),
    ("texel buffers", &["samplerBuffer", "isamplerBuffer", "usamplerBuffer", "imageBuffer"]),
    ("query of the level of detail", &["textureQueryLod", "textureQueryLOD"]),
    ("exchange of an image's texel", &["imageAtomicExchange", "imageAtomicCompSwap"]),
    ("view of a double's bits", &["packDouble2x32", "unpackDouble2x32"]),
    ("clustered subgroup operations", &["subgroupClustered"]),
    ("8-bit numbers", &["int8_t", "uint8_t", "i8vec", "u8vec"]),
    ("subroutines", &["subroutine"]),
    ("transform feedback", &["xfb_"]),
    ("ray tracing from GLSL", &["accelerationStructure", "rayQuery", "traceRay"]),
    (
        "fixed-function state",
        &[
            "gl_ModelView",
            "gl_ProjectionMatrix",
            "gl_TextureMatrix",
            "gl_Normal",
            "gl_Vertex",
            "gl_Color",
            "gl_SecondaryColor",
            "gl_FrontColor",
            "gl_BackColor",
            "gl_FrontMaterial",
            "gl_Light",
            "gl_Fog",
            "gl_ClipVertex",
            "gl_TexCoord",
            "gl_MultiTexCoord",
            "ftransform",
        ],
    ),
];

/// The error for a word that is not declared, if GLSL has the word and wgpu lacks what it stands for.
pub(crate) fn why_missing(word: &str) -> Option<String> {
    let has_word = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
    let construct = CONSTRUCTS.iter().find(|(_, starts)| has_word(starts)).map(|it| it.0);
    let is_type = || {
        let parsed = in_compiler("glsl", || TypeSpecifierNonArray::parse(format!("{word} ;")));
        let is_opaque = word.contains("sampler") || word.contains("image");
        is_opaque && parsed.is_ok_and(|it| !matches!(it, TypeSpecifierNonArray::TypeName(_)))
    };
    let construct = construct.or_else(|| is_type().then_some("texture of this kind"))?;
    Some(format!("`{word}` cannot be used: wgpu has no {construct}"))
}
