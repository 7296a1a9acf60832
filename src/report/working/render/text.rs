//! A model solution for a terminal.

use super::sections;
use crate::model::Language;
use crate::report::screen::{BOLD, DIM, PLAIN, Screen};
use crate::report::working::{Step, Table};
use crate::syntax::write;

const INDENT: &str = "   ";
const BETWEEN_COLUMNS: &str = "   ";

pub fn text(given: &Language, steps: &[Step]) -> Screen {
    let mut screen = Screen::default();
    for step in sections::numbered(given, steps) {
        section(&mut screen, step);
    }
    screen
}

fn section(screen: &mut Screen, step: Step) {
    screen.gap().line(BOLD, &step.title);
    for paragraph in &step.text {
        screen.paragraph(INDENT, PLAIN, paragraph);
    }
    if !step.text.is_empty() {
        screen.gap();
    }
    if let Some(cells) = step.table {
        table(screen, cells);
    }
    for line in &step.lines {
        screen.put(PLAIN, INDENT).line(PLAIN, line);
    }
    if let Some(note) = &step.cut_short {
        screen.paragraph(INDENT, BOLD, note);
    }
}

fn table(screen: &mut Screen, Table { columns, mut rows }: Table) {
    rows.insert(0, columns);
    for (index, line) in write::aligned(&rows, BETWEEN_COLUMNS).iter().enumerate() {
        let style = if index == 0 { DIM } else { PLAIN };
        screen.put(PLAIN, INDENT).line(style, line);
    }
}
