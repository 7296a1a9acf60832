//! Tries each separator on a line that is likely to be a row, and each line above that as the header.

use super::headings::{heading, is_expected, may_head_column, spaced_header};
use super::layout::{Layout, is_only_marks};
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline::{Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::Text;

/// In the order tried; a space stands for any run of white space.
const SEPARATORS: [char; 6] = ['|', '&', '\t', ';', ',', ' '];
/// How many of the last lines are tried as a row, where none has the start state's arrow.
const LAST_LINES: usize = 3;
/// How many of the first lines are tried as the header.
const FIRST_LINES: usize = 50;
/// The marks for starting and for accepting may each have a cell of their own.
const MOST_CELLS_OF_MARKS: usize = 2;

/// Where the header is, and how the table is laid out.
pub struct Grid<'t> {
    pub layout: Layout,
    pub header: usize,
    /// For each column, what it reads, or the word that heads it.
    pub symbols: Vec<&'t str>,
    /// How many cells of a row hold its marks and its name.
    pub lead: usize,
}

impl Grid<'_> {
    /// How many cells a row has.
    pub fn width(&self) -> usize {
        self.lead + self.symbols.len()
    }

    /// How many of its headings are not symbols.
    fn strays(&self, reader: &Reader<'_>) -> usize {
        self.symbols.iter().filter(|heading| !is_expected(reader, heading)).count()
    }

    /// A title can have as many words as the table has columns, but they are not symbols.
    pub fn lacks_symbols(&self, reader: &Reader<'_>) -> bool {
        self.strays(reader) * 2 >= self.symbols.len()
    }
}

/// The grid whose header is most plainly a list of symbols. Of equals, it is the first that was tried.
pub fn find<'t>(reader: &Reader<'_>, text: &'t Text<'_>, lines: &[Line<'t>]) -> Option<Grid<'t>> {
    let mut grids = Vec::new();
    for row in likely_rows(lines) {
        for separator in SEPARATORS {
            let layout = Layout::new(separator, lines, row);
            grids.extend(grids_over(reader, text, lines, row, layout));
        }
    }
    grids.into_iter().min_by_key(|grid| (grid.lacks_symbols(reader), grid.strays(reader) > 0))
}

/// The start state's row is surely one. Otherwise the last line is, unless it is a remark.
fn likely_rows(lines: &[Line<'_>]) -> Vec<usize> {
    match lines.iter().position(|line| line.role == Role::StartRow) {
        Some(start_row) => vec![start_row],
        None => (1..lines.len()).rev().take(LAST_LINES).collect(),
    }
}

/// The grids that the line `row` could be a row of.
fn grids_over<'t>(
    reader: &Reader<'_>,
    text: &'t Text<'_>,
    lines: &[Line<'t>],
    row: usize,
    layout: Layout,
) -> Vec<Grid<'t>> {
    let Some(columns) = Columns::of_row(&layout.cells(text, &lines[row])) else { return Vec::new() };
    let mut grids = Vec::new();
    for (header, line) in lines[..row].iter().enumerate().take(FIRST_LINES) {
        let mut cells =
            if layout.is_spaced() { spaced_header(reader, line.text, columns.most) } else { layout.cells(text, line) };
        while cells.last() == Some(&"") {
            cells.pop();
        }
        // Any line at all is one cell, under a separator that it lacks.
        if !layout.is_spaced() && cells.len() == 1 {
            continue;
        }
        for corner in (0..=columns.lead.min(cells.len())).rev() {
            if let Some(symbols) = columns.headings(reader, &cells, corner) {
                grids.push(Grid { layout, header, symbols, lead: columns.lead });
            }
        }
    }
    grids
}

/// What one row shows of a table's columns.
struct Columns {
    lead: usize,
    /// How many there are after the lead. A spreadsheet may have saved empty ones after the last.
    fewest: usize,
    most: usize,
}

impl Columns {
    fn of_row(cells: &[&str]) -> Option<Self> {
        let lead = 1 + cells.iter().take(MOST_CELLS_OF_MARKS).take_while(|cell| is_only_marks(cell)).count();
        let moves = cells.get(lead..)?;
        let blanks = moves.iter().rev().take_while(|cell| cell.is_empty()).count();
        Some(Self { lead, fewest: moves.len() - blanks, most: moves.len() })
    }

    /// Their headings, if `header` fits them once its first `corner` cells are set aside.
    fn headings<'t>(&self, reader: &Reader<'_>, header: &[&'t str], corner: usize) -> Option<Vec<&'t str>> {
        let width = header.len() - corner;
        if width == 0 || !(self.fewest..=self.most).contains(&width) {
            return None;
        }
        // A corner is no symbol, unless the header has a cell for every one of the row's.
        if corner > 0 && width < self.most && is_label(reader, header[corner - 1]) {
            return None;
        }
        let headings: Vec<&str> = header[corner..].iter().map(|cell| heading(reader, cell)).collect();
        if headings.iter().all(|heading| may_head_column(reader, heading)) { Some(headings) } else { None }
    }
}
