//! Transition tables: symbols across, states down. Cells are parted by spaces, bars, tabs,
//! commas, semicolons or `&`, which covers Markdown, CSV and TeX.

use super::machine::{Machine, named};
use super::outline::{self, Line, Role};
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, label, scan, title};
use crate::model::phrase::{code, count};
use crate::model::{Code, Diagnostic, Form};

/// In the order tried; a space stands for any run of white space.
const SEPARATORS: [char; 6] = ['|', '&', '\t', ';', ',', ' '];

/// How one table parts its cells.
#[derive(Clone, Copy)]
struct Layout {
    separator: char,
    /// Whether every line starts, and ends, with the separator.
    edges: (bool, bool),
}

impl Layout {
    fn cells<'t>(self, text: &'t Text<'_>, line: &Line<'t>) -> Vec<&'t str> {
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

/// Cells parted by spaces, where `-> * q0` and `q0, q1` are still one cell each.
fn spaced_cells<'t>(text: &'t Text<'_>, line: &'t str) -> Vec<&'t str> {
    let mut cells: Vec<&str> = Vec::new();
    let mut tokens = scan::split(line, true, char::is_whitespace);
    tokens.retain(|token| !token.is_empty());
    // One bar may set the states off from their moves.
    if let Some(bar) = tokens.iter().take(4).position(|&token| token == "|").filter(|&at| at + 2 < tokens.len()) {
        tokens.remove(bar);
    }
    for token in tokens {
        let only_marks = cells.len() == 1
            && marks(cells[0]).name.is_empty()
            && (cells[0] != "*" || token.len() > 1 || token.starts_with(char::is_alphanumeric));
        match cells.last_mut() {
            Some(last) if only_marks || (last.len() > 1 && last.ends_with(',')) => *last = text.between(last, token),
            _ => cells.push(token),
        }
    }
    cells
}

struct Marked<'t> {
    name: &'t str,
    starts: bool,
    accepts: bool,
}

fn marks<'t>(cell: &'t str) -> Marked<'t> {
    const MARKS: [(&str, bool, bool); 12] = [
        ("{}^*", false, true),
        ("{}^{*}", false, true),
        ("^*", false, true),
        ("^{*}", false, true),
        ("<->", true, true),
        ("-->", true, false),
        ("->", true, false),
        ("=>", true, false),
        (">", true, false),
        ("<-", false, true),
        ("\\*", false, true),
        ("*", false, true),
    ];
    let mut marked = Marked { name: cell, starts: false, accepts: false };
    let bold = |name: &'t str| name.strip_prefix("**")?.strip_suffix("**");
    while bold(marked.name).is_none()
        && let Some((mark, starts, accepts)) = MARKS.iter().find(|(mark, ..)| marked.name.starts_with(mark))
    {
        marked = Marked {
            name: marked.name[mark.len()..].trim_start(),
            starts: marked.starts | starts,
            accepts: marked.accepts | accepts,
        };
    }
    // `A = {p,q}` is the state A, with a note of what it stands for.
    marked.name = bold(marked.name).unwrap_or(marked.name);
    marked.name = marked
        .name
        .split_once('=')
        .filter(|(_, set)| set.trim_start().starts_with(['{', '[']))
        .map_or(marked.name, |(name, _)| name.trim_end());
    match marked.name.strip_suffix('*') {
        Some(name) => Marked { name: name.trim_end_matches(['^', '\\', ' ']), accepts: true, ..marked },
        None => marked,
    }
}

/// Where the header is, and how the table is laid out.
struct Grid<'t> {
    layout: Layout,
    header: usize,
    symbols: Vec<&'t str>,
    /// How many cells of a row hold its marks and its name.
    lead: usize,
}

fn find_grid<'t>(reader: &Reader<'_>, text: &'t Text<'_>, lines: &[Line<'t>], separator: char) -> Option<Grid<'t>> {
    let known_row = lines.iter().position(|line| line.role == Role::StartRow).unwrap_or(lines.len() - 1);
    let ruled = separator == '|';
    let edges = (
        ruled && lines[known_row].text.starts_with('|'),
        ruled && lines[known_row.saturating_sub(1)..].iter().all(|line| line.text.ends_with('|')),
    );
    let layout = Layout { separator, edges };
    let row = layout.cells(text, &lines[known_row]);
    let lead = 1 + row.iter().take(2).take_while(|cell| marks(cell).name.is_empty()).count();
    let width = row.len().checked_sub(lead).filter(|&width| width > 0 || separator == ' ')?;
    let headers = lines[..known_row].iter().enumerate().take(50).filter_map(|(header, line)| {
        let mut cells = if separator == ' ' { header_cells(line.text, width) } else { layout.cells(text, line) };
        let corner = cells
            .len()
            .checked_sub(width)
            .filter(|&corner| corner <= lead && (corner > 0 || separator == ' ' || width > 1))?;
        let symbols = cells.split_off(corner);
        symbols
            .iter()
            .all(|cell| !cell.is_empty() && (cell.contains([',', '"']) || !cell.contains(' ')))
            .then_some(Grid { layout, header, symbols, lead })
    });
    headers.min_by_key(|grid| grid.lacks_symbols(reader))
}

impl Grid<'_> {
    /// A title can have as many words as the table has columns, but they are not symbols.
    fn lacks_symbols(&self, reader: &Reader<'_>) -> bool {
        let is_symbol = |cell: &&&str| {
            let first = scan::items(cell, false).first().copied().unwrap_or(cell);
            let is_short = !reader.options.closed && cell.chars().count() == 1;
            reader.claims(first) || reader.epsilon_letter(cell).is_some() || scan::unquote(cell).is_some() || is_short
        };
        self.symbols.iter().filter(is_symbol).count() * 2 <= self.symbols.len()
    }
}

