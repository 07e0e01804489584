//! What egui 0.36 and later have in common.

use egui::{Event, Modifiers, RawInput, TextureId, TexturesDelta, epaint::ImageDelta};

#[cfg(not(browser))]
pub fn first_dropped_path(input: &RawInput) -> Option<&std::path::Path> {
    Some(input.dropped_files.first()?.path())
}

pub fn set_modifiers(input: &mut RawInput, modifiers: Modifiers) {
    input.events.insert(0, Event::ModifiersChanged(modifiers));
}

/// Takes the uploads, in the order that matters.
pub fn take_uploads(delta: &mut TexturesDelta) -> impl Iterator<Item = (TextureId, ImageDelta)> {
    delta.set.drain().flat_map(|(id, images)| images.into_iter().map(move |image| (id, image)))
}
