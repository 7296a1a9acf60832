//! Text that remembers where in its file each part came from.
//!
//! Readers work on text that has been tidied or unescaped. They hand any slice of it to
//! [`Text::span`], and get the place in the file as its author sees it.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::edit::Edit;
use crate::model::Span;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text<'a> {
    string: Cow<'a, str>,
    /// In order; each runs to the start of the next.
    pieces: SmallVec<[Piece; 1]>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    at: usize,
    source: Span,
    /// Whether it matches its source byte for byte.
    verbatim: bool,
}

impl<'a> Text<'a> {
    /// The whole of a file.
    pub fn whole(text: &'a str) -> Self {
        Self { string: text.into(), pieces: smallvec![Piece { at: 0, source: (0..text.len()).into(), verbatim: true }] }
    }

    /// Text of which every part points at all of `source`.
    pub fn opaque(text: &str, source: Span) -> Self {
        let mut opaque = Self::default();
        opaque.push(text, source);
        opaque
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// Where `slice`, which must be borrowed from this text, lies in it.
    pub fn range(&self, slice: &str) -> Range<usize> {
        let start = slice.as_ptr().addr().wrapping_sub(self.string.as_ptr().addr());
        assert!(start <= self.string.len(), "the slice is not part of this text");
        start..start + slice.len()
    }

    #[inline]
    pub fn span(&self, slice: &str) -> Span {
        self.span_at(self.range(slice))
    }

    #[inline]
    pub fn span_at(&self, range: Range<usize>) -> Span {
        // Most texts are one untouched stretch of their file, and need no search.
        if let [Piece { at: 0, source, verbatim: true }] = self.pieces[..] {
            let origin = source.range().start;
            return (origin + range.start..origin + range.end).into();
        }
        self.span_across(range)
    }

    /// A piece that is not verbatim counts whole, however little of it is in `range`.
    fn span_across(&self, range: Range<usize>) -> Span {
        let last_byte = range.end.saturating_sub(1).max(range.start);
        let Some(first) = self.piece_at(range.start) else { return Span::NONE };
        let Some(last) = self.piece_at(last_byte) else { return Span::NONE };
        let start = first.source.range().start + if first.verbatim { range.start - first.at } else { 0 };
        let end = if last.verbatim { last.source.range().start + range.end - last.at } else { last.source.range().end };
        (start..end).into()
    }

    fn piece_at(&self, at: usize) -> Option<Piece> {
        let begun = self.pieces.partition_point(|piece| piece.at <= at);
        self.pieces[..begun].last().copied()
    }

    /// The slice from the start of `first` to the end of `last`.
    pub fn between(&self, first: &str, last: &str) -> &str {
        &self.string[self.range(first).start..self.range(last).end]
    }

    /// A slice as a text of its own.
    pub fn part<'b>(&self, slice: &'b str) -> Text<'b> {
        Text { string: slice.into(), pieces: self.pieces_of(self.range(slice), 0).collect() }
    }

    /// The pieces that cover `range`, moved so that it begins at `new_start`.
    fn pieces_of(&self, range: Range<usize>, new_start: usize) -> impl Iterator<Item = Piece> {
        let first = self.pieces.partition_point(|piece| piece.at <= range.start).saturating_sub(1);
        // The second test keeps a piece for an empty range, so that it still has a place.
        let inside =
            self.pieces[first..].iter().take_while(move |piece| piece.at < range.end || piece.at <= range.start);
        inside.map(move |piece| {
            let cut = range.start.saturating_sub(piece.at);
            let Range { start, end } = piece.source.range();
            let source = if piece.verbatim { (start + cut..end).into() } else { piece.source };
            Piece { at: new_start + piece.at + cut - range.start, source, ..*piece }
        })
    }

    /// Appends text that stands for `source`.
    pub fn push(&mut self, text: &str, source: Span) {
        self.pieces.push(Piece { at: self.string.len(), source, verbatim: false });
        self.string.to_mut().push_str(text);
    }

    /// Appends a slice of another text, keeping its places.
    pub fn copy(&mut self, from: &Text<'_>, slice: &str) {
        self.pieces.extend(from.pieces_of(from.range(slice), self.string.len()));
        self.string.to_mut().push_str(slice);
    }

    /// Edits the text from left to right. `edit` sees what lies before and after each place.
    pub fn rewrite(&self, mut edit: impl FnMut(&str, &str) -> Edit) -> Text<'static> {
        let all = self.as_str();
        let mut edited = Text::default();
        let mut copied = 0;
        let mut at = 0;
        while let Some(next) = all[at..].chars().next() {
            let (len, replacement) = edit(&all[..at], &all[at..]).unwrap_or((next.len_utf8(), None));
            if let Some(replacement) = replacement {
                edited.copy(self, &all[copied..at]);
                edited.push(&replacement, self.span_at(at..at + len));
                copied = at + len;
            }
            at += len;
        }
        edited.copy(self, &all[copied..]);
        edited
    }
}
