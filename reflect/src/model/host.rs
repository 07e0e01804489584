//! What a shader's usual host does for it, and so what `preview` and `render` do.

use std::{collections::BTreeMap, path::PathBuf};

use super::Stage;

/// The default is that of a WGSL shader.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Host {
    /// Whether the shader reads a picture's own values, and not linear light.
    pub reads_srgb: bool,
    /// Whether its output is stored as it is, and not encoded as sRGB.
    pub writes_srgb: bool,
    /// Whether the pointer counts only while its button is down, as on Shadertoy.
    pub follows_drags: bool,
    /// Whether a vertex stage with attributes is drawn with the corners of a rectangle.
    pub draws_quad: bool,
    /// What is defined for each stage, where one file has several under `#ifdef`s.
    pub stage_defines: BTreeMap<Stage, &'static str>,
    /// The file that each of these textures shows.
    pub pictures: BTreeMap<String, PathBuf>,
    /// What fills the members of these names, where they have no control. An element is `name[1]`.
    pub values: BTreeMap<String, HostValue>,
}

/// A value that a host gives, beyond those of `@auto`.
#[derive(Clone, Debug, PartialEq)]
pub enum HostValue {
    /// This number.
    Number(f64),
    /// Seconds since the start.
    Time,
    /// Microseconds since the last frame.
    DeltaMicroseconds,
    /// Frames in a second.
    FrameRate,
    /// The year, the month, the day and the seconds since midnight.
    Date {
        /// The number of January.
        first_month: u8,
    },
    /// The width and the height of the first of these textures that the shader has, or else of the
    /// target. A third number is 1, but a 4-vector goes on with the reciprocals.
    Size(Vec<String>),
    /// The width over the height, of the same.
    Aspect(Vec<String>),
}
