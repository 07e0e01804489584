//! JPEG as browsers read it, where the decoder alone does not.

mod planes;
mod segments;

use std::io::Cursor;

use zune_jpeg::{
    JpegDecoder,
    errors::DecodeErrors,
    zune_core::{colorspace::ColorSpace, options::DecoderOptions},
};

use self::segments::{START_OF_SCAN, segments};

/// The decoder's error for stray bytes after the first scan of a progressive file.
const NO_MARKER: &str = "Marker missing where expected";

type Decoded<T> = Result<T, DecodeErrors>;

pub(super) struct Header {
    pub size: (usize, usize),
    pub exif: Option<Vec<u8>>,
    color_space: Option<ColorSpace>,
}

pub(super) fn header(bytes: &[u8]) -> Decoded<Header> {
    let mut cursor = Cursor::new(bytes);
    let decoder = after_headers(&mut cursor, ColorSpace::RGB)?;
    Ok(Header {
        size: decoder.dimensions().unwrap_or_default(),
        exif: decoder.exif().cloned(),
        color_space: decoder.input_colorspace(),
    })
}

/// The samples of a file whose size has been checked.
pub(super) fn samples(bytes: &[u8], header: &Header) -> Decoded<Vec<u8>> {
    let segments = segments(bytes);
    if header.color_space == Some(ColorSpace::YCbCr)
        && let Some(planes) = planes::split(bytes, &segments, header.size)
    {
        let grey = planes.iter().map(|it| decode(&mut Cursor::new(&it.file), ColorSpace::Luma));
        let rgb = planes::merge(header.size, &planes, &grey.collect::<Decoded<Vec<_>>>()?);
        return rgb.ok_or(DecodeErrors::FormatStatic("a scan does not fill the picture"));
    }
    let mut cursor = Cursor::new(bytes);
    let result = decode(&mut cursor, ColorSpace::RGB);
    let stop = cursor.position() as usize;
    let mut scans = segments.iter().filter(|it| it.kind == START_OF_SCAN).map(|it| &it.extent);
    match result {
        // It has read a few bytes ahead, so the marker can take the place of the last of them.
        Err(DecodeErrors::FormatStatic(NO_MARKER))
            if let Some(scan) = scans.next().filter(|it| it.start < stop && stop <= it.end) =>
        {
            let is_escaped = bytes[..stop].ends_with(&[0xff, 0]);
            let repaired =
                [&bytes[..stop - 1 - usize::from(is_escaped)], &bytes[scan.end..]].concat();
            decode(&mut Cursor::new(&repaired), ColorSpace::RGB)
        }
        Ok(_) if scans.any(|scan| stop <= scan.start) => {
            Err(DecodeErrors::FormatStatic("a scan does not end at the next marker"))
        }
        result => result,
    }
}

fn decode(cursor: &mut Cursor<&[u8]>, output: ColorSpace) -> Decoded<Vec<u8>> {
    let mut decoder = after_headers(cursor, output)?;
    // Only the strict mode tells of a file that stops early, but in the headers it would refuse stray
    // bytes between markers, which browsers skip.
    decoder.set_options(decoder.options().set_strict_mode(true));
    decoder.decode()
}

fn after_headers<'a, 'b>(
    cursor: &'a mut Cursor<&'b [u8]>,
    output: ColorSpace,
) -> Decoded<JpegDecoder<&'a mut Cursor<&'b [u8]>>> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
        .jpeg_set_out_colorspace(output);
    let mut decoder = JpegDecoder::new_with_options(cursor, options);
    decoder.decode_headers()?;
    Ok(decoder)
}
