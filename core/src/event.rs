//! What an editor reports.

use crate::Value;

/// Something that happened in a panel or an [`Editor`](crate::Editor). What the application writes to its own
/// fields is no event.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A control has a new value.
    #[non_exhaustive]
    Changed {
        /// The control's path.
        path: String,
        /// The value before this change; at the end of a gesture, before the gesture.
        old: Value,
        /// The value now.
        new: Value,
        /// Whether the gesture is over: false during a drag or a morph, true on release or for a click.
        ended: bool,
    },
    /// A button was pressed.
    #[non_exhaustive]
    Pressed {
        /// The button's path.
        path: String,
    },
}
