//! The kinds of GLSL, and what the host of each supplies. A hosted dialect is one module here.

mod custom;
mod hints;
mod input;
mod isf;
mod libretro;
mod shadertoy;
mod transition;
mod tweak_shader;

use std::{
    collections::{BTreeMap, HashSet},
    ops::Range,
    sync::Arc,
};

pub(super) use hints::{FULL_SCREEN, Hints};

use super::{
    syntax::{self, Token},
    types::Numeric,
};
use crate::{
    Diagnostic, SourceFile, context::Context, diagnostic::Fallible, model::Stage,
    preprocess::Pragma,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Vulkan,
    OpenGl,
    Shadertoy,
    Transition,
    Isf,
    Libretro,
    TweakShader,
}

/// The name in `#pragma tweakgen dialect NAME`, and what gives the dialect away. The first that fits counts.
type Row = (Dialect, &'static str, fn(&str, &[Token<'_>]) -> bool);
const DIALECTS: [Row; 7] = [
    (Dialect::Isf, "isf", isf::is_it),
    (Dialect::TweakShader, "tweak-shader", tweak_shader::is_it),
    (Dialect::Libretro, "libretro", libretro::is_it),
    (Dialect::Transition, "transition", transition::is_it),
    (Dialect::Shadertoy, "shadertoy", shadertoy::is_it),
    (Dialect::Vulkan, "vulkan", is_vulkan),
    (Dialect::OpenGl, "opengl", |_, _| true),
];

const ES_MACROS: &[&str] =
    &["GL_ES 1", "GL_FRAGMENT_PRECISION_HIGH 1", "GL_OES_standard_derivatives 1"];

/// What hosts define to choose the vertex stage or the fragment stage of one file.
const STAGE_DEFINES: [[&str; 2]; 2] =
    [["VERTEX_SHADER", "FRAGMENT_SHADER"], ["VERTEX", "FRAGMENT"]];

/// A file with its tokens, before it is preprocessed.
pub(super) struct Raw<'a> {
    pub file: &'a Arc<SourceFile>,
    tokens: Vec<Token<'a>>,
}

impl<'a> Raw<'a> {
    pub fn new(file: &'a Arc<SourceFile>) -> Self {
        Self { tokens: syntax::lex(&file.text, 0..file.text.len()).0, file }
    }
}

