//! Files' text, and places in it.

use std::ops::Range;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// For things that Nerode made itself.
    pub const NONE: Self = Self { start: u32::MAX, end: u32::MAX };

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The smallest span that holds both.
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::NONE, only) | (only, Self::NONE) => only,
            _ => Self { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        match (u32::try_from(range.start), u32::try_from(range.end)) {
            (Ok(start), Ok(end)) => Self { start, end: end.max(start) },
            _ => Self::NONE,
        }
    }
}

/// A decoded file, with `\n` for every kind of line end.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
}

/// A span with as much of its line as is needed to show it, so that results can outlive files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub excerpt: String,
    /// The span's bytes within `excerpt`.
    pub within: Range<usize>,
}

/// The bytes of a long line that are kept on each side of a span, and of the span itself.
const CONTEXT: usize = 80;

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// Where `span` starts. A span over several lines is cut to its first.
    pub fn place(&self, span: Span) -> Option<Place> {
        if span == Span::NONE {
            return None;
        }
        let text = &self.text;
        let start = text.floor_char_boundary(span.range().start);
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.ceil_char_boundary(span.range().end.min(start + CONTEXT)).min(line_end);
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line_start);
        let to = text.ceil_char_boundary(end + CONTEXT).min(line_end);
        let lead = if from > line_start { "…" } else { "" };
        let tail = if to < line_end { "…" } else { "" };
        Some(Place {
            line: 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..line_start]).count(),
            column: 1 + text[line_start..start].chars().count(),
            excerpt: format!("{lead}{}{tail}", &text[from..to]),
            within: lead.len() + start - from..lead.len() + end - from,
        })
    }
}
