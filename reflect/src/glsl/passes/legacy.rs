//! The spellings of older and smaller GLSLs.

use super::super::tokens::{Token, Tokens as _, replace, supplied, unwritten};

const MODERN_NAMES: &[(&str, &str)] = &[
    ("texture1D", "texture"),
    ("texture2D", "texture"),
    ("texture3D", "texture"),
    ("textureCube", "texture"),
    ("texture2DProj", "textureProj"),
    ("texture2DLod", "textureLod"),
    ("texture2DLodEXT", "textureLod"),
    ("texture3DLod", "textureLod"),
    ("textureCubeLod", "textureLod"),
    ("textureCubeLodEXT", "textureLod"),
    ("texture2DProjLod", "textureProjLod"),
    ("texture2DGradEXT", "textureGrad"),
    ("textureCubeGradEXT", "textureGrad"),
    ("nonuniformEXT", ""),
];

/// Drops what only guides an optimiser: precision, `[[unroll]]`, and `const` on a parameter.
pub(super) fn without_hints(tokens: &[Token]) -> Vec<Token> {
    replace(tokens, |index| {
        let end = match &*tokens[index].text {
            "precision" => tokens.end_from(index, &[";"]) + 1,
            "highp" | "mediump" | "lowp" | "precise" => index + 1,
            "[" if tokens.is_at(index + 1, "[") => tokens.closing(index) + 1,
            "const" if index > 0 && tokens[index - 1].is_any(&["(", ",", "in"]) => index + 1,
            // `barrier` orders memory too.
            "memoryBarrierShared"
            | "memoryBarrierBuffer"
            | "groupMemoryBarrier"
            | "memoryBarrier"
                if tokens.is_at(index + 4, "barrier") =>
            {
                index + 4
            }
            _ => return None,
        };
        Some((Vec::new(), end))
    })
}

pub(super) fn with_modern_names(tokens: &[Token]) -> Vec<Token> {
    replace(tokens, |index| {
        let token = &tokens[index];
        let modern = match &*token.text {
            "gl_VertexID" => "int(gl_VertexIndex)",
            "gl_InstanceID" => "int(gl_InstanceIndex)",
            // naga has these unsigned.
            "gl_VertexIndex" | "gl_InstanceIndex" | "gl_SampleID" | "gl_PrimitiveID" => {
                &format!("int({})", token.text)
            }
            "gl_FragDepthEXT" => "gl_FragDepth",
            _ if token.is_word() && tokens.is_at(index + 1, "(") => {
                MODERN_NAMES.iter().find(|(old, _)| token.is(old))?.1
            }
            _ => return None,
        };
        Some((supplied(modern, &token.origin), index + 1))
    })
}

/// Declares `gl_FragColor` and `gl_FragData` as the outputs that they are.
pub(super) fn with_color_outputs(mut tokens: Vec<Token>) -> Vec<Token> {
    let targets = tokens
        .windows(3)
        .filter(|it| it[0].is("gl_FragData"))
        .map(|it| it[2].text.parse().map_or(8, |index: u32| index.min(7) + 1))
        .max();
    let declaration = match targets {
        Some(count) => format!("layout(location = 0) out vec4 tg_FragData[{count}];"),
        None if tokens.has("gl_FragColor") => {
            "layout(location = 0) out vec4 tg_FragColor;".to_owned()
        }
        None => return tokens,
    };
    for token in tokens.iter_mut().filter(|token| token.is_any(&["gl_FragColor", "gl_FragData"])) {
        *token = token.renamed(&token.text.replacen("gl_", "tg_", 1));
    }
    [unwritten(&declaration), tokens].concat()
}
