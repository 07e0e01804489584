//! egui 0.35.

mod egui_before_0_37;

use egui::{Modifiers, RawInput, TextureId, TexturesDelta, epaint::ImageDelta};
pub use egui_before_0_37::*;

#[cfg(not(browser))]
pub fn first_dropped_path(input: &RawInput) -> Option<&std::path::Path> {
    input.dropped_files.first()?.path.as_deref()
}

pub fn set_modifiers(input: &mut RawInput, modifiers: Modifiers) {
    input.modifiers = modifiers;
}

/// Takes the uploads, in the order that matters.
pub fn take_uploads(delta: &mut TexturesDelta) -> impl Iterator<Item = (TextureId, ImageDelta)> {
    delta.set.drain(..)
}
