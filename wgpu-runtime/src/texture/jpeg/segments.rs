//! The parts of a JPEG file.

use std::ops::Range;

pub(super) const START_OF_SCAN: u8 = 0xda;
pub(super) const END_OF_IMAGE: u8 = 0xd9;

pub(super) struct Segment<'a> {
    /// The second byte of its marker.
    pub kind: u8,
    /// What follows its length.
    pub body: &'a [u8],
    /// From its marker up to the next, so with a scan's data and with any stray bytes.
    pub extent: Range<usize>,
}

/// Those of the file's first image.
pub(super) fn segments(bytes: &[u8]) -> Vec<Segment<'_>> {
    let mut segments = Vec::new();
    let mut start = next_marker(bytes, 2);
    while let [_, kind, high, low, ..] = bytes[start..]
        && kind != END_OF_IMAGE
        && let Some(body) =
            bytes.get(start + 4..start + 2 + usize::from(u16::from_be_bytes([high, low])))
    {
        let end = next_marker(bytes, start + 4 + body.len());
        segments.push(Segment { kind, body, extent: start..end });
        start = end;
    }
    segments
}

/// The first at or after `start`, or else the end. Restart markers are a part of a scan.
fn next_marker(bytes: &[u8], start: usize) -> usize {
    let is_marker = |pair: &[u8]| matches!(pair, [0xff, 0xc0..=0xcf | 0xd8..=0xfe]);
    bytes[start..].windows(2).position(is_marker).map_or(bytes.len(), |at| start + at)
}
