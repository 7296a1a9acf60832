//! Tables as spreadsheets save them: any usual separator, a title above, empty rows between.

use std::ops::Range;

use super::{characters, scan};
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic, Source, Span};

/// Of those that suit a table equally, the last is taken.
const SEPARATORS: [u8; 4] = [b'|', b';', b'\t', b','];
/// The header, and a fence that opens the table, are among so many rows from the top.
const TOP_ROWS: usize = 10;

/// A table, with its cells trimmed and its empty rows dropped.
pub struct Sheet {
    pub header: Option<Vec<String>>,
    /// The rows below the header, or all of them if there is none.
    pub rows: Vec<Row>,
}

pub struct Row {
    pub cells: Vec<String>,
    /// Its first line.
    pub span: Span,
}

/// Takes the first of the top rows that `is_header` accepts, under the separator that suits it best.
pub fn read(text: &str, is_header: impl Fn(&[String]) -> bool) -> Sheet {
    let table = table_in(text);
    let sheets = SEPARATORS.map(|separator| Sheet::new(rows(text, table.clone(), separator), &is_header));
    let best = sheets.into_iter().max_by_key(|sheet| (sheet.header.is_some(), sheet.width()));
    best.expect("there are four separators")
}

/// Where the table lies: inside a Markdown fence if there is one, and below Excel's `sep=` line.
fn table_in(text: &str) -> Range<usize> {
    let mut start = 0;
    let mut is_fenced = false;
    for line in text.split_inclusive('\n') {
        let at = scan::offset(text, line);
        let is_fence = scan::is_fence(line);
        if is_fence && is_fenced {
            return start..at;
        }
        if is_fence && may_be_lead_in(&text[..at]) {
            is_fenced = true;
            start = at + line.len();
        } else if at == start && line.starts_with("sep=") {
            start = at + line.len();
        }
    }
    start..text.len()
}

/// A fence far down, or after what looks like rows, is inside someone's cell.
fn may_be_lead_in(before_fence: &str) -> bool {
    !before_fence.contains(['"', '\t', ';']) && before_fence.lines().count() < TOP_ROWS
}

fn rows(text: &str, table: Range<usize>, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text[table.clone()].as_bytes());
    let mut rows = Vec::new();
    for record in reader.records().flatten() {
        let cells = cells(&record, separator);
        if cells.iter().all(|cell| is_empty_or_rule(cell)) {
            continue;
        }
        let offset = match record.position() {
            Some(position) => position.byte() as usize,
            None => 0,
        };
        rows.push(Row { cells, span: first_line_from(text, table.start + offset) });
    }
    rows
}

/// A rule is such as the `:---` under a header in Markdown.
fn is_empty_or_rule(cell: &str) -> bool {
    cell.chars().all(|c| matches!(c, '-' | ':' | '='))
}

/// The position of a record is before any empty lines that lead up to it.
fn first_line_from(text: &str, position: usize) -> Span {
    let rest = text[position..].trim_start_matches('\n');
    let start = text.len() - rest.len();
    let len = rest.find('\n').unwrap_or(rest.len());
    (start..start + len).into()
}

fn cells(record: &csv::StringRecord, separator: u8) -> Vec<String> {
    let mut cells = Vec::new();
    let mut fields = record.iter();
    while let Some(field) = fields.next() {
        let mut cell = field.to_owned();
        // After a space, a quotation mark is not CSV's own, and the reader has cut the cell at each separator.
        let is_quoted = field.starts_with(' ') && field.trim_start().starts_with('"');
        while is_quoted && cell.matches('"').count() % 2 == 1 {
            let Some(rest) = fields.next() else { break };
            cell.push(char::from(separator));
            cell.push_str(rest);
        }
        let tidy = characters::name(&cell, |_| false);
        let mut content = tidy.trim();
        if is_quoted && let Some(inside) = scan::enclosed(content, '"', '"') {
            content = inside.trim();
        }
        cells.push(content.to_owned());
    }
    cells
}

/// A heading or a number without the wide forms of ASCII. Other look-alikes stay as they are.
pub fn narrow(cell: &str) -> String {
    cell.chars().map(|c| characters::from_full_width(c).unwrap_or(c)).collect()
}

impl Row {
    /// How many cells it has, without the empty ones at its end.
    fn used_width(&self) -> usize {
        match self.cells.iter().rposition(|cell| !cell.is_empty()) {
            Some(last) => last + 1,
            None => 0,
        }
    }

    fn has_one_cell_filled(&self) -> bool {
        self.cells.iter().filter(|cell| !cell.is_empty()).count() == 1
    }
}

/// A title has one cell, and may be a word such as `Students`. So such a row is the header only if no other can be.
fn header_position(rows: &[Row], is_header: impl Fn(&[String]) -> bool) -> Option<usize> {
    let mut first_lone = None;
    for (at, row) in rows.iter().enumerate().take(TOP_ROWS) {
        if !is_header(&row.cells) {
            continue;
        }
        if !row.has_one_cell_filled() {
            return Some(at);
        }
        first_lone.get_or_insert(at);
    }
    first_lone
}

impl Sheet {
    fn new(mut rows: Vec<Row>, is_header: impl Fn(&[String]) -> bool) -> Self {
        let Some(at) = header_position(&rows, is_header) else { return Self { header: None, rows } };
        let header = std::mem::take(&mut rows[at].cells);
        rows.drain(..=at);
        // Files that were joined, or printed page by page, have it again.
        rows.retain(|row| row.cells != header);
        Self { header: Some(header.iter().map(|heading| narrow(heading)).collect()), rows }
    }

    /// The number of cells in the header, or else in the first row.
    fn width(&self) -> usize {
        match (&self.header, self.rows.first()) {
            (Some(header), _) => header.len(),
            (None, Some(row)) => row.cells.len(),
            (None, None) => 0,
        }
    }

    /// Refuses a row with more cells than the header, since its cells may be under the wrong headings.
    pub fn check(&self, source: &Source) -> Result<(), Diagnostic> {
        let Some(header) = &self.header else { return Ok(()) };
        // Under one heading, a comma is part of a name.
        if header.len() <= 1 {
            return Ok(());
        }
        let Some(row) = self.rows.iter().find(|row| row.used_width() > header.len()) else { return Ok(()) };
        let message = format!("this row has {}, but the header has {}", count(row.used_width(), "cell"), header.len());
        let error = Diagnostic::error(Code::Syntax, message).at(row.span);
        Err(error.help("put quotation marks around a cell that has the separator in it").locate(source))
    }
}
