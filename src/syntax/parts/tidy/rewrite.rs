//! Edits a text place by place, with the line in view and quotations left alone.

use crate::syntax::parts::reader::Reader;
use crate::syntax::text::edit::keep;
use crate::syntax::text::{Edit, Text};

/// A longer line is shown as empty, since looking along it at every place would be quadratic.
const LONGEST_LINE: usize = 4000;

/// A place in a text that is being rewritten.
#[derive(Clone, Copy)]
pub struct Spot<'t> {
    pub at: usize,
    /// The whole line, trimmed.
    pub line: &'t str,
    /// The line up to here.
    pub before: &'t str,
    /// The text from here on.
    pub rest: &'t str,
}

impl<'t> Spot<'t> {
    /// The line from here on.
    pub fn after(self) -> &'t str {
        if self.line.is_empty() { "" } else { self.rest.lines().next().unwrap_or("") }
    }
}

/// As [`Text::rewrite`], but `edit` sees the line that it is in and the rest of the text, and no quotation.
pub fn rewrite_lines(text: &Text<'_>, reader: &Reader<'_>, mut edit: impl FnMut(Spot<'_>) -> Edit) -> Text<'static> {
    let all = text.as_str();
    let mut line = 0..0;
    text.rewrite(|before, rest| {
        let at = before.len();
        if at >= line.end {
            let end = match rest.find('\n') {
                Some(newline) => at + newline + 1,
                None => all.len(),
            };
            line = start_of_last_line(before)..end;
        }
        if let Some((_, len)) = quotation(reader, rest) {
            return keep(len);
        }
        if line.len() > LONGEST_LINE {
            return edit(Spot { at, line: "", before: "", rest });
        }
        edit(Spot { at, line: all[line.clone()].trim(), before: &all[line.start..at], rest })
    })
}

pub fn start_of_last_line(text: &str) -> usize {
    match text.rfind('\n') {
        Some(newline) => newline + 1,
        None => 0,
    }
}

/// The content and the length of the quotation that `text` starts with.
pub fn quotation(reader: &Reader<'_>, text: &str) -> Option<(String, usize)> {
    if !text.starts_with(['"', '\'']) {
        return None;
    }
    let (content, len) = reader.quotation(text)?;
    // Single quotes count only round one character, as they may be primes.
    if text.starts_with('\'') && content.chars().count() != 1 {
        return None;
    }
    Some((content, len))
}
