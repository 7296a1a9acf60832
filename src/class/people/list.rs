//! Reads the people out of a table, or out of a bare list of names.

use std::collections::HashSet;

use super::columns::{self, Columns};
use super::spelling::is_one_word;
use crate::class::names::has_digit;
use crate::class::student::{Person, Platform};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Source};
use crate::syntax::text::sheet::{self, Row, Sheet};

/// How much is shown of a cell that is no one's name.
const LONGEST_QUOTE: usize = 30;

/// The people of a roster. One who is listed twice, as for two sections, is kept once.
pub fn roster(source: &Source) -> Result<Vec<Person>, Diagnostic> {
    let table = sheet::read(&source.text, |cells| cells.iter().any(|cell| columns::is_identifying(cell)));
    table.check(source)?;
    let listed: Vec<Person> = match &table.header {
        Some(header) => {
            let columns = Columns::new(header, exporter(header, &table.rows));
            in_table(&table, &columns, source)?.into_iter().map(|(_, person)| person).collect()
        }
        None => table.rows.iter().filter_map(|row| in_bare_list(&row.cells)).collect(),
    };
    let mut seen = HashSet::new();
    let mut people = Vec::with_capacity(listed.len());
    for person in listed {
        let is_new = seen.insert(person.clone());
        // A full name alone may be two people's.
        if is_new || has_only_a_full_name(&person) {
            people.push(person);
        }
    }
    Ok(people)
}

fn has_only_a_full_name(person: &Person) -> bool {
    matches!(person.labels(), [None, Some(name), None, None] if !is_one_word(name))
}

/// Each person in a table that has a header, with the position of their row.
pub fn in_table(table: &Sheet, columns: &Columns, source: &Source) -> Result<Vec<(usize, Person)>, Diagnostic> {
    let mut people = Vec::new();
    for (at, row) in table.rows.iter().enumerate() {
        let Some(person) = columns.person(&row.cells) else { continue };
        if let Some(error) = damage(&person) {
            return Err(error.at(row.span).locate(source));
        }
        people.push((at, person));
    }
    Ok(people)
}

/// What has spoilt a line, so that it is not known whose it is.
fn damage(person: &Person) -> Option<Diagnostic> {
    if let Some(id) = person.ids.iter().find(|id| columns::is_rounded(id)) {
        let error = Diagnostic::error(Code::BadValue, format!("a spreadsheet has rounded the id {}", code(id)));
        return Some(error.help("use the file as it was exported, or format its ids as text"));
    }
    let name = person.labels().into_iter().flatten().find(|label| label.trim().contains('\n'))?;
    let name = code(&phrase::clip(name, LONGEST_QUOTE));
    let error = Diagnostic::error(Code::Syntax, format!("{name} runs over several lines, so it is no one's name"));
    Some(error.help("close the quotation mark that opens it"))
}

/// The platform that a table was exported from. An instructor's own may have `ID` and `Section` too.
fn exporter(header: &[String], rows: &[Row]) -> Option<Platform> {
    let has = |wanted: &str| columns::has_heading(header, wanted);
    let has_maxima = rows.iter().flat_map(|row| &row.cells).any(|cell| cell == "Points Possible");
    match columns::platform_of(header) {
        Some(Platform::Canvas) if has_maxima || has("sisloginid") || has("sisuserid") => Some(Platform::Canvas),
        Some(Platform::Moodle) => Some(Platform::Moodle),
        _ if has("canvasuserid") => Some(Platform::Canvas),
        _ => None,
    }
}

/// One student on a line, perhaps as "Last, First", or as an id and a name in either order.
fn in_bare_list(cells: &[String]) -> Option<Person> {
    if cells[0].starts_with('#') {
        return None;
    }
    let mut person = Person::default();
    let mut name_parts = Vec::new();
    let filled: Vec<String> =
        cells.iter().filter(|cell| !cell.is_empty()).map(|cell| without_bullet(cell).to_owned()).collect();
    let is_alone = filled.len() == 1;
    for cell in filled {
        let is_unspaced = !cell.contains(' ');
        if is_unspaced && cell.contains('@') {
            person.email = Some(cell);
        } else if !is_alone && person.login.is_none() && is_unspaced && has_digit(&cell) {
            person.login = Some(cell);
        } else {
            name_parts.push(cell);
        }
    }
    // After an id and a full name, what follows is a section or the like.
    if person.login.is_some() && name_parts.first().is_some_and(|first| first.contains(' ')) {
        name_parts.truncate(1);
    }
    name_parts.truncate(2);
    if !name_parts.is_empty() {
        person.name = Some(name_parts.join(", "));
    }
    Some(person)
}

/// A cell without the `1.` or `-` of a list in Markdown.
fn without_bullet(cell: &str) -> &str {
    let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[&str] = if after_number.len() < cell.len() { &[". ", ") "] } else { &["- ", "* ", "• "] };
    marks.iter().find_map(|mark| after_number.strip_prefix(mark)).unwrap_or(cell).trim_start()
}
