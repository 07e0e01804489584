//! PNG and JPEG, within bounds.

use std::io::Cursor;

use super::{jpeg, orientation, pixels::Pixels};

/// 256 MiB as RGBA, whatever the device takes: a small file can claim any size.
const MOST_PIXELS: usize = 8192 * 8192;

/// The upright picture in a file, or the reason why there is none.
pub(super) fn decode(bytes: &[u8], longest_side: usize) -> Result<Pixels, String> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => png(bytes, longest_side),
        [0xff, 0xd8, ..] => jpeg(bytes, longest_side),
        _ => Err("it is not a PNG or JPEG image".to_owned()),
    }
}

fn png(bytes: &[u8], longest_side: usize) -> Result<Pixels, String> {
    let damaged = |error| damaged("PNG", &error);
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    check_size((width as usize, height as usize), longest_side)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    let size = (frame.width as usize, frame.height as usize);
    upright(size, &samples[..frame.buffer_size()], reader.info().exif_metadata.as_deref())
}

fn jpeg(bytes: &[u8], longest_side: usize) -> Result<Pixels, String> {
    let damaged = |error| damaged("JPEG", &error);
    let header = jpeg::header(bytes).map_err(damaged)?;
    check_size(header.size, longest_side)?;
    let samples = jpeg::samples(bytes, &header).map_err(damaged)?;
    upright(header.size, &samples, header.exif.as_deref())
}

fn damaged(format: &str, error: &dyn std::fmt::Display) -> String {
    format!("the {format} is damaged or cut short ({})", error.to_string().trim().trim_matches('"'))
}

fn check_size((width, height): (usize, usize), longest_side: usize) -> Result<(), String> {
    if width == 0 || height == 0 {
        return Err("it has no pixels".to_owned());
    }
    let limit = if width.max(height) > longest_side {
        format!("the device takes {longest_side} a side")
    } else if width.saturating_mul(height) > MOST_PIXELS {
        format!("the limit is {MOST_PIXELS} in all")
    } else {
        return Ok(());
    };
    Err(format!("it has {width} × {height} pixels, and {limit}"))
}

fn upright(
    (width, height): (usize, usize),
    samples: &[u8],
    exif: Option<&[u8]>,
) -> Result<Pixels, String> {
    let rgba = match [1, 2, 3, 4].into_iter().find(|each| each * width * height == samples.len()) {
        Some(1) => samples.iter().map(|&grey| [grey, grey, grey, 255]).collect(),
        Some(2) => samples.as_chunks().0.iter().map(|&[v, alpha]| [v, v, v, alpha]).collect(),
        Some(3) => samples.as_chunks().0.iter().map(|&[r, g, b]| [r, g, b, 255]).collect(),
        Some(_) => samples.as_chunks().0.to_vec(),
        None => return Err("its pixels do not fill its size".to_owned()),
    };
    Ok(orientation::apply(Pixels { width, height, rgba }, exif.unwrap_or_default()))
}
