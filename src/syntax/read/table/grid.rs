//! Finds a table's header and layout: each way to part a sample row is tried against each line above it.

use super::heading;
use super::layout::{Layout, SEPARATORS, is_only_marks};
use crate::syntax::parts::label;
use crate::syntax::parts::outline::{Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, scan};

/// How many of the last lines are tried as rows, where none is marked as the start state's.
const LAST_LINES_TRIED: usize = 3;
/// How far down the text the header is sought.
const LINES_SEARCHED: usize = 50;
/// `->` and `*` may each have a cell to themselves.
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
        self.symbols.iter().filter(|cell| !heading::is_expected(reader, cell)).count()
    }

    /// A title can have as many words as the table has columns, but they are not symbols.
    pub fn lacks_symbols(&self, reader: &Reader<'_>) -> bool {
        self.strays(reader) * 2 >= self.symbols.len()
    }
}

/// The grid whose header is most plainly a list of symbols; of equals, the first that is tried.
pub fn find<'t>(reader: &Reader<'_>, text: &'t Text<'_>, lines: &[Line<'t>]) -> Option<Grid<'t>> {
    let mut grids = Vec::new();
    for row in sample_rows(lines) {
        for separator in SEPARATORS {
            let layout = Layout::of(lines, row, separator);
            let Some(sample) = Sample::of(text, layout, &lines[row]) else { continue };
            for (header, line) in lines[..row].iter().enumerate().take(LINES_SEARCHED) {
                let cells = sample.header_cells(reader, text, line);
                sample.add_grids(reader, header, &cells, &mut grids);
            }
        }
    }
    grids.into_iter().min_by_key(|grid| (grid.lacks_symbols(reader), grid.strays(reader) > 0))
}

/// The start state's row is surely a row. Otherwise the last line is, unless it is a remark.
fn sample_rows(lines: &[Line<'_>]) -> Vec<usize> {
    match lines.iter().position(|line| line.role == Role::StartRow) {
        Some(start_row) => vec![start_row],
        None => (1..lines.len()).rev().take(LAST_LINES_TRIED).collect(),
    }
}

/// What one row, parted in one way, shows of the table.
struct Sample {
    layout: Layout,
    lead: usize,
    /// A spreadsheet may have saved empty columns after the last, so their number is known only within bounds.
    fewest_columns: usize,
    most_columns: usize,
}

impl Sample {
    fn of(text: &Text<'_>, layout: Layout, row: &Line<'_>) -> Option<Self> {
        let cells = layout.cells(text, row);
        let lead = 1 + cells.iter().take(MOST_CELLS_OF_MARKS).take_while(|cell| is_only_marks(cell)).count();
        let most_columns = cells.len().checked_sub(lead)?;
        let blanks = cells[lead..].iter().rev().take_while(|cell| cell.is_empty()).count();
        Some(Self { layout, lead, fewest_columns: most_columns - blanks, most_columns })
    }

    /// The cells that `line` would have as the header, without any empty ones at its end.
    fn header_cells<'t>(&self, reader: &Reader<'_>, text: &'t Text<'_>, line: &Line<'t>) -> Vec<&'t str> {
        let mut cells = if self.layout.is_spaced() {
            spaced_header(reader, line.text, self.most_columns)
        } else {
            self.layout.cells(text, line)
        };
        while cells.last() == Some(&"") {
            cells.pop();
        }
        cells
    }

    /// Adds a grid for each way in which `cells`, those of the line `header`, can stand over this row.
    fn add_grids<'t>(&self, reader: &Reader<'_>, header: usize, cells: &[&'t str], grids: &mut Vec<Grid<'t>>) {
        // One cell is no sign of the separator.
        if !self.layout.is_spaced() && cells.len() == 1 {
            return;
        }
        // The corner is the cells over the marks and names, which a header may leave out.
        for corner in (0..=self.lead.min(cells.len())).rev() {
            let columns = cells.len() - corner;
            if columns == 0 || !(self.fewest_columns..=self.most_columns).contains(&columns) {
                continue;
            }
            // A corner is no symbol, unless the header has a cell for every one of the row's.
            let hides_symbol = corner > 0 && columns < self.most_columns && label::is_label(reader, cells[corner - 1]);
            let symbols: Vec<&str> = cells[corner..].iter().map(|cell| heading::of_cell(reader, cell)).collect();
            if !hides_symbol && symbols.iter().all(|symbol| heading::is_possible(reader, symbol)) {
                grids.push(Grid { layout: self.layout, header, symbols, lead: self.lead });
            }
        }
    }
}

/// A header parted by spaces has no marks, so `*` and `>` are symbols in it.
fn spaced_header<'t>(reader: &Reader<'_>, line: &'t str, columns: usize) -> Vec<&'t str> {
    let has_calls = !reader.claims("(") && line.contains(',');
    let mut cells = scan::split(line, has_calls, char::is_whitespace);
    cells.retain(|cell| !cell.is_empty());
    // A bar that is one cell too many sets the corner off from the symbols.
    if cells.len() > columns
        && let Some(bar) = cells.iter().take(2).position(|&cell| cell == "|")
    {
        cells.remove(bar);
    }
    // `Present state  Input 0  Input 1` has more words than cells.
    if cells.len() > columns + 1 && reader.options.closed && reader.claims(cells[cells.len() - 1]) {
        cells.retain(|cell| label::is_label(reader, heading::of_cell(reader, cell)));
    }
    cells
}
