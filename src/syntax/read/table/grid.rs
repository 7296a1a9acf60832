//! Finds a table's header and how its cells are parted: by spaces, bars, tabs, commas, semicolons or
//! `&`, which covers Markdown, CSV and TeX.

use crate::syntax::parts::label;
use crate::syntax::parts::machine::marks::{Marks, marks};
use crate::syntax::parts::outline::{self, Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, scan};

/// In the order tried; a space stands for any run of white space.
const SEPARATORS: [char; 6] = ['|', '&', '\t', ';', ',', ' '];

/// How one table parts its cells.
#[derive(Clone, Copy)]
pub struct Layout {
    separator: char,
    /// Whether every line starts, and ends, with the separator.
    edges: (bool, bool),
}

/// Where the header is, and how the table is laid out.
pub struct Grid<'t> {
    pub layout: Layout,
    pub header: usize,
    /// For each column, what it reads, or the word that heads it.
    pub symbols: Vec<&'t str>,
    /// How many cells of a row hold its marks and its name.
    pub lead: usize,
}

impl Layout {
    pub fn cells<'t>(self, text: &'t Text<'_>, line: &Line<'t>) -> Vec<&'t str> {
        if self.separator == ' ' {
            return spaced_cells(text, line.text);
        }
        let whole = if self.separator == '\t' { line.padded } else { line.text };
        let whole = whole.strip_prefix(self.separator).filter(|_| self.edges.0).unwrap_or(whole);
        let whole = whole.strip_suffix(self.separator).filter(|_| self.edges.1).unwrap_or(whole);
        let undress = |cell: &'t str| {
            let bold = cell.strip_prefix("**").and_then(|cell| cell.strip_suffix("**"));
            let spreadsheet = matches!(self.separator, ',' | ';' | '\t')
                && (cell.len() > 3 || cell.contains(char::is_alphanumeric) || matches!(cell, "\"\"" | "\"-\""));
            bold.or(scan::enclosed(cell, '"', '"').filter(|_| spreadsheet)).unwrap_or(cell)
        };
        scan::split(whole, true, |c| c == self.separator).into_iter().map(|cell| undress(cell.trim())).collect()
    }
}

fn is_only_marks(cell: &str) -> bool {
    cell.len() <= 40 && marks(cell, Marks::Usual).name.is_empty()
}

/// Cells parted by spaces, where `-> * q0`, `q0 (start)`, `A = {p}` and `q0, q1` are still one cell each.
fn spaced_cells<'t>(text: &'t Text<'_>, line: &'t str) -> Vec<&'t str> {
    let mut cells: Vec<&str> = Vec::new();
    let mut tokens = scan::split(line, true, char::is_whitespace);
    tokens.retain(|token| !token.is_empty());
    // One bar may set the states off from their moves.
    if let Some(bar) = tokens.iter().take(4).position(|&token| token == "|").filter(|&at| at + 2 < tokens.len()) {
        tokens.remove(bar);
    }
    for token in tokens {
        let goes_on = match cells[..] {
            [head] if is_only_marks(head) => head != "*" || token.len() > 1 || token.starts_with(char::is_alphanumeric),
            [head] if is_only_marks(token) || token == "=" || head.ends_with('=') => true,
            [.., last] => last.len() > 1 && last.ends_with(','),
            [] => false,
        };
        match cells.last_mut() {
            Some(last) if goes_on => *last = text.between(last, token),
            _ => cells.push(token),
        }
    }
    cells
}

