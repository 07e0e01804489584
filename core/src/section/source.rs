//! Where a value comes from.

/// Who gave a control its present value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The declaration's default.
    Default,
    /// A gesture, a command, a preset or saved state. Only these values are saved.
    Person,
    /// The application wrote the field.
    Application,
    /// A closure computes the value from others.
    Formula,
}

impl Source {
    /// The order between sources: a formula overrules all others, and among those the latest counts.
    pub(crate) fn may_replace(self, current: Self) -> bool {
        self == Self::Formula || current != Self::Formula
    }
}

/// Tells a field that the application animates, such as a time, from a field that it set once.
/// An animated field stays out of presets, resets and Randomise.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Animated {
    written_in: Option<u64>,
    until: Option<u64>,
}

impl Animated {
    /// A simulation need not step in every frame, so a field stays animated through a short rest.
    const REST_FRAMES: u64 = 120;

    /// A field is animated once the application has changed it in two frames in a row.
    pub fn note_write(&mut self, frame: u64) {
        if self.written_in.replace(frame).is_some_and(|before| before + 1 == frame) {
            self.until = Some(frame + Self::REST_FRAMES);
        }
    }

    pub fn is_on(self) -> bool {
        self.until.is_some()
    }

    pub fn has_rested(self, frame: u64) -> bool {
        self.until.is_none_or(|until| until <= frame)
    }

    pub fn stop(&mut self) {
        self.until = None;
    }
}
