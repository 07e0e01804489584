//! The kinds of GLSL, and what the host of each supplies. A hosted dialect is one module here.

mod hints;
mod input;
mod isf;
mod libretro;
mod shadertoy;
mod transition;
mod tweak_shader;

use std::{collections::HashSet, ops::Range, sync::Arc};

pub(super) use hints::{FULL_SCREEN, Hints};

use super::{
    tokens::{self, Token, Tokens as _, unwritten},
    types::Type,
};
use crate::{
    Diagnostic, SourceFile, context::Context, diagnostic::Fallible, model::Stage,
    preprocess::Pragma,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Vulkan,
    OpenGl,
    Shadertoy,
    Transition,
    Isf,
    Libretro,
    TweakShader,
}

/// The name in `#pragma tweakgen dialect NAME`, and what gives the dialect away. The first that fits counts.
type Row = (Dialect, &'static str, fn(&str, &[Token]) -> bool);
const DIALECTS: [Row; 7] = [
    (Dialect::Isf, "isf", isf::is_it),
    (Dialect::TweakShader, "tweak-shader", tweak_shader::is_it),
    (Dialect::Libretro, "libretro", libretro::is_it),
    (Dialect::Transition, "transition", transition::is_it),
    (Dialect::Shadertoy, "shadertoy", shadertoy::is_it),
    (Dialect::Vulkan, "vulkan", is_vulkan),
    (Dialect::OpenGl, "opengl", |_, _| true),
];

/// A file with its tokens, before it is preprocessed.
pub(super) struct Raw {
    pub file: Arc<SourceFile>,
    tokens: Vec<Token>,
}

impl Raw {
    fn new(file: Arc<SourceFile>) -> Self {
        Self { tokens: tokens::lex(&file.text).0, file }
    }
}

/// Both stages of a pair count as one text.
pub(super) fn detect(Raw { file, tokens }: &Raw, vertex: Option<&Raw>) -> Fallible<Dialect> {
    if let Some(call) = tokens
        .windows(4)
        .position(|it| it[0].is("pragma") && it[1].is("tweakgen") && it[2].is("dialect"))
    {
        let start = tokens[call + 3].origin.start;
        let name = file.text[start..].split_whitespace().next().unwrap_or_default();
        return DIALECTS.iter().find(|row| row.1 == name).map(|row| row.0).ok_or_else(|| {
            let error = Diagnostic::error(
                &file.span(start..start + name.len()),
                format!("unknown dialect `{name}`"),
            );
            error
                .help(format!("the dialects are `{}`", DIALECTS.map(|row| row.1).join("`, `")))
                .into()
        });
    }
    let tokens = [&tokens[..], vertex.map_or(&[], |vertex| &vertex.tokens)].concat();
    Ok(DIALECTS.iter().find(|row| row.2(&file.text, &tokens)).map_or(Dialect::OpenGl, |row| row.0))
}

/// The number after `#version`, and whether it is of GLSL ES.
fn version(tokens: &[Token]) -> Option<(u32, bool)> {
    let at = tokens.windows(2).position(|pair| pair[0].is("#") && pair[1].is("version"))?;
    let number = tokens.get(at + 2)?.text.parse().ok()?;
    Some((number, number == 100 || tokens.is_at(at + 3, "es")))
}

/// What only Vulkan has decides. Otherwise it is version 450 or later with nothing that Vulkan refuses.
fn is_vulkan(_: &str, tokens: &[Token]) -> bool {
    let is_only_vulkan = |it: &[Token]| {
        it[0].is_any(&["push_constant", "constant_id", "gl_VertexIndex"])
            || (it[0].is("set") && it[1].is("=") && it[3].is_any(&[",", ")"]))
    };
    let is_only_opengl = |it: &[Token]| {
        let starts_statement = it[0].is_any(&[";", "}", "450", "460", "core"]);
        it[0].is_any(&["gl_FragColor", "gl_VertexID", "gl_InstanceID"])
            || (it[0].is("uniform") && Type::builtin(&it[1].text).is_some())
            || (starts_statement
                && it[1].is_any(&["in", "out", "uniform", "varying", "attribute"])
                && !it[2].is("gl_PerVertex")
                && !it[3].is("{"))
    };
    tokens.windows(4).any(is_only_vulkan)
        || (version(tokens).is_some_and(|(number, _)| number >= 450)
            && !tokens.windows(4).any(is_only_opengl))
}

/// The fragment and vertex files that belong together, even if only one was asked for.
pub(super) fn companions(
    file: &Arc<SourceFile>,
    vertex: Option<&Arc<SourceFile>>,
    context: &mut Context<'_>,
) -> (Raw, Option<Raw>) {
    let pair = vertex.is_none().then(|| isf::pair(file, context)).flatten();
    let (fragment, vertex) =
        pair.map_or((file.clone(), vertex.cloned()), |(fragment, vertex)| (fragment, Some(vertex)));
    context.imports.extend(vertex.iter().filter(|vertex| !Arc::ptr_eq(vertex, file)).cloned());
    (Raw::new(fragment), vertex.map(Raw::new))
}

impl Dialect {
    /// Whether y points up and colours are sRGB.
    pub fn is_opengl(self) -> bool {
        !matches!(self, Self::Vulkan | Self::Libretro | Self::TweakShader)
    }

    /// Whether its textures are frames, which neither repeat nor have mipmaps.
    pub fn filters_pictures(self) -> bool {
        matches!(self, Self::Transition | Self::Isf | Self::Libretro)
    }

    /// What is known before the text is preprocessed.
    pub fn header(self, file: &Arc<SourceFile>) -> Fallible<Hints> {
        let mut hints = Hints::default();
        match self {
            Self::Isf => isf::read_header(file, &mut hints)?,
            Self::Shadertoy => shadertoy::supply(file, &mut hints),
            Self::Transition => transition::supply(file, &mut hints),
            _ => {}
        }
        Ok(hints)
    }

    /// The files whose texts make up `file`'s.
    pub fn files(self, file: &Arc<SourceFile>, context: &mut Context<'_>) -> Vec<Arc<SourceFile>> {
        let common =
            (self == Self::Shadertoy).then(|| shadertoy::common_file(file, context)).flatten();
        common.into_iter().chain([file.clone()]).collect()
    }

    /// Each as it would follow `#define`.
    pub fn macros(self, raw: &Raw) -> Vec<String> {
        let usual = if self == Self::Shadertoy { (300, true) } else { (120, false) };
        let (number, is_es) = version(&raw.tokens).unwrap_or(usual);
        let own = match self {
            Self::Isf => isf::MACROS,
            Self::Shadertoy => shadertoy::MACROS,
            _ if !self.is_opengl() => &["VULKAN 100"],
            _ => &[],
        };
        let es = ["GL_ES 1", "GL_FRAGMENT_PRECISION_HIGH 1", "GL_OES_standard_derivatives 1"]
            .into_iter()
            .filter(|_| is_es);
        own.iter()
            .copied()
            .chain(es)
            .map(str::to_owned)
            .chain([format!("__VERSION__ {number}")])
            .collect()
    }

    /// Adds the `main` and the declarations that the host supplies, as far as the stage needs them.
    pub fn complete(
        self,
        mut tokens: Vec<Token>,
        stage: Stage,
        hints: &Hints,
        file: &SourceFile,
    ) -> Vec<Token> {
        let declared = super::names::declared_names(&tokens);
        let main = match self {
            _ if declared.contains("main") || stage != Stage::Fragment => "",
            Self::Shadertoy if declared.contains("mainImage") => shadertoy::main(file),
            Self::Transition if declared.contains("transition") => transition::MAIN,
            _ => "",
        };
        tokens.extend(unwritten(main));
        let mut used: HashSet<_> =
            tokens.iter().filter(|token| token.is_word()).map(|token| token.text.clone()).collect();
        let mut needed = Vec::new();
        // Each may name those before it.
        for supply in hints.supplies.iter().rev().filter(|supply| {
            supply.stage.is_none_or(|only| only == stage) && !declared.contains(&*supply.name)
        }) {
            if used.contains(&*supply.name) || (supply.is_always && stage == Stage::Fragment) {
                needed.push(unwritten(&supply.declaration));
                used.extend(needed[needed.len() - 1].iter().map(|token| token.text.clone()));
            }
        }
        needed.into_iter().rev().flatten().chain(tokens).collect()
    }
}

/// libretro's parameters also occur in plain GLSL, so both kinds of pragma are read everywhere.
pub(super) fn read_pragmas(pragmas: &[Pragma], hints: &mut Hints) -> Fallible<()> {
    pragmas.iter().try_for_each(|pragma| {
        libretro::read_pragma(pragma, hints).and_then(|()| tweak_shader::read_pragma(pragma, hints))
    })
}

/// The stages in one text, each with its parts of the text. What is before the first belongs to all.
pub(super) fn stages(
    pragmas: &[Pragma],
    usual: Stage,
    length: usize,
) -> Fallible<Vec<(Stage, [Range<usize>; 2])>> {
    let mut starts = Vec::new();
    for pragma in pragmas {
        let Some(name) = pragma.text.trim_start_matches("tweakgen").trim().strip_prefix("stage")
        else {
            continue;
        };
        let kind = [Stage::Vertex, Stage::Fragment, Stage::Compute]
            .into_iter()
            .find(|kind| name.trim_matches([' ', '(', ')', '"', '\'']) == kind.name());
        let kind = kind.filter(|kind| {
            starts.iter().all(|(known, _)| {
                known != kind && *known != Stage::Compute && *kind != Stage::Compute
            })
        });
        starts.push((
            kind.ok_or_else(|| {
                Diagnostic::error(
                    &pragma.site,
                    "expected one `vertex` and one `fragment` stage, or one `compute` stage",
                )
            })?,
            pragma.at,
        ));
    }
    let Some(&(_, first)) = starts.first() else { return Ok(vec![(usual, [0..length, 0..0])]) };
    let ends = starts.iter().skip(1).map(|(_, start)| *start).chain([length]);
    Ok(starts
        .iter()
        .zip(ends)
        .map(|(&(kind, start), end)| (kind, [0..first, start..end]))
        .collect())
}
