//! From edits of a file's decoded text to edits of its own bytes.

use super::{Checked, Replacement};
use crate::{Diagnostic, SourceFile};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// With any bytes of a legacy code page.
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
}

impl Encoding {
    const ALL: [Self; 5] = [Self::Utf8, Self::Utf16Le, Self::Utf16Be, Self::Utf32Le, Self::Utf32Be];

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32Le => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            Self::Utf32Be => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        }
    }

    /// For each offset in `text`, that in `bytes`. `None` if this is not their encoding.
    fn offsets(self, text: &str, bytes: &[u8]) -> Option<Vec<usize>> {
        let (mark, unit) = (self.encode("\u{feff}"), self.encode(" ").len());
        let line_ends = ["\r\r\n", "\r\n", "\r", "\n"].map(|end| self.encode(end));
        let (mut offsets, mut at) = (Vec::with_capacity(text.len()), 0);
        while bytes[at..].starts_with(&mark) {
            at += mark.len();
        }
        for c in text.chars() {
            offsets.extend(std::iter::repeat_n(at, c.len_utf8()));
            let (rest, own) = (bytes.get(at..)?, self.encode(c.encode_utf8(&mut [0; 4])));
            at += match c {
                // Decoding may have added the last one.
                '\n' if offsets.len() == text.len() => 0,
                '\n' => line_ends.iter().find(|end| rest.starts_with(end))?.len(),
                _ if rest.starts_with(&own) => own.len(),
                _ if c == char::REPLACEMENT_CHARACTER || (self == Self::Utf8 && !c.is_ascii()) => {
                    unit
                }
                _ => return None,
            };
        }
        Some(offsets)
    }
}

/// `bytes`, which decode to `file`, with nothing changed but the `replacements`.
pub(super) fn replace(
    bytes: &[u8],
    file: &SourceFile,
    mut replacements: Vec<Replacement>,
) -> Checked<Vec<u8>> {
    let refusal = |reason: &str| Diagnostic::unplaced(format!("`{}` {reason}", file.name));
    let unencodable = || {
        refusal("has an encoding in which the new text cannot be written")
            .help("save the file as UTF-8")
    };
    let known = Encoding::ALL.into_iter().find_map(|it| Some((it, it.offsets(&file.text, bytes)?)));
    let (encoding, offsets) = known.ok_or_else(unencodable)?;
    replacements.sort_by_key(|it| it.range.start);
    let (mut edited, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for Replacement { range, text } in replacements {
        if file.has_guessed_encoding && !text.is_ascii() {
            return Err(unencodable().into());
        }
        let places = offsets.get(range.start).zip(offsets.get(range.end));
        let kept = places.and_then(|(&start, &end)| Some((bytes.get(copied..start)?, end)));
        let (kept, end) = kept.ok_or_else(|| refusal("has two defaults in one place"))?;
        edited.extend(kept);
        edited.extend(encoding.encode(&text));
        copied = end;
    }
    edited.extend(&bytes[copied..]);
    Ok(edited)
}
