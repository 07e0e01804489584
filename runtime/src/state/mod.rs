//! What a panel edits, with no user interface in it. Time and storage come from the caller.
#![cfg_attr(
    not(feature = "panel"),
    allow(dead_code, unused_imports, reason = "the panel uses the rest")
)]

mod axis;
mod blend;
mod editor;
mod edits;
mod export;
mod history;
mod library;
mod presets;
mod random;
mod raw;
mod rebuild;
mod rules;
mod saved;
mod section;
mod store;
#[cfg(test)]
mod tests;
#[cfg(feature = "hot-reload")]
mod write_back;

pub(crate) use axis::Axis;
pub(crate) use editor::{ControlId, Editor, Handle};
pub(crate) use export::{Format, Scope};
pub(crate) use library::Library;
pub(crate) use random::random_numbers;
pub(crate) use raw::choice_of;
pub use rules::Values;
pub(crate) use section::Section;
pub(crate) use store::Folder;
#[cfg(feature = "hot-reload")]
pub use write_back::Sources;

/// A new value for one control, from a widget.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edit {
    /// All of the control's numbers. Those that are as they were read keep their bytes.
    pub numbers: Vec<f64>,
    /// Whether the gesture is over: false during a drag, true on its release or for a click.
    pub ended: bool,
    /// In place of numbers, for a control that holds text.
    pub text: Option<String>,
}

impl Edit {
    /// An edit within a gesture, or the one that ends it.
    pub fn new(numbers: Vec<f64>, ended: bool) -> Self {
        Self { numbers, ended, text: None }
    }

    /// An edit that is a whole gesture.
    pub fn done(numbers: Vec<f64>) -> Self {
        Self::new(numbers, true)
    }

    /// New text, as a whole gesture.
    pub fn text(text: String) -> Self {
        Self { text: Some(text), ..Self::done(Vec::new()) }
    }

    /// This edit of the numbers from `start` on, as an edit of `all` of them.
    pub fn within(self, all: &[f64], start: usize) -> Self {
        let mut numbers = all.to_vec();
        numbers[start..][..self.numbers.len()].copy_from_slice(&self.numbers);
        Self { numbers, ..self }
    }
}
