//! What a front end can ask for.

use super::WriteBack;
use crate::{Error, Preset, Value, section::ControlId};

/// A request to [`EditState::send`](super::EditState::send). A command that changes values is one
/// undo step, unless it leaves a gesture open.
#[derive(Debug)]
#[non_exhaustive]
pub enum Command<'a> {
    /// Sets controls within a gesture, which begins unless the first control has one open. A
    /// value of `true` presses a button.
    Set {
        /// Each control with its new value.
        values: &'a [(ControlId, Value)],
        /// False during a drag; true on its release, or for a click.
        ends_gesture: bool,
    },
    /// Makes the open gesture an undo step. A gesture that rests with nothing held ends by itself.
    EndGesture,
    /// Returns controls to their defaults.
    Reset(&'a [ControlId]),
    /// Gives controls random values, but for the controls that a condition hides.
    Randomize(&'a [ControlId]),
    /// Takes back the last step.
    Undo,
    /// Takes back the last undo.
    Redo,
    /// Moves to the values of a preset. Controls that it does not name stay as they are.
    LoadPreset {
        /// Its values for controls that have not been shown yet wait for them.
        preset: &'a Preset,
        /// How long the morph takes; 0 for no morph. Any other edit stops a morph where it is.
        seconds: f64,
    },
    /// Sets the values between two presets. A control that only one names has its default in the other.
    Crossfade {
        /// The presets at the shares 0 and 1.
        ends: [&'a Preset; 2],
        /// From 0 to 1.
        share: f64,
        /// As for [`Self::Set`].
        ends_gesture: bool,
    },
    /// Takes the values of a share string. All other controls return to their defaults.
    LoadShareString(&'a str),
    /// Saves all values as the preset with this name.
    SavePreset(&'a str),
    /// Gives the preset with the first name the second name.
    RenamePreset(&'a str, &'a str),
    /// Deletes the preset with this name.
    DeletePreset(&'a str),
    /// Adds a preset to the named presets, under this name or with a number if the name is taken.
    ImportPreset(&'a str, &'a Preset),
    /// Has a texture read its file again.
    ReloadFile(ControlId),
    /// Writes the tuned values into the source, as planned.
    WriteToSource(WriteBack),
    /// Keeps the front end's own place and folds in the saved state.
    SaveLayout(serde_json::Map<String, serde_json::Value>),
    /// Adds a message.
    Report(Error),
    /// Removes the message at this position.
    Dismiss(usize),
}
