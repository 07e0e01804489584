//! Tuned values outside a panel: one by one, as events, and as presets.

mod error;
mod event;
mod preset;
mod share;
mod value;

pub use error::Error;
pub use event::Event;
pub use preset::Preset;
pub(crate) use preset::Spaced;
pub use value::Value;
