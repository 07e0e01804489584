//! Checks a declaration's tags against its type, and turns the result into controls.

mod checker;
mod controls;
mod default;
mod host;
mod numbers;
mod placement;
mod range;
mod settings;
mod subject;
mod tags;
mod vertex;
mod widget;

pub(crate) use checker::Checker;
pub(crate) use controls::{Root, StructTuning, describe};
#[cfg(feature = "glsl")]
pub(crate) use host::is_usual_resolution;
pub use host::usual_auto;
pub(crate) use numbers::Constants;
pub(crate) use settings::Tuning;
pub(crate) use subject::Subject;
pub(crate) use vertex::VertexPart;
