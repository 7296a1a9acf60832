//! One change to a text.

use std::ops::Range;

use crate::model::Span;

/// Some bytes of the text, and what replaces them.
pub struct Splice {
    range: Range<usize>,
    replacement: String,
}

impl Splice {
    pub fn replace(range: Range<usize>, replacement: impl Into<String>) -> Self {
        Self { range, replacement: replacement.into() }
    }

    pub fn delete(range: Range<usize>) -> Self {
        Self::replace(range, "")
    }

    pub fn insert_after(span: Span, addition: String) -> Self {
        let end = span.range().end;
        Self::replace(end..end, addition)
    }

    /// `None` if the range is no place in `text`.
    pub fn applied_to(&self, text: &str) -> Option<String> {
        let before = text.get(..self.range.start)?;
        let after = text.get(self.range.end..)?;
        Some([before, &self.replacement, after].concat())
    }
}

/// The whole lines that `span` lies in, with the last line end.
pub fn lines_of(text: &str, span: Span) -> Range<usize> {
    let start = text.floor_char_boundary(span.range().start);
    let end = text.floor_char_boundary(span.range().end);
    let first_line_start = match text[..start].rfind('\n') {
        Some(newline) => newline + 1,
        None => 0,
    };
    let last_line_end = match text[end..].find('\n') {
        Some(offset) => end + offset + 1,
        None => text.len(),
    };
    first_line_start..last_line_end
}
