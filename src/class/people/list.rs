//! Reads the people out of a table, or out of a bare list of names.

use std::collections::HashSet;

use super::columns::{self, Columns};
use super::spelling::is_one_word;
use crate::class::student::{Person, Platform};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Source};
use crate::syntax::text::sheet::{self, Row, Sheet};

/// The people of a roster. One who is listed twice, as for two sections, is kept once.
pub fn roster(source: &Source) -> Result<Vec<Person>, Diagnostic> {
    let table = sheet::read(&source.text, |cells| cells.iter().any(|cell| columns::is_identifying(cell)));
    table.check(source)?;
    let mut people: Vec<Person> = match &table.header {
        Some(header) => in_table(&table, &Columns::new(header, exporter(header, &table.rows)), source)?
            .into_iter()
            .map(|(_, person)| person)
            .collect(),
        None => table.rows.iter().filter_map(|row| in_bare_list(&row.cells)).collect(),
    };
    let mut seen = HashSet::new();
    // A full name alone may be two people's.
    let is_only_a_name =
        |person: &Person| matches!(person.labels(), [None, Some(name), None, None] if !is_one_word(name));
    people.retain(|person| is_only_a_name(person) || seen.insert(person.clone()));
    Ok(people)
}

/// Each person in a table that has a header, with the position of their row.
pub fn in_table(table: &Sheet, columns: &Columns, source: &Source) -> Result<Vec<(usize, Person)>, Diagnostic> {
    let mut people = Vec::new();
    for (at, row) in table.rows.iter().enumerate() {
        let Some(person) = columns.person(&row.cells) else { continue };
        if let Some(id) = person.ids.iter().find(|id| columns::is_rounded(id)) {
            let error = Diagnostic::error(Code::BadValue, format!("a spreadsheet has rounded the id {}", code(id)));
            return Err(error
                .at(row.span)
                .help("use the file as it was exported, or format its ids as text")
                .locate(source));
        }
        if let Some(name) = person.labels().into_iter().flatten().find(|label| label.trim().contains('\n')) {
            let message = format!("{} runs over several lines, so it is no one's name", code(&phrase::clip(name, 30)));
            let error = Diagnostic::error(Code::Syntax, message).at(row.span);
            return Err(error.help("close the quotation mark that opens it").locate(source));
        }
        people.push((at, person));
    }
    Ok(people)
}

/// The platform that a table was exported from. An instructor's own may have `ID` and `Section` too.
fn exporter(header: &[String], rows: &[Row]) -> Option<Platform> {
    let has = |wanted: &str| columns::has_heading(header, wanted);
    let has_maxima = rows.iter().flat_map(|row| &row.cells).any(|cell| cell == "Points Possible");
    match columns::platform_of(header) {
        Some(Platform::Canvas) if has_maxima || has("sisloginid") || has("sisuserid") => Some(Platform::Canvas),
        Some(Platform::Moodle) => Some(Platform::Moodle),
        _ => has("canvasuserid").then_some(Platform::Canvas),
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
        } else if !is_alone && person.login.is_none() && is_unspaced && cell.contains(|c: char| c.is_ascii_digit()) {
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
    person.name = (!name_parts.is_empty()).then(|| name_parts.join(", "));
    Some(person)
}

fn without_bullet(cell: &str) -> &str {
    let after_number = cell.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[&str] = if after_number.len() < cell.len() { &[". ", ") "] } else { &["- ", "* ", "• "] };
    marks.iter().find_map(|mark| after_number.strip_prefix(mark)).unwrap_or(cell).trim_start()
}