/// Both stages of a pair count as one text.
pub(super) fn detect(
    Raw { file, tokens }: &Raw<'_>,
    vertex: Option<&Raw<'_>>,
) -> Fallible<Dialect> {
    if let Some(call) = tokens
        .windows(4)
        .position(|it| it[0].is("pragma") && it[1].is("tweakgen") && it[2].is("dialect"))
    {
        let start = tokens[call + 3].range.start;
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
fn version(tokens: &[Token<'_>]) -> Option<(u32, bool)> {
    let at = tokens.windows(2).position(|pair| pair[0].is("#") && pair[1].is("version"))?;
    let number = tokens.get(at + 2)?.text.parse().ok()?;
    Some((number, number == 100 || tokens.get(at + 3).is_some_and(|it| it.is("es"))))
}

/// What only Vulkan has decides. Otherwise it is version 450 or later with nothing that Vulkan refuses.
fn is_vulkan(_: &str, tokens: &[Token<'_>]) -> bool {
    let is_only_vulkan = |it: &[Token<'_>]| {
        it[0].is_any(&["push_constant", "constant_id", "gl_VertexIndex"])
            || (it[0].is("set") && it[1].is("=") && it[3].is_any(&[",", ")"]))
    };
    let is_only_opengl = |it: &[Token<'_>]| {
        let starts_statement = it[0].is_any(&[";", "}", "450", "460", "core"]);
        it[0].is_any(&["gl_FragColor", "gl_VertexID", "gl_InstanceID"])
            || (it[0].is("uniform") && Numeric::parse(it[1].text).is_some())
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
) -> (Arc<SourceFile>, Option<Arc<SourceFile>>) {
    let pair = vertex.is_none().then(|| isf::pair(file, context)).flatten();
    let (fragment, vertex) =
        pair.map_or((file.clone(), vertex.cloned()), |(fragment, vertex)| (fragment, Some(vertex)));
    context.imports.extend(vertex.iter().filter(|vertex| !Arc::ptr_eq(vertex, file)).cloned());
    (fragment, vertex)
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
        let mut hints = Hints::with_prelude();
        let is_srgb = self.is_opengl() || self == Self::Libretro;
        (hints.host.reads_srgb, hints.host.writes_srgb, hints.host.draws_quad) =
            (is_srgb, is_srgb, is_srgb);
        match self {
            Self::Isf => isf::read_header(file, &mut hints)?,
            Self::Shadertoy => shadertoy::supply(file, &mut hints),
            Self::Transition => transition::supply(file, &mut hints),
            _ => {}
        }
        Ok(hints)
    }

    /// What is known from the preprocessed text.
    pub fn read_code(self, tokens: &[Token<'_>], hints: &mut Hints) {
        match self {
            Self::Shadertoy => shadertoy::supply_sizes(tokens, hints),
            Self::Libretro => libretro::supply_sizes(tokens, hints),
            Self::OpenGl => custom::supply_sizes(tokens, hints),
            _ => {}
        }
    }

    /// The files whose texts make up `file`'s.
    pub fn files(self, file: &Arc<SourceFile>, context: &mut Context<'_>) -> Vec<Arc<SourceFile>> {
        let common =
            (self == Self::Shadertoy).then(|| shadertoy::common_file(file, context)).flatten();
        common.into_iter().chain([file.clone()]).collect()
    }

    /// Each as it would follow `#define`.
    pub fn macros(self, raw: &Raw<'_>) -> Vec<String> {
        let usual = if self == Self::Shadertoy { (300, true) } else { (120, false) };
        let (number, is_es) = version(&raw.tokens).unwrap_or(usual);
        let own = match self {
            Self::Isf => isf::MACROS,
            Self::Shadertoy => shadertoy::MACROS,
            _ if !self.is_opengl() => &["VULKAN 100"],
            _ => &[],
        };
        let of_profile = match (is_es, number) {
            (true, _) => ES_MACROS,
            (false, 150..) => &["GL_core_profile 1"],
            _ => &[],
        };
        let macros = own.iter().chain(of_profile).map(|it| it.to_string());
        macros.chain([format!("__VERSION__ {number}"), "__FILE__ 0".to_owned()]).collect()
    }

    /// The host's call of the shader, if a shader may turn that call into a macro.
    pub fn host_call(self) -> Option<&'static str> {
        (self == Self::Shadertoy).then_some(shadertoy::CALL)
    }

    /// The `main` that the host supplies to a stage with the `declared` names, or nothing.
    pub fn main(
        self,
        stage: Stage,
        declared: &HashSet<&str>,
        expanded_call: Option<&str>,
        file: &SourceFile,
    ) -> String {
        match (self, expanded_call) {
            _ if declared.contains("main") || stage != Stage::Fragment => String::new(),
            (Self::Shadertoy, _) if declared.contains("mainImage") => {
                shadertoy::main(file, shadertoy::CALL)
            }
            (Self::Shadertoy, Some(call)) => shadertoy::main(file, call),
            (Self::Transition, _) if declared.contains("transition") => transition::MAIN.to_owned(),
            _ => String::new(),
        }
    }
}

/// How often a file that names no stage is preprocessed: once for each stage under an `#ifdef`, with
/// its define, or else once.
pub(super) fn conditional_stages(
    raw: &Raw<'_>,
    given: &BTreeMap<String, String>,
) -> Vec<(Option<Stage>, Option<&'static str>)> {
    let is_tested = |name: &str| {
        let is_test = |it: &[Token<'_>]| {
            it[2].is(name) && (it[1].is_any(&["ifdef", "defined"]) || it[0].is("defined"))
        };
        let is_defined = |it: &[Token<'_>]| it[0].is("define") && it[1].is(name);
        raw.file.text.contains(name)
            && raw.tokens.windows(3).any(is_test)
            && !raw.tokens.windows(2).any(is_defined)
            && !given.contains_key(name)
    };
    let has_pragmas = || raw.tokens.windows(2).any(|it| it[0].is("pragma") && it[1].is("stage"));
    match STAGE_DEFINES.into_iter().find(|pair| pair.iter().all(|name| is_tested(name))) {
        Some([vertex, fragment]) if !has_pragmas() => {
            vec![(Some(Stage::Vertex), Some(vertex)), (Some(Stage::Fragment), Some(fragment))]
        }
        _ => vec![(None, None)],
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
    usual: impl FnOnce() -> Stage,
    length: usize,
) -> Fallible<BTreeMap<Stage, Vec<Range<usize>>>> {
    let marks: Vec<_> = pragmas.iter().filter_map(|it| Some((it, it.stage()?))).collect();
    let shared = 0..marks.first().map_or(length, |(pragma, _)| pragma.at);
    let mut stages = BTreeMap::new();
    if marks.is_empty() {
        stages.insert(usual(), vec![shared.clone()]);
    }
    for (index, (pragma, name)) in marks.iter().enumerate() {
        let kind = [Stage::Vertex, Stage::Fragment, Stage::Compute]
            .into_iter()
            .find(|it| it.name() == *name);
        let fits = |kind: &Stage| {
            stages.keys().all(|it| (*it == Stage::Compute) == (*kind == Stage::Compute))
        };
        let Some(kind) = kind.filter(fits) else {
            let message = "expected a `vertex` and a `fragment` stage, or a `compute` stage";
            return Err(Diagnostic::error(&pragma.site, message).into());
        };
        let end = marks.get(index + 1).map_or(length, |(next, _)| next.at);
        stages.entry(kind).or_insert_with(|| vec![shared.clone()]).push(pragma.at..end);
    }
    Ok(stages)
}
