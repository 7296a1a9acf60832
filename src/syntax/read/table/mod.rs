//! Transition tables: symbols across, states down.

mod grid;

use crate::model::phrase::{code, count};
use crate::model::{Code, Diagnostic, Form, StateId};
use crate::syntax::parts::label::{self, Label};
use crate::syntax::parts::machine::marks::{self, Marked, Marks};
use crate::syntax::parts::machine::{Machine, Place, named};
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::title;
use crate::syntax::text::{Text, scan};
use grid::Grid;

const HOW_TO_START: &str = "put `->` before the start state's row";

enum Column {
    Moves(Vec<Label>),
    /// It says `yes` or `no`.
    Accepts,
    Remarks,
}

fn without_headers<'t>(lines: &[Line<'t>]) -> Vec<Line<'t>> {
    lines.iter().filter(|line| !matches!(line.role, Role::Header(..))).copied().collect()
}

/// Whether a line of symbols stands over rows that fit it, marked or not.
pub fn is_table(reader: &Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> bool {
    let lines = without_headers(&outline::of_automaton(reader, lines));
    let Some(grid) = grid::find(reader, text, &lines).filter(|grid| !grid.lacks_symbols(reader)) else { return false };
    // A regex that is broken after its bars has operators among its cells.
    let is_row = |line: &Line<'_>| {
        let cells = grid.layout.cells(text, line);
        cells.len() >= grid.lead + grid.symbols.len()
            && !cells[grid.lead..].iter().any(|cell| cell.ends_with(['*', '+']))
    };
    let is_word =
        |line: &Line<'_>| grid.layout.cells(text, line).iter().all(|cell| cell.is_empty() || reader.spells(cell));
    let rows = &lines[grid.header + 1..];
    let is_numbered = rows.iter().all(|line| !line.text.contains(char::is_alphabetic)) && rows.len() > 1;
    rows.iter().any(is_row) && (is_numbered || !rows.iter().all(is_word))
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, all: &[Line<'_>]) -> Parsed<Form> {
    let all = outline::of_automaton(reader, all);
    outline::declare_alphabet(reader, text, &all)?;
    let lines = without_headers(&all);
    let grid = grid::find(reader, text, &lines).ok_or_else(|| no_header(text, &lines))?;
    let header = lines[grid.header];
    let width = grid.lead + grid.symbols.len();
    let in_table = |index: usize, line: &Line<'_>| {
        let fits = || grid.layout.cells(text, line).len() == width || line.role == Role::StartRow;
        index == grid.header || (index > grid.header && line.outside_fence == header.outside_fence && fits())
    };
    let mut lines = title::strip(reader, text, &lines, in_table).into_owned();
    lines.retain(|line| line.text.as_ptr() != header.text.as_ptr());

    let mut columns = Vec::new();
    for heading in &grid.symbols {
        columns.push(column(reader, text, heading)?);
    }
    let mut rows: Vec<Vec<&str>> = lines.iter().map(|line| grid.layout.cells(text, line)).collect();
    // In `{1,2}  A  B  C` the moves go by the second cell's name.
    let is_named_second = |cells: &Vec<&str>| {
        cells.len() == width && cells[grid.lead - 1].starts_with('{') && !cells[grid.lead].contains('{')
    };
    if matches!(columns.first(), Some(Column::Remarks)) && rows.iter().all(is_named_second) {
        rows.iter_mut().for_each(|cells| cells.swap(grid.lead - 1, grid.lead));
    }
    let is_starred =
        |cells: &Vec<&str>| cells.iter().take(grid.lead).any(|cell| marks::of_head(cell, Marks::Usual).accepts);
    let says_accept = rows.iter().any(is_starred) || outline::values(&all, Key::Accept).next().is_some();
    let known = if says_accept { Marks::Usual } else { Marks::Rare };

    let mut table = Table { text, grid: &grid, header: header.text, known, machine: Machine::typed() };
    let mut states = Vec::new();
    for (line, cells) in lines.iter().zip(rows).filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty())) {
        let result = table.add_row(reader, line, &cells).map(|state| states.push((state, cells)));
        reader.recover(result)?;
    }
    for (from, cells) in states {
        for (column, cell) in columns.iter().zip(&cells[grid.lead..]) {
            match column {
                Column::Moves(labels) => table.add_cell(reader, from, labels, cell)?,
                Column::Remarks => {}
                Column::Accepts => table.machine.automaton.states[from.index()].accepting |= is_yes(text, cell)?,
            }
        }
    }
    let mut machine = table.machine;
    machine.apply_headers(reader, text, &all)?;
    machine.guess_by_names(reader, HOW_TO_START);
    machine.finish(reader, HOW_TO_START)
}

fn column(reader: &mut Reader<'_>, text: &Text<'_>, heading: &str) -> Parsed<Column> {
    if grid::is_accept_column(reader, heading) {
        return Ok(Column::Accepts);
    }
    if !grid::is_remark_column(reader, heading) {
        return label::parse(reader, text, heading).map(Column::Moves);
    }
    let note = Diagnostic::note(Code::SkippedText, "this column is taken for remarks, and is not part of the answer");
    reader.guess(note.at(text.span(heading)));
    Ok(Column::Remarks)
}

