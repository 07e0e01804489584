//! The value of one control: its bytes, its bounds, and values that are random or between two others.

mod axis;
mod blend;
mod random;
mod raw;

pub use axis::Axis;
pub(crate) use blend::blend;
pub use random::{fresh_rng, random_numbers};
pub(crate) use raw::Raw;
pub use raw::choice_of;
