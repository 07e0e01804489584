//! What the name of a GLSL file says.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use crate::model::Stage as Kind;

/// What an extension says of a file's stage.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Says {
    Stage(Kind),
    Nothing,
    /// A stage that wgpu cannot run from GLSL.
    Unsupported(&'static str),
}

pub(crate) const EXTENSIONS: &[(&str, Says)] = &[
    ("glsl", Says::Nothing),
    ("slang", Says::Nothing),
    ("vert", Says::Stage(Kind::Vertex)),
    ("vs", Says::Stage(Kind::Vertex)),
    ("frag", Says::Stage(Kind::Fragment)),
    ("fs", Says::Stage(Kind::Fragment)),
    ("comp", Says::Stage(Kind::Compute)),
    ("geom", Says::Unsupported("a geometry stage")),
    ("tesc", Says::Unsupported("a tessellation stage")),
    ("tese", Says::Unsupported("a tessellation stage")),
];

/// `a.frag.glsl` counts as `a.frag`.
pub(crate) fn says(path: &Path) -> Says {
    let of = |path: &Path| {
        EXTENSIONS
            .iter()
            .find(|(known, _)| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known)))
            .map(|&(_, says)| says)
    };
    of(path)
        .filter(|&says| says != Says::Nothing)
        .or_else(|| of(&path.with_extension("")))
        .unwrap_or(Says::Nothing)
}

/// For each fragment stage among `inputs`, the position of the vertex stage that has its name.
pub(crate) fn partners(inputs: &[PathBuf]) -> Vec<Option<usize>> {
    let name_of = |kind: Kind, path: &Path| {
        let stem = (says(path) == Says::Stage(kind)).then(|| path.with_extension(""))?;
        let is_glsl = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("glsl"));
        Some(if is_glsl { stem.with_extension("") } else { stem })
    };
    // Backwards, so that the first of two stays.
    let vertex_stages: HashMap<_, _> = (inputs.iter().enumerate().rev())
        .filter_map(|(position, path)| Some((name_of(Kind::Vertex, path)?, position)))
        .collect();
    inputs.iter().map(|path| vertex_stages.get(&name_of(Kind::Fragment, path)?).copied()).collect()
}
