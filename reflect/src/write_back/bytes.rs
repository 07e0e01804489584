//! From edits of a file's decoded text to edits of its own bytes.

use crate::{CodePage, Diagnostic, SourceFile, diagnostic::Fallible, source::Decoding};

/// New text for a range of a file's decoded text.
pub(super) struct Replacement {
    pub range: std::ops::Range<usize>,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// With any bytes of a code page that was guessed.
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
    Named(CodePage),
}

impl Encoding {
    const UNICODE: [Self; 5] =
        [Self::Utf8, Self::Utf16Le, Self::Utf16Be, Self::Utf32Le, Self::Utf32Be];

    fn encode(self, text: &str) -> Option<Vec<u8>> {
        Some(match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Utf32Le => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            Self::Utf32Be => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            Self::Named(code_page) => code_page.encode(text)?,
        })
    }

    /// How many of the first `bytes` were decoded to `c`.
    fn length_of(self, c: char, bytes: &[u8]) -> Option<usize> {
        let text = c.to_string();
        if let Self::Named(code_page) = self {
            // Some characters have two spellings, so encoding `c` would not do. The longest fit
            // counts, since half a character decodes as a damaged one does.
            let fits = |&length: &usize| code_page.decode(&bytes[..length]) == text;
            return (1..=bytes.len().min(4)).rfind(fits);
        }
        let own = self.encode(&text)?;
        if bytes.starts_with(&own) {
            return Some(own.len());
        }
        if c == char::REPLACEMENT_CHARACTER || (self == Self::Utf8 && !c.is_ascii()) {
            return Some(self.encode(" ")?.len());
        }
        None
    }

    /// For each offset in `text`, that in `bytes`. `None` if this is not their encoding.
    fn offsets(self, text: &str, bytes: &[u8]) -> Option<Vec<usize>> {
        let line_ends = ["\r\r\n", "\r\n", "\r", "\n"].map(|end| self.encode(end));
        let (mut offsets, mut at) = (Vec::with_capacity(text.len()), 0);
        if let Some(mark) = self.encode("\u{feff}") {
            while bytes[at..].starts_with(&mark) {
                at += mark.len();
            }
        }
        for c in text.chars() {
            offsets.extend(std::iter::repeat_n(at, c.len_utf8()));
            let rest = bytes.get(at..)?;
            at += match c {
                // Decoding may have added the last one.
                '\n' if offsets.len() == text.len() => 0,
                '\n' => line_ends.iter().flatten().find(|end| rest.starts_with(end))?.len(),
                _ => self.length_of(c, rest)?,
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
) -> Fallible<Vec<u8>> {
    let refusal = |reason: &str| Diagnostic::without_span(format!("`{}` {reason}", file.name));
    let unencodable = || {
        refusal("has an encoding in which the new text cannot be written")
            .help("save the file as UTF-8")
    };
    let candidates: &[_] = match file.decoding {
        Decoding::Named(code_page) => &[Encoding::Named(code_page)],
        Decoding::Unicode | Decoding::Guessed { .. } => &Encoding::UNICODE,
    };
    let known = candidates.iter().find_map(|&it| Some((it, it.offsets(&file.text, bytes)?)));
    let (encoding, offsets) = known.ok_or_else(unencodable)?;
    replacements.sort_by_key(|it| it.range.start);
    let (mut edited, mut copied) = (Vec::with_capacity(bytes.len()), 0);
    for Replacement { range, text } in replacements {
        if matches!(file.decoding, Decoding::Guessed { .. }) && !text.is_ascii() {
            return Err(unencodable().into());
        }
        let places = offsets.get(range.start).zip(offsets.get(range.end));
        let kept = places.and_then(|(&start, &end)| Some((bytes.get(copied..start)?, end)));
        let (kept, end) = kept.ok_or_else(|| refusal("has two defaults in one place"))?;
        edited.extend(kept);
        edited.extend(encoding.encode(&text).ok_or_else(unencodable)?);
        copied = end;
    }
    edited.extend(&bytes[copied..]);
    // What is left of the code page could be valid UTF-8 by chance, and would be read as that.
    if matches!(encoding, Encoding::Named(_))
        && str::from_utf8(&edited).is_ok_and(|it| !it.is_ascii())
    {
        return Err(unencodable().into());
    }
    Ok(edited)
}
