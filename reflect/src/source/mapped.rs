//! Text put together from several files, which knows where each part came from.

use std::{ops::Range, sync::Arc};

use super::{SourceFile, Span};

pub(crate) struct MappedText {
    pub text: String,
    root: Arc<SourceFile>,
    /// In the order of their starts.
    pieces: Vec<Piece>,
}

struct Piece {
    start: usize,
    origin: Span,
    /// Whether it is a copy of its origin, so that places inside it map one to one.
    verbatim: bool,
}

impl MappedText {
    /// Empty text. A place that no piece covers is reported at the start of `root`.
    pub fn new(root: &Arc<SourceFile>) -> Self {
        Self { text: String::new(), root: root.clone(), pieces: Vec::new() }
    }

    /// The whole of one file.
    pub fn of(file: &Arc<SourceFile>) -> Self {
        let mut mapped = Self::new(file);
        mapped.copy(file.span(0..file.text.len()));
        mapped
    }

    /// Appends the text at `origin`.
    pub fn copy(&mut self, origin: Span) {
        let start = self.text.len();
        self.text.push_str(origin.text());
        self.pieces.push(Piece { start, origin, verbatim: true });
    }

    /// Appends `text`, which stands for what is at `origin`.
    pub fn substitute(&mut self, text: &str, origin: Span) {
        self.pieces.push(Piece { start: self.text.len(), origin, verbatim: false });
        self.text.push_str(text);
    }

    /// Empty text with the same root.
    pub fn emptied(&self) -> Self {
        Self::new(&self.root)
    }

    /// Appends a range of `other`, with its origins.
    pub fn append(&mut self, other: &Self, range: Range<usize>) {
        let first = other.pieces.partition_point(|piece| piece.start <= range.start);
        let pieces = other.pieces[first.saturating_sub(1)..].iter();
        for piece in pieces.take_while(|piece| piece.start < range.end) {
            let mut origin = piece.origin.clone();
            if piece.verbatim {
                let cut = range.start.saturating_sub(piece.start);
                origin.range.start = (origin.range.start + cut).min(origin.range.end);
            }
            let start = self.text.len() + piece.start.saturating_sub(range.start);
            self.pieces.push(Piece { start, origin, verbatim: piece.verbatim });
        }
        self.text.push_str(&other.text[range]);
    }

    /// Appends all of `other` but the `dropped` ranges, which are in order.
    #[cfg(feature = "wgsl")]
    pub fn append_without(
        &mut self,
        other: &Self,
        dropped: impl IntoIterator<Item = Range<usize>>,
    ) {
        let mut copied = 0;
        for range in dropped {
            self.append(other, copied..range.start);
            copied = range.end;
        }
        self.append(other, copied..other.text.len());
    }

    /// Where a range of this text came from. One that runs on into another file is cut short.
    pub fn locate(&self, range: Range<usize>) -> Span {
        let Some(first) = self.piece_at(range.start) else { return self.root.span(0..0) };
        let last = self.piece_at(range.end.saturating_sub(1).max(range.start)).unwrap_or(first);
        let inside = |piece: &Piece, offset: usize| {
            piece.verbatim.then(|| {
                (piece.origin.range.start + offset - piece.start).min(piece.origin.range.end)
            })
        };
        let start = inside(first, range.start).unwrap_or(first.origin.range.start);
        let end = if Arc::ptr_eq(&first.origin.file, &last.origin.file) {
            inside(last, range.end.max(range.start)).unwrap_or(last.origin.range.end)
        } else {
            first.origin.range.end
        };
        first.origin.file.span(start..end)
    }

    fn piece_at(&self, offset: usize) -> Option<&Piece> {
        self.pieces[..self.pieces.partition_point(|piece| piece.start <= offset)].last()
    }
}
