//! What a panel edits, with no user interface in it.
#![cfg_attr(
    not(feature = "panel"),
    allow(dead_code, unused_imports, reason = "only the panel edits")
)]

mod axis;
mod section;

pub(crate) use axis::Axis;
pub(crate) use section::Section;

use crate::tweak::Target;

/// New numbers for one control.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edit {
    /// All of the control's numbers. Those that are as they were read keep their bytes.
    pub numbers: Vec<f64>,
    /// Whether the gesture is over: false during a drag, true on its release or for a click.
    pub ended: bool,
}

impl Edit {
    /// An edit that is a whole gesture.
    pub fn done(numbers: Vec<f64>) -> Self {
        Self { numbers, ended: true }
    }

    /// This edit of the numbers from `start` on, as an edit of `all` of them.
    pub fn within(self, all: &[f64], start: usize) -> Self {
        let mut numbers = all.to_vec();
        numbers[start..][..self.numbers.len()].copy_from_slice(&self.numbers);
        Self { numbers, ..self }
    }
}

/// A section for each value that the application has shown. Indices stay valid.
#[derive(Debug, Default)]
pub(crate) struct State {
    pub sections: Vec<Section>,
    /// The sections that have met their value in this frame.
    claimed: Vec<bool>,
}

impl State {
    /// Starts a frame, in which each value is claimed once.
    pub fn begin_frame(&mut self) {
        self.claimed.fill(false);
    }

    /// The index of the target's section. Values of one type are told apart by their order.
    pub fn claim(&mut self, target: &dyn Target) -> usize {
        let descriptor = target.descriptor();
        let free = (self.sections.iter().zip(&self.claimed))
            .position(|(section, claimed)| !claimed && section.is_for(descriptor));
        let index = free.unwrap_or_else(|| {
            self.sections.push(Section::new(std::borrow::Cow::Borrowed(descriptor)));
            self.claimed.push(false);
            self.sections.len() - 1
        });
        self.claimed[index] = true;
        index
    }
}
