//! Files as text, and places in them.

mod code_page;
mod mapped;

use std::{
    fmt,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

pub use code_page::CodePage;
pub(crate) use mapped::MappedText;
use tweakgen_schema::{
    encoding::{Decoded, decode, decode_or},
    path::canonical,
};

/// A decoded file.
pub struct SourceFile {
    /// Where it was read.
    pub path: PathBuf,
    /// Its name in messages: relative to the package where it lies inside, with `/` between folders.
    pub name: String,
    /// Its text. Every line ends in `\n`.
    pub text: String,
    line_starts: Vec<usize>,
    pub(crate) decoding: Decoding,
    /// What its text is.
    pub origin: FileOrigin,
}

/// How the bytes of a [`SourceFile`] became its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decoding {
    Unicode,
    /// As UTF-8 where they are valid, and as Windows-1252 elsewhere.
    Guessed {
        /// Whether more than ASCII was valid, which may be by chance.
        has_utf8: bool,
    },
    Named(CodePage),
}

/// What the text of a [`SourceFile`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileOrigin {
    /// All of a file.
    Disk,
    /// A string in a Rust file, with blanks before it.
    Excerpt,
    /// Rust's structs in WGSL. There is no such file.
    RustStructs,
}

impl SourceFile {
    /// `text` as a file of its own, with the lines and columns that it has at `offset` in this one.
    #[cfg(feature = "rust")]
    pub(crate) fn excerpt(&self, offset: usize, text: &str) -> Arc<Self> {
        let blanks: String = self.text[..offset]
            .bytes()
            .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
            .collect();
        let text = blanks + text + "\n";
        let line_starts = self
            .line_starts
            .iter()
            .copied()
            .filter(|&start| start < text.len())
            .chain([text.len()])
            .collect();
        Arc::new(Self {
            path: self.path.clone(),
            name: self.name.clone(),
            text,
            line_starts,
            decoding: Decoding::Unicode,
            origin: FileOrigin::Excerpt,
        })
    }

    /// Decodes `bytes`, in whatever encoding and with whatever line ends they have.
    pub fn new(path: PathBuf, name: String, bytes: &[u8]) -> Arc<Self> {
        Self::with_code_page(path, name, bytes, None)
    }

    /// Like [`Self::new`], with the code page that `bytes` are in if they are not Unicode.
    pub(crate) fn with_code_page(
        path: PathBuf,
        name: String,
        bytes: &[u8],
        code_page: Option<CodePage>,
    ) -> Arc<Self> {
        // A byte-order mark says that the file is UTF-8, even if it is damaged.
        let code_page = code_page.filter(|_| !bytes.starts_with("\u{feff}".as_bytes()));
        let Decoded { text, is_legacy } = match code_page {
            Some(code_page) => decode_or(bytes, |bytes| code_page.decode(bytes)),
            None => decode(bytes),
        };
        let decoding = match code_page {
            _ if !is_legacy => Decoding::Unicode,
            Some(code_page) => Decoding::Named(code_page),
            None => Decoding::Guessed {
                has_utf8: bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()),
            },
        };
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Arc::new(Self { path, name, text, line_starts, decoding, origin: FileOrigin::Disk })
    }

    /// A name that is the same in every checkout, for generated code.
    pub fn portable_name(&self) -> &str {
        if Path::new(&self.name).is_absolute() {
            self.name.rsplit('/').next().unwrap_or_default()
        } else {
            &self.name
        }
    }

    /// The folder in which it was read.
    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The folder in which it really lies, if it was read through a symbolic link.
    pub(crate) fn folder_of_link_target(&self) -> Option<PathBuf> {
        if !self.path.is_symlink() {
            return None;
        }
        Some(canonical(&self.path).ok()?.parent()?.to_owned())
    }

    /// The place of a range of bytes, narrowed to whole characters of the text.
    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        // The place after the last line end would be a line that no editor shows.
        let start = self.text.floor_char_boundary(range.start.min(self.text.len() - 1));
        Span {
            file: self.clone(),
            range: start..self.text.floor_char_boundary(range.end).max(start),
        }
    }

    /// The bytes of a line with its end. Lines count from 0, and one past the last is empty.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let start_of = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start_of(line)..start_of(line + 1)
    }

    pub(crate) fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }
}

impl fmt::Debug for SourceFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// A place in a file.
#[derive(Clone, Debug)]
pub struct Span {
    /// The file.
    pub file: Arc<SourceFile>,
    /// Bytes of its text.
    pub range: Range<usize>,
}

impl Span {
    /// The line of its start, from 1.
    pub fn line(&self) -> usize {
        self.file.line_index(self.range.start) + 1
    }

    /// The column of its start in characters, from 1.
    pub fn column(&self) -> usize {
        self.file.text[self.file.line_starts[self.line() - 1]..self.range.start].chars().count() + 1
    }

    /// The text that it covers.
    pub fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    /// The bytes in the longest line that it touches.
    pub(crate) fn longest_line(&self) -> usize {
        let lines = self.file.line_starts[self.line() - 1..].windows(2);
        lines
            .take_while(|line| line[0] <= self.range.end)
            .map(|line| line[1] - line[0])
            .max()
            .unwrap_or(0)
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file) && self.range == other.range
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.name, self.line(), self.column())
    }
}
