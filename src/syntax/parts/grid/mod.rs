//! Finds a table's header and how its cells are parted: by spaces, bars, tabs, commas, semicolons or
//! `&`, which covers Markdown, CSV and TeX.
//!
//! Whether a text has such a grid decides whether it is read as a table at all.

mod headings;
mod layout;
mod search;

pub use headings::{is_accept_column, is_remark_column};
pub use search::{Grid, find};

use super::outline::{self, Line};
use super::reader::Reader;
use crate::syntax::text::Text;

pub fn without_headers<'t>(lines: &[Line<'t>]) -> Vec<Line<'t>> {
    lines.iter().filter(|line| !line.role.is_header()).copied().collect()
}

/// Whether a line of symbols stands over rows that fit it, marked or not.
pub fn is_table(reader: &Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> bool {
    let lines = without_headers(&outline::of_automaton(reader, lines));
    let Some(grid) = find(reader, text, &lines) else { return false };
    if grid.lacks_symbols(reader) {
        return false;
    }
    let rows = &lines[grid.header + 1..];
    if !rows.iter().any(|row| is_row(&grid, &grid.layout.cells(text, row))) {
        return false;
    }
    // States that are numbered may happen to spell words over `0` and `1`. Otherwise words are no table.
    let is_numbered = rows.len() > 1 && rows.iter().all(|row| !row.text.contains(char::is_alphabetic));
    is_numbered || !rows.iter().all(|row| are_words(reader, &grid.layout.cells(text, row)))
}

fn is_row(grid: &Grid<'_>, cells: &[&str]) -> bool {
    if cells.len() < grid.width() {
        return false;
    }
    // A regex that is broken after its bars has operators among its cells.
    !cells[grid.lead..].iter().any(|cell| cell.ends_with(['*', '+']))
}

fn are_words(reader: &Reader<'_>, cells: &[&str]) -> bool {
    cells.iter().all(|cell| cell.is_empty() || reader.spells(cell))
}
