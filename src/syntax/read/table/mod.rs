//! Transition tables: symbols across, states down.
//!
//! `parts::grid` finds the header and the cells, `heading` says what each column stands for, and `builder`
//! makes states and moves of the rows.

mod builder;

mod heading;

use crate::model::{Diagnostic, Form};
use crate::syntax::parts::grid::{self, Grid};
use crate::syntax::parts::machine::marks::{self, Marks};
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::title;
use crate::syntax::text::Text;
use builder::{Builder, Row};
use heading::Column;

const HOW_TO_START: &str = "put `->` before the start state's row";

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, all: &[Line<'_>]) -> Parsed<Form> {
    let all = outline::of_automaton(reader, all);
    outline::declare_alphabet(reader, text, &all)?;
    let lines = grid::without_headers(&all);
    let Some(grid) = grid::find(reader, text, &lines) else { return Err(no_header(text, &lines)) };

    let mut rows = rows(reader, text, &grid, &lines);
    let mut columns = Vec::new();
    for heading in &grid.symbols {
        columns.push(heading::column(reader, text, heading)?);
    }
    // In `{1,2}  A  B  C` the moves go by the second cell's name.
    if matches!(columns.first(), Some(Column::Remarks)) && rows.iter().all(|row| is_named_second(&grid, row)) {
        for row in &mut rows {
            row.cells.swap(grid.lead - 1, grid.lead);
        }
    }
    // Rarer marks could be parts of names, so they count only if nothing else says which states accept.
    let has_star = rows.iter().any(|row| is_marked_accepting(&grid, row));
    let says_accept = has_star || outline::values(&all, Key::Accept).next().is_some();
    let known_marks = if says_accept { Marks::Usual } else { Marks::Rare };

    let builder = Builder::new(text, &grid, lines[grid.header].text, known_marks);
    let mut machine = builder.build(reader, &columns, &rows)?;
    machine.apply_headers(reader, text, &all)?;
    machine.guess_by_names(reader, HOW_TO_START);
    machine.finish(reader, HOW_TO_START)
}

/// Every line but the header and the titles. One that does not fit is kept, so that it is reported.
fn rows<'t>(reader: &mut Reader<'_>, text: &'t Text<'_>, grid: &Grid<'_>, lines: &[Line<'t>]) -> Vec<Row<'t>> {
    let header = lines[grid.header];
    let is_in_table = |index: usize, line: &Line<'_>| {
        let is_below = index > grid.header && line.outside_fence == header.outside_fence;
        index == grid.header
            || (is_below && (grid.layout.cells(text, line).len() == grid.width() || line.role == Role::StartRow))
    };
    let mut rows = Vec::new();
    for line in title::strip(reader, text, lines, is_in_table).iter() {
        if line.text.as_ptr() != header.text.as_ptr() {
            rows.push(Row { line: line.text, cells: grid.layout.cells(text, line) });
        }
    }
    rows
}

fn is_named_second(grid: &Grid<'_>, Row { cells, .. }: &Row<'_>) -> bool {
    cells.len() == grid.width() && cells[grid.lead - 1].starts_with('{') && !cells[grid.lead].contains('{')
}

fn is_marked_accepting(grid: &Grid<'_>, row: &Row<'_>) -> bool {
    row.cells.iter().take(grid.lead).any(|cell| marks::of_head(cell, Marks::Usual).accepts)
}

fn no_header(text: &Text<'_>, lines: &[Line<'_>]) -> Diagnostic {
    let start_row = lines.iter().find(|line| line.role == Role::StartRow);
    let place = match start_row.or(lines.last()) {
        Some(row) => row.text,
        None => text.as_str(),
    };
    let message =
        "this looks like a row of a transition table, but no line above it has a symbol for each of its cells";
    syntax_error(message, text.span(place))
        .help("put the symbols on the first line, and write `-` in a cell that has no move")
}
