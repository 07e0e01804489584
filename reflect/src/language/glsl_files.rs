//! What the name of a GLSL file says.

use std::path::{Path, PathBuf};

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

/// The position among `inputs` of the vertex stage that has the name of the fragment stage at `path`.
pub(crate) fn partner(path: &Path, inputs: &[PathBuf]) -> Option<usize> {
    let name = |path: &Path| {
        let stem = path.with_extension("");
        if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("glsl")) {
            stem.with_extension("")
        } else {
            stem
        }
    };
    let own = (says(path) == Says::Stage(Kind::Fragment)).then(|| name(path))?;
    inputs.iter().position(|other| {
        other.parent() == path.parent()
            && says(other) == Says::Stage(Kind::Vertex)
            && name(other) == own
    })
}
