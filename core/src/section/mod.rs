//! The controls of the values that the application has shown, and a copy of those values.

mod instances;
mod list;
mod mirror;
mod owners;
mod source;
mod state;

pub(crate) use list::Sections;
pub use mirror::Section;
pub use source::Source;
pub use state::{ControlId, ControlState, SectionId};
