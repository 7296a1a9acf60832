//! Makes states of a table's rows, and moves of their cells.

use super::heading::Column;
use crate::model::phrase::{code, count};
use crate::model::{Code, Diagnostic, StateId};
use crate::syntax::parts::grid::Grid;
use crate::syntax::parts::label::Label;
use crate::syntax::parts::machine::marks::{self, Marked, Marks};
use crate::syntax::parts::machine::{Machine, Place, named};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, scan};

const HOW_TO_MARK: &str = "`->` marks the start state, and `*` the accepting ones";

pub struct Row<'t> {
    pub line: &'t str,
    pub cells: Vec<&'t str>,
}

pub struct Builder<'t> {
    text: &'t Text<'t>,
    grid: &'t Grid<'t>,
    header: &'t str,
    known_marks: Marks,
    machine: Machine,
}

impl<'t> Builder<'t> {
    pub fn new(text: &'t Text<'t>, grid: &'t Grid<'t>, header: &'t str, known_marks: Marks) -> Self {
        Self { text, grid, header, known_marks, machine: Machine::typed() }
    }

    pub fn build(mut self, reader: &mut Reader<'_>, columns: &[Column], rows: &[Row<'_>]) -> Parsed<Machine> {
        // A cell is read by the states that have rows, so all of those are added first.
        let mut sound_rows = Vec::new();
        for row in rows {
            if are_empty(&row.cells) {
                continue;
            }
            match self.add_state(reader, row) {
                Ok(state) => sound_rows.push((state, &row.cells[self.grid.lead..])),
                Err(error) => reader.recover(Err(error))?,
            }
        }
        for (from, cells) in sound_rows {
            for (column, cell) in columns.iter().zip(cells) {
                match column {
                    Column::Moves(labels) => self.add_moves(reader, from, labels, cell)?,
                    Column::Accepts => {
                        self.machine.automaton.states[from.index()].accepting |= is_yes(self.text, cell)?
                    }
                    Column::Remarks => {}
                }
            }
        }
        Ok(self.machine)
    }

    fn add_state(&mut self, reader: &mut Reader<'_>, row: &Row<'_>) -> Parsed<StateId> {
        self.check_width(row)?;
        let lead = &row.cells[..self.grid.lead];
        let marked: Vec<Marked<'_>> = lead.iter().map(|cell| marks::of_head(cell, self.known_marks)).collect();
        // The last of these cells has the name, and any before it have only marks.
        let last = lead.len() - 1;
        if let Some(stray) = marked[..last].iter().find(|cell| !cell.name.is_empty()) {
            let message = format!("{} is not a mark that is known", code(stray.name));
            return Err(syntax_error(message, self.text.span(stray.name)).help(HOW_TO_MARK));
        }
        let name = named(marked[last].name, self.text, row.line)?;
        self.note_rare_mark(reader, lead[last], name);
        self.check_is_first_row(name)?;

        let state = self.machine.written_state(reader, self.text, name, Place::Source)?;
        self.machine.automaton.states[state.index()].accepting = marked.iter().any(|cell| cell.accepts);
        if marked.iter().any(|cell| cell.starts) {
            self.machine.automaton.starts.push(state);
        }
        Ok(state)
    }

    fn check_width(&self, row: &Row<'_>) -> Parsed<()> {
        if let Some(surplus) = row.cells.get(self.grid.width()..)
            && are_empty(surplus)
        {
            return Ok(());
        }
        let cells = count(row.cells.len().saturating_sub(self.grid.lead), "cell");
        let columns = count(self.grid.symbols.len(), "column");
        Err(syntax_error(format!("this row has {cells}, but the table has {columns}"), self.text.span(row.line))
            .label(self.text.span(self.header), "the columns")
            .help("write `-` where there is no move, and `{q0,q1}` where there are several"))
    }

    /// What was taken for a rare mark in `cell` may have been part of the name.
    fn note_rare_mark(&self, reader: &mut Reader<'_>, cell: &str, name: &str) {
        if marks::of_head(cell, Marks::Usual).name != name {
            let message = format!("{} is read as the state {} with a mark on it", code(cell), code(name));
            reader.guess(Diagnostic::note(Code::AmbiguousSymbol, message).at(self.text.span(cell)).help(HOW_TO_MARK));
        }
    }

    fn check_is_first_row(&self, name: &str) -> Parsed<()> {
        let Some(earlier) = self.machine.find(name) else { return Ok(()) };
        Err(Diagnostic::error(Code::DuplicateState, format!("{} has two rows", code(name)))
            .at(self.text.span(name))
            .label(self.machine.automaton.state(earlier).span, "its first row")
            .help("give each state one row; write `{q0,q1}` in a cell that has several moves"))
    }

    fn add_moves(&mut self, reader: &mut Reader<'_>, from: StateId, labels: &[Label], cell: &str) -> Parsed<()> {
        for written in self.names_in(reader, cell) {
            let to = self.target(reader, written)?;
            self.machine.add_moves(reader, from, labels, to, self.text.span(cell))?;
        }
        Ok(())
    }

    fn names_in<'c>(&self, reader: &mut Reader<'_>, cell: &'c str) -> Vec<&'c str> {
        let names = self.machine.names(cell);
        if let [glued] = names[..]
            && let Some(parts) = unglued(&self.machine, glued)
        {
            let message = format!("{} has no row, and is read as {}", code(glued), count(parts.len(), "state"));
            let note = Diagnostic::note(Code::AmbiguousSplit, message).at(self.text.span(glued));
            reader.guess(note.help("put commas between them"));
            return parts;
        }
        names
    }

    /// The state that a cell names. One that has no row is added, with a warning.
    fn target(&mut self, reader: &mut Reader<'_>, written: &str) -> Parsed<StateId> {
        // Some people repeat a state's marks wherever it is named.
        let bare = marks::marks(written, self.known_marks).name;
        let name = if self.machine.find(bare).is_some() { bare } else { written };

        let known_states = self.machine.automaton.states.len();
        let state = self.machine.written_state(reader, self.text, name, Place::Target)?;
        // After an error the state may have a row, but one that could not be read.
        if state.index() == known_states && !reader.has_failed() {
            let message = format!("{} has no row, so it has no moves and does not accept", code(name));
            let warning = Diagnostic::warning(Code::UnknownState, message)
                .at(self.text.span(name))
                .help("check its spelling, or give it a row; write `-` for no move");
            self.machine.report_unknown(reader, state, warning);
        }
        Ok(state)
    }
}

fn are_empty(cells: &[&str]) -> bool {
    cells.iter().all(|cell| cell.is_empty())
}

fn is_yes(text: &Text<'_>, cell: &str) -> Parsed<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "t" | "1" | "*" | "✓" | "✔" | "accept" | "final" => Ok(true),
        "no" | "n" | "false" | "0" | "-" | "" | "reject" => Ok(false),
        _ => Err(syntax_error("this cell does not say whether the state accepts", text.span(cell))
            .help("write `yes` or `no`")),
    }
}

/// The states in `q0q1`, if it is no state itself but all its parts are.
fn unglued<'t>(machine: &Machine, glued: &'t str) -> Option<Vec<&'t str>> {
    if !glued.ends_with(char::is_numeric) || !scan::is_name(&scan::flattened(glued)) || machine.find(glued).is_some() {
        return None;
    }
    let mut parts = Vec::new();
    let mut rest = glued;
    while !rest.is_empty() {
        let after_letters = rest.trim_start_matches(|c: char| !c.is_numeric());
        let after_digits = after_letters.trim_start_matches(char::is_numeric);
        let part = &rest[..rest.len() - after_digits.len()];
        machine.find(part)?;
        parts.push(part);
        rest = after_digits;
    }
    Some(parts)
}
