//! A baseline JPEG with a scan for each of Y, Cb and Cr. The decoder gets its colours wrong if they
//! are subsampled, or if a scan ends in a flat area or in stray bytes. It reads a grey file well.

use super::segments::{END_OF_IMAGE, START_OF_SCAN, Segment};

/// Huffman tables, quantisation tables and the restart interval.
const TABLES: [u8; 3] = [0xc4, 0xdb, 0xdd];

/// One component, as a grey JPEG of its own.
pub(super) struct Plane {
    pub file: Vec<u8>,
    width: usize,
    /// The pixels that one sample covers, across and down.
    cover: [usize; 2],
}

/// `None` if the file is of another kind.
pub(super) fn split(
    bytes: &[u8],
    segments: &[Segment<'_>],
    size: (usize, usize),
) -> Option<[Plane; 3]> {
    let frame = segments.iter().find(|it| matches!(it.kind, 0xc0 | 0xc1))?;
    let &[precision, h0, h1, w0, w1, 3, ref components @ ..] = frame.body else { return None };
    let components: [[u8; 3]; 3] = components.as_chunks().0.try_into().ok()?;
    let [width, height] = [[w0, w1], [h0, h1]].map(u16::from_be_bytes);
    // Only `size` has been checked, and a damaged file may have a second frame.
    if (width.into(), height.into()) != size {
        return None;
    }
    let sampling = |[_, factors, _]: [u8; 3]| [factors >> 4, factors & 15];
    let plane = |component @ [id, _, table]: [u8; 3]| {
        let is_own = |it: &Segment<'_>| it.kind == START_OF_SCAN && it.body.starts_with(&[1, id]);
        let (scan, before) = segments[..=segments.iter().position(is_own)?].split_last()?;
        let cover = |axis: usize| {
            let most = components.iter().map(|&it| sampling(it)[axis]).max()?;
            let own = sampling(component)[axis];
            most.checked_div(own).filter(|cover| cover * own == most)
        };
        let cover = [cover(0)?, cover(1)?];
        let width = width.div_ceil(cover[0].into());
        let height = height.div_ceil(cover[1].into());
        let mut file = vec![0xff, 0xd8, 0xff, frame.kind, 0, 11, precision];
        file.extend([height, width].map(u16::to_be_bytes).as_flattened());
        file.extend([1, id, 0x11, table]);
        for segment in before.iter().filter(|it| TABLES.contains(&it.kind)).chain([scan]) {
            file.extend(&bytes[segment.extent.clone()]);
        }
        // A file that is cut short must stay so.
        if scan.extent.end < bytes.len() {
            file.extend([0xff, END_OF_IMAGE]);
        }
        Some(Plane { file, width: width.into(), cover: cover.map(usize::from) })
    };
    Some([plane(components[0])?, plane(components[1])?, plane(components[2])?])
}

/// RGB samples, from the planes and the grey `samples` of each.
pub(super) fn merge(
    (width, height): (usize, usize),
    planes: &[Plane; 3],
    samples: &[Vec<u8>],
) -> Option<Vec<u8>> {
    let mut rgb = Vec::with_capacity(width * height * 3);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let sample = |index: usize| {
            let Plane { width, cover: [across, down], .. } = planes[index];
            samples[index].get(y / down * width + x / across).copied().map(f32::from)
        };
        let (luma, blue, red) = (sample(0)?, sample(1)? - 128.0, sample(2)? - 128.0);
        let offsets = [1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue];
        rgb.extend(offsets.map(|offset| (luma + offset).round() as u8));
    }
    Some(rgb)
}