fn no_header(text: &Text<'_>, lines: &[Line<'_>]) -> Diagnostic {
    let row = lines.iter().find(|line| line.role == Role::StartRow).or(lines.last());
    let message =
        "this looks like a row of a transition table, but no line above it has a symbol for each of its cells";
    syntax_error(message, text.span(row.map_or(text.as_str(), |row| row.text)))
        .help("put the symbols on the first line, and write `-` in a cell that has no move")
}

fn is_yes(text: &Text<'_>, cell: &str) -> Parsed<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "*" | "✓" | "✔" | "accept" | "final" => Ok(true),
        "no" | "n" | "false" | "0" | "-" | "" | "reject" => Ok(false),
        _ => Err(syntax_error("this cell does not say whether the state accepts", text.span(cell))
            .help("write `yes` or `no`")),
    }
}

struct Table<'t> {
    text: &'t Text<'t>,
    grid: &'t Grid<'t>,
    header: &'t str,
    known: Marks,
    machine: Machine,
}

impl Table<'_> {
    fn add_row(&mut self, reader: &mut Reader<'_>, line: &Line<'_>, cells: &[&str]) -> Parsed<StateId> {
        let Self { text, grid, header, known, ref mut machine } = *self;
        let width = grid.lead + grid.symbols.len();
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            let found = count(cells.len().saturating_sub(grid.lead), "cell");
            let message = format!("this row has {found}, but the table has {}", count(grid.symbols.len(), "column"));
            return Err(syntax_error(message, text.span(line.text))
                .label(text.span(header), "the columns")
                .help("write `-` where there is no move, and `{q0,q1}` where there are several"));
        }
        let lead: Vec<Marked<'_>> = cells[..grid.lead].iter().map(|cell| marks::of_head(cell, known)).collect();
        if let Some(stray) = lead[..grid.lead - 1].iter().find(|marked| !marked.name.is_empty()) {
            return Err(syntax_error(
                format!("{} is not a mark that is known", code(stray.name)),
                text.span(stray.name),
            )
            .help("`->` marks the start state, and `*` the accepting ones"));
        }
        let name = named(lead[grid.lead - 1].name, text, line.text)?;
        let head = cells[grid.lead - 1];
        if marks::of_head(head, Marks::Usual).name != name {
            let message = format!("{} is read as the state {} with a mark on it", code(head), code(name));
            let note = Diagnostic::note(Code::AmbiguousSymbol, message).at(text.span(head));
            reader.guess(note.help("`->` marks the start state, and `*` the accepting ones"));
        }
        if let Some(earlier) = machine.find(name) {
            return Err(Diagnostic::error(Code::DuplicateState, format!("{} has two rows", code(name)))
                .at(text.span(name))
                .label(machine.automaton.state(earlier).span, "its first row")
                .help("give each state one row; write `{q0,q1}` in a cell that has several moves"));
        }
        let state = machine.written_state(reader, text, name, Place::Source)?;
        machine.automaton.states[state.index()].accepting = lead.iter().any(|marked| marked.accepts);
        if lead.iter().any(|marked| marked.starts) {
            machine.automaton.starts.push(state);
        }
        Ok(state)
    }

    fn add_cell(&mut self, reader: &mut Reader<'_>, from: StateId, labels: &[Label], cell: &str) -> Parsed<()> {
        let Self { text, known, ref mut machine, .. } = *self;
        let mut names = machine.names(cell);
        if let [glued] = names[..]
            && let Some(parts) = unglued(machine, glued)
        {
            let message = format!("{} has no row, and is read as {}", code(glued), count(parts.len(), "state"));
            reader.guess(
                Diagnostic::note(Code::AmbiguousSplit, message).at(text.span(glued)).help("put commas between them"),
            );
            names = parts;
        }
        for written in names {
            // Some people repeat a state's marks wherever it is named.
            let bare = marks::marks(written, known).name;
            let name = if machine.find(bare).is_some() { bare } else { written };
            let rows = machine.automaton.states.len();
            let to = machine.written_state(reader, text, name, Place::Target)?;
            if to.index() == rows && !reader.has_failed() {
                let message = format!("{} has no row, so it has no moves and does not accept", code(name));
                let warning = Diagnostic::warning(Code::UnknownState, message).at(text.span(name));
                machine.report_unknown(
                    reader,
                    to,
                    warning.help("check its spelling, or give it a row; write `-` for no move"),
                );
            }
            machine.add_moves(reader, from, labels, to, text.span(cell))?;
        }
        Ok(())
    }
}

/// The states in `q0q1`, if it is no state itself but all its parts are.
fn unglued<'t>(machine: &Machine, glued: &'t str) -> Option<Vec<&'t str>> {
    if !glued.ends_with(char::is_numeric) || !scan::is_name(&scan::flattened(glued)) || machine.find(glued).is_some() {
        return None;
    }
    let (mut parts, mut rest) = (Vec::new(), glued);
    while !rest.is_empty() {
        let after_letters = rest.trim_start_matches(|c: char| !c.is_numeric());
        let (part, after) = rest.split_at(rest.len() - after_letters.trim_start_matches(char::is_numeric).len());
        machine.find(part)?;
        parts.push(part);
        rest = after;
    }
    Some(parts)
}
