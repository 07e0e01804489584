//! What the name of a GLSL file says.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use crate::model::Stage;

/// What an extension says of a file's stage.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum StageHint {
    Stage(Stage),
    Nothing,
    /// A stage that wgpu cannot run from GLSL.
    Unsupported(&'static str),
}

pub(crate) const EXTENSIONS: &[(&str, StageHint)] = &[
    ("glsl", StageHint::Nothing),
    ("slang", StageHint::Nothing),
    ("vert", StageHint::Stage(Stage::Vertex)),
    ("vs", StageHint::Stage(Stage::Vertex)),
    ("frag", StageHint::Stage(Stage::Fragment)),
    ("fs", StageHint::Stage(Stage::Fragment)),
    ("comp", StageHint::Stage(Stage::Compute)),
    ("geom", StageHint::Unsupported("a geometry stage")),
    ("tesc", StageHint::Unsupported("a tessellation stage")),
    ("tese", StageHint::Unsupported("a tessellation stage")),
];

/// `a.frag.glsl` counts as `a.frag`.
pub(crate) fn stage_hint(path: &Path) -> StageHint {
    let of = |path: &Path| {
        EXTENSIONS
            .iter()
            .find(|(known, _)| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known)))
            .map(|&(_, hint)| hint)
    };
    of(path)
        .filter(|&hint| hint != StageHint::Nothing)
        .or_else(|| of(&path.with_extension("")))
        .unwrap_or(StageHint::Nothing)
}

/// For each fragment stage among `inputs`, the position of the vertex stage that has its name.
pub(crate) fn partners(inputs: &[PathBuf]) -> Vec<Option<usize>> {
    let name_of = |kind: Stage, path: &Path| {
        if stage_hint(path) != StageHint::Stage(kind) {
            return None;
        }
        let stem = path.with_extension("");
        let is_glsl = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("glsl"));
        Some(if is_glsl { stem.with_extension("") } else { stem })
    };
    // Backwards, so that the first of two stays.
    let vertex_stages: HashMap<_, _> = (inputs.iter().enumerate().rev())
        .filter_map(|(position, path)| Some((name_of(Stage::Vertex, path)?, position)))
        .collect();
    inputs.iter().map(|path| vertex_stages.get(&name_of(Stage::Fragment, path)?).copied()).collect()
}

/// The file of the vertex stage that has the name of a fragment stage's file, if there is one.
#[doc(hidden)]
pub fn vertex_stage_beside(fragment: &Path) -> Option<PathBuf> {
    let is_glsl = fragment.extension().is_some_and(|it| it.eq_ignore_ascii_case("glsl"));
    let stem = if is_glsl { fragment.with_extension("") } else { fragment.to_owned() };
    let candidates = ["vert", "vs", "vert.glsl", "vs.glsl"].map(|it| stem.with_extension(it));
    let is_partner =
        |vertex: &PathBuf| partners(&[vertex.clone(), fragment.to_owned()])[1].is_some();
    candidates.into_iter().find(|vertex| is_partner(vertex) && vertex.is_file())
}