/// The grid whose header is most plainly a list of symbols.
pub fn find<'t>(reader: &Reader<'_>, text: &'t Text<'_>, lines: &[Line<'t>]) -> Option<Grid<'t>> {
    // The start state's row is surely one. Otherwise the last line is, unless it is a remark.
    let start_row = lines.iter().position(|line| line.role == Role::StartRow);
    let rows: Vec<usize> = start_row.map_or_else(|| (1..lines.len()).rev().take(3).collect(), |row| vec![row]);
    let mut grids = Vec::new();
    for row in rows {
        for separator in SEPARATORS {
            grids.extend(grids_over(reader, text, lines, row, separator));
        }
    }
    grids.into_iter().min_by_key(|grid| (grid.lacks_symbols(reader), grid.strays(reader) > 0))
}

/// The grids that the line `row` could be a row of.
fn grids_over<'t>(
    reader: &Reader<'_>,
    text: &'t Text<'_>,
    lines: &[Line<'t>],
    row: usize,
    separator: char,
) -> Vec<Grid<'t>> {
    let is_ruled = separator == '|';
    let is_closed = |line: &Line<'_>| line.text.ends_with('|') || !line.text.contains('|');
    let edges = (
        is_ruled && lines[row].text.starts_with('|'),
        is_ruled && lines[row.saturating_sub(1)..].iter().all(is_closed),
    );
    let layout = Layout { separator, edges };
    let cells = layout.cells(text, &lines[row]);
    let lead = 1 + cells.iter().take(2).take_while(|cell| is_only_marks(cell)).count();
    let Some(widest) = cells.len().checked_sub(lead) else { return Vec::new() };
    // A spreadsheet may have saved empty columns after the last.
    let blanks = cells[lead..].iter().rev().take_while(|cell| cell.is_empty()).count();
    let mut grids = Vec::new();
    for (header, line) in lines[..row].iter().enumerate().take(50) {
        let mut cells =
            if separator == ' ' { spaced_header(reader, line.text, widest) } else { layout.cells(text, line) };
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        for corner in (0..=lead.min(cells.len())).rev() {
            let width = cells.len() - corner;
            let fits = (widest - blanks..=widest).contains(&width);
            if !fits || width == 0 || (separator != ' ' && cells.len() == 1) {
                continue;
            }
            let symbols: Vec<&str> = cells[corner..].iter().map(|cell| heading(reader, cell)).collect();
            let is_heading = |cell: &&str| {
                !cell.is_empty()
                    && (cell.contains([',', '"'])
                        || !cell.contains(' ')
                        || is_accept_column(reader, cell)
                        || is_remark_column(reader, cell))
            };
            // A corner is no symbol, unless the header has a cell for every one of the row's.
            let hides_symbol = corner > 0 && width < widest && label::is_label(reader, cells[corner - 1]);
            if symbols.iter().all(is_heading) && !hides_symbol {
                grids.push(Grid { layout, header, symbols, lead });
            }
        }
    }
    grids
}

/// The `a` of `δ(q, a)`, `input a` or `x = a`.
fn heading<'t>(reader: &Reader<'_>, cell: &'t str) -> &'t str {
    if label::is_label(reader, cell) {
        return cell;
    }
    let bare = cell.strip_suffix([')', ']']).filter(|_| cell.starts_with(char::is_alphabetic)).unwrap_or(cell);
    let is_call = outline::is_call(cell);
    let Some((words, last)) = bare.rsplit_once(|c: char| " =:([".contains(c) || (c == ',' && is_call)) else {
        return cell;
    };
    let is_prose = is_call || (words.starts_with(char::is_alphabetic) && !words.contains(','));
    if is_prose && label::is_label(reader, last) { last } else { cell }
}

/// Whether a column says which states accept.
pub fn is_accept_column(reader: &Reader<'_>, heading: &str) -> bool {
    let heading = heading.trim_end_matches('?');
    let word = heading.strip_suffix(" state").unwrap_or(heading).to_lowercase();
    matches!(word.as_str(), "accept" | "accepts" | "accepting" | "final") && !reader.claims(heading)
}

/// Whether a column only says what the states stand for.
pub fn is_remark_column(reader: &Reader<'_>, heading: &str) -> bool {
    const WORDS: [&str; 6] = ["note", "comment", "meaning", "description", "remark", "explanation"];
    let lower = heading.to_lowercase();
    let is_subset = ["nfa state", "dfa state", "subset"].iter().any(|words| lower.contains(words));
    (is_subset || WORDS.contains(&lower.trim_end_matches('s'))) && reader.options.closed && !reader.claims(heading)
}

/// A header parted by spaces has no marks, so `*` and `>` are symbols in it.
fn spaced_header<'t>(reader: &Reader<'_>, line: &'t str, width: usize) -> Vec<&'t str> {
    let has_calls = !reader.claims("(") && line.contains(',');
    let mut cells = scan::split(line, has_calls, char::is_whitespace);
    cells.retain(|cell| !cell.is_empty());
    if let Some(bar) = cells.iter().take(2).position(|&cell| cell == "|").filter(|_| cells.len() > width) {
        cells.remove(bar);
    }
    // `Present state  Input 0  Input 1` has more words than cells.
    if cells.len() > width + 1 && reader.options.closed && cells.last().is_some_and(|last| reader.claims(last)) {
        cells.retain(|cell| label::is_label(reader, heading(reader, cell)));
    }
    cells
}

impl Grid<'_> {
    /// How many of its headings are not symbols.
    fn strays(&self, reader: &Reader<'_>) -> usize {
        let is_known = |cell: &str| {
            let is_short = !reader.options.closed && cell.chars().count() == 1;
            let first = scan::items(cell, false).first().copied().unwrap_or(cell);
            is_short || reader.claims(first) || label::is_label(reader, cell) || is_accept_column(reader, cell)
        };
        self.symbols.iter().filter(|cell| !is_known(cell)).count()
    }

    /// A title can have as many words as the table has columns, but they are not symbols.
    pub fn lacks_symbols(&self, reader: &Reader<'_>) -> bool {
        self.strays(reader) * 2 >= self.symbols.len()
    }
}
