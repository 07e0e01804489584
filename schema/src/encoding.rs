//! From a file's bytes to text with `\n` line ends.

/// What Windows-1252 has where Latin-1 has control codes.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

/// The text of a file.
#[derive(Debug)]
pub struct Decoded {
    /// Every line ends in `\n`.
    pub text: String,
    /// Whether it is not UTF-8, UTF-16 or UTF-32.
    pub is_legacy: bool,
}

/// Reads UTF-8, UTF-16 or UTF-32. A byte that is not UTF-8 counts as Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    decode_or(bytes, utf8_with_windows_1252)
}

/// Reads UTF-8, UTF-16 or UTF-32, and leaves any other file to `legacy`.
pub fn decode_or(bytes: &[u8], legacy: impl FnOnce(&[u8]) -> String) -> Decoded {
    let mut is_legacy = false;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] => wide(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => wide(bytes, u32::from_be_bytes),
        // With no mark, the zero half of the first character gives UTF-16 away: it is ASCII.
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes).map(str::to_owned).unwrap_or_else(|_| {
            is_legacy = true;
            legacy(bytes)
        }),
    };
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let mut text = if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    };
    if !text.ends_with('\n') {
        text.push('\n');
    }
    Decoded { text, is_legacy }
}

/// The character that a byte is in Windows-1252.
pub fn windows_1252(byte: u8) -> char {
    let position = usize::from(byte).checked_sub(0x80);
    position.and_then(|it| WINDOWS_1252.chars().nth(it)).unwrap_or(byte.into())
}

fn utf8_with_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(windows_1252));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
}

fn wide(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character = |&bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    bytes.as_chunks().0.iter().map(character).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let clean = "// “Café” …\nconst a = 1;\n";
        let marked = format!("\u{feff}{clean}");
        let saved = [
            marked.clone().into_bytes(),
            clean.replace('\n', "\r\n").into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.trim_end().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            b"// \x93Caf\xe9\x94 \x85\nconst a = 1;\n\x1a".to_vec(),
        ];
        for bytes in saved {
            assert_eq!(decode(&bytes).text, clean, "{bytes:?}");
        }
    }
}