/// A header parted by spaces has no marks, so `*` and `>` are symbols in it.
fn header_cells(line: &str, width: usize) -> Vec<&str> {
    let mut cells: Vec<&str> =
        scan::split(line, false, char::is_whitespace).into_iter().filter(|cell| !cell.is_empty()).collect();
    if let Some(bar) = cells.iter().take(2).position(|&cell| cell == "|").filter(|_| cells.len() > width) {
        cells.remove(bar);
    }
    cells
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, all: &[Line<'_>]) -> Parsed<Vec<Form>> {
    outline::declare_alphabet(reader, text, all)?;
    let lines: Vec<Line<'_>> = all.iter().filter(|line| !matches!(line.role, Role::Header(..))).copied().collect();
    let grids = SEPARATORS.into_iter().filter_map(|separator| find_grid(reader, text, &lines, separator));
    let Some(grid) = grids.min_by_key(|grid| grid.lacks_symbols(reader)) else {
        let row = lines.iter().find(|line| line.role == Role::StartRow).unwrap_or(&lines[lines.len() - 1]);
        return Err(syntax_error(
            "this looks like a row of a transition table, but no line above it has a symbol for each of its cells",
            text.span(row.text),
        )
        .help("put the symbols on the first line, and write `-` in a cell that has no move"));
    };
    let header = lines[grid.header];
    let in_table = |index: usize, line: &Line<'_>| index >= grid.header && line.outside_fence == header.outside_fence;
    let mut lines = title::strip(reader, text, &lines, in_table).into_owned();
    lines.retain(|line| line.text.as_ptr() != header.text.as_ptr());

    let columns = grid.symbols.iter().map(|cell| label::parse(reader, text, cell)).collect::<Parsed<Vec<_>>>()?;
    let (mut machine, mut rows) = (Machine::default(), Vec::new());
    for line in &lines {
        let mut cells = grid.layout.cells(text, line);
        if cells.iter().all(|cell| cell.is_empty()) {
            continue;
        }
        let mut add_row = || {
            if cells.len() != grid.lead + columns.len() {
                let found = count(cells.len().saturating_sub(grid.lead), "cell");
                return Err(syntax_error(
                    format!("this row has {found}, but the table has {}", count(columns.len(), "column")),
                    text.span(line.text),
                )
                .label(text.span(header.text), "the columns")
                .help("write `-` where there is no move, and `{q0,q1}` where there are several"));
            }
            let moves = cells.split_off(grid.lead);
            let lead: Vec<Marked<'_>> = cells.iter().map(|cell| marks(cell)).collect();
            let name = named(lead[grid.lead - 1].name, text, line.text)?;
            if let Some(earlier) = machine.find(name) {
                return Err(Diagnostic::error(Code::DuplicateState, format!("{} has two rows", code(name)))
                    .at(text.span(name))
                    .label(machine.automaton.state(earlier).span, "its first row")
                    .help("give each state one row; write `{q0,q1}` in a cell that has several moves"));
            }
            let state = machine.written_state(reader, text, name)?;
            machine.automaton.states[state.index()].accepting = lead.iter().any(|marked| marked.accepts);
            machine.automaton.starts.extend(lead.iter().any(|marked| marked.starts).then_some(state));
            rows.push((state, moves));
            Ok(())
        };
        let result = add_row();
        reader.recover(result)?;
    }
    for (from, cells) in rows {
        for (labels, cell) in columns.iter().zip(cells) {
            for name in machine.names(cell) {
                // Some people repeat a state's star wherever it is named.
                let name = Some(marks(name).name).filter(|bare| machine.find(bare).is_some()).unwrap_or(name);
                let known = machine.automaton.states.len();
                let to = machine.written_state(reader, text, name)?;
                if to.index() == known && !reader.has_failed() {
                    reader.report(
                        Diagnostic::warning(
                            Code::UnknownState,
                            format!("{} has no row, so it has no moves and does not accept", code(name)),
                        )
                        .at(text.span(name))
                        .help("check its spelling, or give it a row; write `-` for no move"),
                    );
                }
                machine.add_moves(reader, from, labels, to, text.span(cell))?;
            }
        }
    }
    machine.apply_headers(reader, text, all)?;
    machine.finish(reader, "put `->` before the start state's row")
}
