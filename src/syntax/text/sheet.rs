//! Tables as spreadsheets save them: any usual separator, a title above, empty rows between.

use super::characters;
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic, Source, Span};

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
    let width = |sheet: &Sheet| match &sheet.header {
        Some(header) => (true, header.len()),
        None => (false, sheet.rows.first().map_or(0, |row| row.cells.len())),
    };
    let sheets =
        [b'|', b';', b'\t', b','].map(|separator| Sheet::new(rows(text, table.clone(), separator), &is_header));
    sheets.into_iter().max_by_key(width).expect("there are four separators")
}

/// Where the table lies: inside a Markdown fence if there is one, and below Excel's `sep=` line.
fn table_in(text: &str) -> std::ops::Range<usize> {
    let mut table = 0..text.len();
    let mut is_fenced = false;
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        let is_fence = crate::syntax::text::scan::is_fence(line);
        if is_fence && is_fenced {
            table.end = at;
            break;
        }
        // A fence far down is inside someone's cell.
        let opens = is_fence && !text[..at].contains(['"', '\t', ';']) && text[..at].lines().count() < 10;
        if opens || (at == table.start && line.starts_with("sep=")) {
            is_fenced |= opens;
            table.start = at + line.len();
        }
        at += line.len();
    }
    table
}

fn rows(text: &str, table: std::ops::Range<usize>, separator: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text[table.clone()].as_bytes());
    let mut rows = Vec::new();
    for record in reader.records().flatten() {
        let cells = cells(&record, separator);
        let is_rule = |cell: &String| cell.chars().all(|c| matches!(c, '-' | ':' | '='));
        if cells.iter().all(is_rule) {
            continue;
        }
        let after = table.start + record.position().map_or(0, |position| position.byte() as usize);
        let rest = text[after..].trim_start_matches('\n');
        let start = text.len() - rest.len();
        rows.push(Row { cells, span: (start..start + rest.find('\n').unwrap_or(rest.len())).into() });
    }
    rows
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
        let inside = crate::syntax::text::scan::enclosed(tidy.trim(), '"', '"').filter(|_| is_quoted);
        cells.push(inside.unwrap_or(&tidy).trim().to_owned());
    }
    cells
}

/// A heading or a number without the wide forms of ASCII that East Asian keyboards type.
pub fn narrow(cell: &str) -> String {
    let narrow = |c: char| match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        _ => c,
    };
    cell.chars().map(narrow).collect()
}

impl Sheet {
    fn new(mut rows: Vec<Row>, is_header: impl Fn(&[String]) -> bool) -> Self {
        let top = &rows[..rows.len().min(10)];
        // A title has one cell, and may be a word such as `Students`.
        let is_lone = |at: usize| top[at].cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
        let Some(at) = (0..top.len()).filter(|&at| is_header(&top[at].cells)).min_by_key(|&at| is_lone(at)) else {
            return Self { header: None, rows };
        };
        let header = rows.drain(..=at).next_back().expect("the header is among the rows").cells;
        // Files that were joined, or printed page by page, have it again.
        rows.retain(|row| row.cells != header);
        Self { header: Some(header.iter().map(|heading| narrow(heading)).collect()), rows }
    }

    /// Refuses a row with more cells than the header, since its cells may be under the wrong headings.
    pub fn check(&self, source: &Source) -> Result<(), Diagnostic> {
        // Under one heading, a comma is part of a name.
        let Some(header) = self.header.as_ref().filter(|header| header.len() > 1) else { return Ok(()) };
        let filled = |row: &Row| row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let Some(row) = self.rows.iter().find(|row| filled(row) > header.len()) else { return Ok(()) };
        let message = format!("this row has {}, but the header has {}", count(filled(row), "cell"), header.len());
        let error = Diagnostic::error(Code::Syntax, message).at(row.span);
        Err(error.help("put quotation marks around a cell that has the separator in it").locate(source))
    }
}
