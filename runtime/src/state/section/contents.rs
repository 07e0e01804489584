//! One control's share of a value's bytes and texts.

use tweakgen_schema::Control;

use crate::{state::raw::Raw, tweak::Contents};

/// Its key among the texts, if it holds text.
pub(super) fn text_key(control: &Control) -> Option<u32> {
    control.widget.holds_text().then_some(control.slot.offset)
}

/// `None` if it lies past the end of a runtime-sized value.
pub(super) fn read(contents: &Contents, control: &Control) -> Option<Raw> {
    if let Some(key) = text_key(control) {
        return contents.texts.get(&key).cloned().map(Raw::Text);
    }
    let slot = control.slot;
    let mut bytes = Vec::with_capacity(slot.count() * slot.scalar.size() as usize);
    for start in slot.offsets() {
        bytes.extend(contents.bytes.get(start..start + slot.scalar.size() as usize)?);
    }
    Some(Raw::Bytes(bytes))
}

/// Says whether that changed `contents`.
pub(super) fn write(contents: &mut Contents, control: &Control, raw: &Raw) -> bool {
    if read(contents, control).is_none_or(|old| old == *raw) {
        return false;
    }
    let slot = control.slot;
    match (raw, text_key(control)) {
        (Raw::Text(text), Some(key)) => contents.texts.entry(key).or_default().clone_from(text),
        (Raw::Bytes(bytes), None) => {
            for (start, number) in slot.offsets().zip(bytes.chunks(slot.scalar.size() as usize)) {
                contents.bytes[start..][..number.len()].copy_from_slice(number);
            }
        }
        _ => return false,
    }
    true
}
