//! Turns a photograph as its EXIF data says.

use super::pixels::Pixels;

const ORIENTATION_TAG: u32 = 0x112;

pub(super) fn apply(pixels: Pixels, exif: &[u8]) -> Pixels {
    let Some(code @ 2..=8) = read(exif) else { return pixels };
    let Pixels { width, height, rgba } = pixels;
    let transposed = code >= 5;
    let (from_right, from_bottom) = (matches!(code, 2 | 3 | 7 | 8), matches!(code, 3 | 4 | 6 | 7));
    let size = if transposed { (height, width) } else { (width, height) };
    Pixels::from_fn(size.0, size.1, |x, y| {
        let (x, y) = if transposed { (y, x) } else { (x, y) };
        let x = if from_right { width - 1 - x } else { x };
        let y = if from_bottom { height - 1 - y } else { y };
        rgba[y * width + x]
    })
}

/// EXIF is a TIFF header, then a count of entries of 12 bytes: tag, type, count and value.
fn read(exif: &[u8]) -> Option<u32> {
    let number = |start: usize, size: usize| {
        let bytes = exif.get(start..)?.get(..size)?.iter();
        let push = |all: u32, &byte: &u8| all << 8 | u32::from(byte);
        Some(if exif.starts_with(b"MM") { bytes.fold(0, push) } else { bytes.rfold(0, push) })
    };
    let directory = number(4, 4)? as usize;
    let mut entries = (0..number(directory, 2)? as usize).map(|index| directory + 2 + 12 * index);
    number(entries.find(|&entry| number(entry, 2) == Some(ORIENTATION_TAG))? + 8, 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_eight_orientations_in_both_byte_orders() {
        let stored = Pixels::from_fn(3, 2, |x, y| [b"abcdef"[y * 3 + x]; 4]);
        let shown =
            ["abcdef", "cbafed", "fedcba", "defabc", "adbecf", "daebfc", "fcebda", "cfbead"];
        for (code, expected) in (1..).zip(shown) {
            let big = [b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01", &[0, code][..]].concat();
            let little =
                [b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0", &[code, 0][..]].concat();
            for exif in [big, little] {
                let turned = apply(stored.clone(), &exif);
                let letters: String = turned.rgba.iter().map(|it| char::from(it[0])).collect();
                assert_eq!((&*letters, turned.width), (expected, if code < 5 { 3 } else { 2 }));
                assert_eq!(apply(stored.clone(), &exif[..exif.len() - 1]), stored);
            }
        }
    }
}
