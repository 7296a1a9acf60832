//! Parts a line of a table into its cells.

use crate::syntax::parts::machine::marks::{Marks, marks};
use crate::syntax::parts::outline::Line;
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

/// The most bytes in a cell that has only marks.
const LONGEST_MARKS: usize = 40;
/// The most tokens before a bar that sets the states off from their moves, as in `-> * q0 |`.
const MOST_BEFORE_BAR: usize = 3;

/// How one table parts its cells.
#[derive(Clone, Copy)]
pub struct Layout {
    /// A space stands for any run of white space.
    separator: char,
    has_left_edge: bool,
    has_right_edge: bool,
}

impl Layout {
    /// The layout of a table with this separator, if `lines[row]` is one of its rows.
    pub fn new(separator: char, lines: &[Line<'_>], row: usize) -> Self {
        let is_ruled = separator == '|';
        let from_line_above = &lines[row.saturating_sub(1)..];
        Self {
            separator,
            has_left_edge: is_ruled && lines[row].text.starts_with('|'),
            has_right_edge: is_ruled
                && from_line_above.iter().all(|line| line.text.ends_with('|') || !line.text.contains('|')),
        }
    }

    pub fn is_spaced(self) -> bool {
        self.separator == ' '
    }

    pub fn cells<'t>(self, text: &'t Text<'_>, line: &Line<'t>) -> Vec<&'t str> {
        if self.is_spaced() {
            return spaced_cells(text, line.text);
        }
        let mut row = if self.separator == '\t' { line.padded } else { line.text };
        if self.has_left_edge {
            row = row.strip_prefix(self.separator).unwrap_or(row);
        }
        if self.has_right_edge {
            row = row.strip_suffix(self.separator).unwrap_or(row);
        }
        let cells = scan::split(row, Brackets::Group, |c| c == self.separator);
        cells.into_iter().map(|cell| self.content(cell.trim())).collect()
    }

    /// A cell without Markdown's bold or a spreadsheet's quotation marks.
    fn content(self, cell: &str) -> &str {
        if let Some(opened) = cell.strip_prefix("**")
            && let Some(bold) = opened.strip_suffix("**")
        {
            return bold;
        }
        // The quotation marks of `"+"` are the author's, and make the mark a symbol.
        let may_be_quoted_mark =
            cell.len() <= "\"+\"".len() && !cell.contains(char::is_alphanumeric) && !matches!(cell, "\"\"" | "\"-\"");
        if matches!(self.separator, ',' | ';' | '\t') && !may_be_quoted_mark {
            return scan::enclosed(cell, '"', '"').unwrap_or(cell);
        }
        cell
    }
}

pub fn is_only_marks(cell: &str) -> bool {
    cell.len() <= LONGEST_MARKS && marks(cell, Marks::Usual).name.is_empty()
}

/// Cells parted by spaces, where `-> * q0`, `q0 (start)`, `A = {p}` and `q0, q1` are still one cell each.
fn spaced_cells<'t>(text: &'t Text<'_>, line: &'t str) -> Vec<&'t str> {
    let mut tokens = scan::split(line, Brackets::Group, char::is_whitespace);
    tokens.retain(|token| !token.is_empty());
    // One bar may set the states off from their moves.
    if let Some(bar) = tokens.iter().take(MOST_BEFORE_BAR + 1).position(|&token| token == "|")
        && bar + 2 < tokens.len()
    {
        tokens.remove(bar);
    }
    let mut cells: Vec<&str> = Vec::new();
    for token in tokens {
        let goes_on = continues_last_cell(&cells, token);
        match cells.last_mut() {
            Some(last) if goes_on => *last = text.between(last, token),
            _ => cells.push(token),
        }
    }
    cells
}

fn continues_last_cell(cells: &[&str], token: &str) -> bool {
    match *cells {
        [head] if is_only_marks(head) => head != "*" || token.len() > 1 || token.starts_with(char::is_alphanumeric),
        [head] if is_only_marks(token) || token == "=" || head.ends_with('=') => true,
        [.., last] => last.len() > 1 && last.ends_with(','),
        [] => false,
    }
}
