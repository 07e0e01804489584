//! Makes tuned values the defaults of the source.
//!
//! [`plan`] only reads, and the caller applies the edits that it returns. A language takes part
//! by giving its declarations a [`DefaultPlace`](crate::model::DefaultPlace), and `spell` an arm for
//! its syntax.

mod bytes;
mod instances;
mod literals;
mod matching;
mod place;
mod planning;
mod request;
mod sources;
mod spell;
mod value;

pub use planning::plan;
pub use request::{Plan, Tuned, Values};
pub use sources::{Sources, first_error};
