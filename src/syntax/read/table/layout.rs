//! How a table's cells are parted: by spaces, bars, tabs, commas, semicolons or `&`, which covers
//! Markdown, CSV and TeX.

use crate::syntax::parts::machine::marks::{Marks, marks};
use crate::syntax::parts::outline::Line;
use crate::syntax::text::{Text, scan};

/// In the order tried; a space stands for any run of white space.
pub const SEPARATORS: [char; 6] = ['|', '&', '\t', ';', ',', ' '];

/// The most bytes in a cell that holds only marks.
const LONGEST_MARKS: usize = 40;
/// The most tokens before the bar in a row such as `-> * q0 | q1 q2`.
const MOST_TOKENS_BEFORE_BAR: usize = 3;

/// How one table parts its cells.
#[derive(Clone, Copy)]
pub struct Layout {
    separator: char,
    /// Whether a separator at the start of a line is the table's border, and follows no empty cell.
    has_left_border: bool,
    has_right_border: bool,
}

impl Layout {
    /// The layout that the line `row` would have with this separator.
    pub fn of(lines: &[Line<'_>], row: usize, separator: char) -> Self {
        if separator != '|' {
            return Self { separator, has_left_border: false, has_right_border: false };
        }
        // A bar at the end of one row may follow its last cell or precede an empty one, so the others must agree.
        let nearby = &lines[row.saturating_sub(1)..];
        Self {
            separator,
            has_left_border: lines[row].text.starts_with('|'),
            has_right_border: nearby.iter().all(|line| line.text.ends_with('|') || !line.text.contains('|')),
        }
    }

    pub fn is_spaced(self) -> bool {
        self.separator == ' '
    }

    pub fn cells<'t>(self, text: &'t Text<'_>, line: &Line<'t>) -> Vec<&'t str> {
        if self.is_spaced() {
            return spaced_cells(text, line.text);
        }
        let mut inside = if self.separator == '\t' { line.padded } else { line.text };
        if self.has_left_border {
            inside = inside.strip_prefix(self.separator).unwrap_or(inside);
        }
        if self.has_right_border {
            inside = inside.strip_suffix(self.separator).unwrap_or(inside);
        }
        let cells = scan::split(inside, true, |c| c == self.separator);
        cells.into_iter().map(|cell| self.content(cell.trim())).collect()
    }

    /// A cell without Markdown's bold or a spreadsheet's quotes.
    fn content(self, cell: &str) -> &str {
        if let Some(rest) = cell.strip_prefix("**")
            && let Some(bold) = rest.strip_suffix("**")
        {
            return bold;
        }
        let is_spreadsheet = matches!(self.separator, ',' | ';' | '\t');
        if is_spreadsheet && let Some(quoted) = scan::enclosed(cell, '"', '"') {
            // A lone mark such as `","` needs its quotes to be a symbol, but `-` only says that there is no move.
            let is_lone_mark = quoted.len() == 1 && !quoted.contains(char::is_alphanumeric) && quoted != "-";
            if !is_lone_mark {
                return quoted;
            }
        }
        cell
    }
}

/// Whether a cell has marks such as `->` and `*`, or nothing, but no name.
pub fn is_only_marks(cell: &str) -> bool {
    cell.len() <= LONGEST_MARKS && marks(cell, Marks::Usual).name.is_empty()
}

/// Cells parted by spaces, where `-> * q0`, `q0 (start)`, `A = {p}` and `q0, q1` are still one cell each.
fn spaced_cells<'t>(text: &'t Text<'_>, line: &'t str) -> Vec<&'t str> {
    let mut tokens = scan::split(line, true, char::is_whitespace);
    tokens.retain(|token| !token.is_empty());
    // One bar may set the states off from their moves.
    if let Some(bar) = tokens.iter().take(MOST_TOKENS_BEFORE_BAR + 1).position(|&token| token == "|")
        && bar + 2 < tokens.len()
    {
        tokens.remove(bar);
    }
    let mut cells: Vec<&str> = Vec::new();
    for token in tokens {
        if continues_last_cell(&cells, token)
            && let Some(last) = cells.last_mut()
        {
            *last = text.between(last, token);
        } else {
            cells.push(token);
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
