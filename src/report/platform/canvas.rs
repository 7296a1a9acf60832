//! The CSV that Canvas imports. A student without a grade is left out, since a blank would erase one.

use std::collections::HashMap;

use super::entries::{self, Cell, Entry, UNDECIDED};
use super::gradebook::Gradebook;
use super::maximum::Maximum;
use crate::class::Platform;
use crate::class::people::columns::plain_id;
use crate::grade::{Export, Results};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};
use crate::report::figures::Total;
use crate::report::folder::File;
use crate::report::grades;
use crate::syntax::text::sheet;

const FILE: &str = "canvas.csv";
/// The headings of the columns that say who a student is, as [`Gradebook::column`] takes them.
const IDENTITY: [&str; 7] = ["student", "lastname", "firstname", "id", "sisuserid", "sisloginid", "section"];

/// From the ids in a Canvas download alone.
pub fn from_download(results: &Results, assignment: &str, warnings: &mut Vec<Diagnostic>) -> Option<(File, Export)> {
    let holders = holders_of_ids(results);
    if holders.is_empty() {
        return None;
    }

    let header = ["Student", "ID", "Section", &grades::inert(assignment)].map(str::to_owned);
    let mut rows = vec![header.to_vec()];
    let mut graded = Vec::new();
    let mut left_out = LeftOut::default();
    for outcomes in results.by_student() {
        let student = &outcomes[0].student;
        let name = code(&student.student);
        let Some(id) = student.number_on(Platform::Canvas) else {
            left_out.without_id.push(name);
            continue;
        };
        if holders[id] > 1 || student.doubts.iter().any(|doubt| doubt.is(Code::AmbiguousStudent)) {
            left_out.disputed.push(name);
            continue;
        }
        let Some(total) = Total::of(outcomes).earned else {
            left_out.undecided.push(name);
            continue;
        };
        rows.push(vec![grades::inert(&student.student), id.to_owned(), String::new(), format!("{total:.2}")]);
        graded.push(outcomes);
    }

    warnings.extend(entries::doubtful(FILE, &graded));
    left_out.tell(warnings);
    let export = Export { file: FILE.to_owned(), filled: graded.len(), changed: None, left: None };
    Some((File::new(FILE, grades::csv(rows)), export))
}

/// How many students have each Canvas id.
fn holders_of_ids(results: &Results) -> HashMap<&str, usize> {
    let mut holders = HashMap::new();
    for outcomes in results.by_student() {
        if let Some(id) = outcomes[0].student.number_on(Platform::Canvas) {
            *holders.entry(id).or_default() += 1;
        }
    }
    holders
}

/// The names of those in a download who get no row, for each reason.
#[derive(Default)]
struct LeftOut {
    undecided: Vec<String>,
    disputed: Vec<String>,
    without_id: Vec<String>,
}

impl LeftOut {
    fn tell(&self, warnings: &mut Vec<Diagnostic>) {
        warnings.extend(entries::left_out(FILE, UNDECIDED, &self.undecided));
        warnings.extend(entries::left_out(FILE, "since their id comes under another name too", &self.disputed));
        let why = "since the download has no Canvas id for them";
        if let Some(warning) = entries::left_out(FILE, why, &self.without_id) {
            warnings.push(warning.help("pass Canvas's export with `--gradebook`"));
        }
    }
}

/// An existing assignment's heading is `Title (id)`.
fn title_in(heading: &str) -> Option<&str> {
    let (title, id) = heading.strip_suffix(')')?.rsplit_once(" (")?;
    if id.parse::<u64>().is_ok() { Some(title) } else { None }
}

/// The column that the grades are for.
pub enum Assignment {
    Existing(usize),
    New(String),
}

impl Assignment {
    /// The grade that a row has for it at present.
    fn grade_in(&self, row: &[String]) -> String {
        match self {
            Self::Existing(at) => row[*at].clone(),
            Self::New(_) => String::new(),
        }
    }
}

/// The column of an assignment that Canvas has.
#[derive(Clone, Copy)]
struct Column<'a> {
    at: usize,
    heading: &'a str,
    title: &'a str,
}

fn assignments(book: &Gradebook) -> Vec<Column<'_>> {
    let mut columns = Vec::new();
    for (at, heading) in book.header.iter().enumerate() {
        if let Some(title) = title_in(heading) {
            columns.push(Column { at, heading, title });
        }
    }
    columns
}

/// How a name fits a column, the closest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Heading,
    Title,
    InAnotherCase,
}

impl Column<'_> {
    fn fit(self, name: &str) -> Option<Fit> {
        if self.heading == name {
            return Some(Fit::Heading);
        }
        if self.title == name {
            return Some(Fit::Title);
        }
        let name = name.to_lowercase();
        if self.heading.to_lowercase() == name || self.title.to_lowercase() == name {
            return Some(Fit::InAnotherCase);
        }
        None
    }
}

/// The columns that `name` fits most closely.
fn best_fits<'a>(columns: &[Column<'a>], name: &str) -> Vec<Column<'a>> {
    let Some(best) = columns.iter().filter_map(|column| column.fit(name)).min() else { return Vec::new() };
    columns.iter().copied().filter(|column| column.fit(name) == Some(best)).collect()
}

/// The assignment that `--assignment` names, or else the one with the course's `title`.
pub fn assignment(book: &Gradebook, named: Option<&str>, title: &str) -> Result<Assignment, Diagnostic> {
    let as_typed = named.unwrap_or(title).trim();
    let wanted = sheet::narrow(as_typed);
    let existing = assignments(book);
    match best_fits(&existing, &wanted).as_slice() {
        [only] => Ok(Assignment::Existing(only.at)),
        [] if named.is_none() && !existing.is_empty() => Err(not_named(&existing).in_file(&book.name)),
        [] => Ok(Assignment::New(as_typed.to_owned())),
        several => Err(ambiguous(several, &wanted).in_file(&book.name)),
    }
}

fn not_named(existing: &[Column<'_>]) -> Diagnostic {
    let titles = phrase::list(existing.iter().map(|column| code(column.title)), "and");
    Diagnostic::error(Code::Usage, "say which assignment these grades are for, with `--assignment`")
        .help(format!("the gradebook has {titles}"))
}

fn ambiguous(several: &[Column<'_>], name: &str) -> Diagnostic {
    let headings = phrase::list(several.iter().map(|column| code(column.heading)), "or");
    Diagnostic::error(Code::Usage, format!("{} assignments are called {}", several.len(), code(name)))
        .help(format!("give `--assignment` the heading with its id: {headings}"))
}

/// From Canvas's own export, whose identity cells go back unchanged.
pub fn from_export(results: &Results, book: &mut Gradebook, assignment: &Assignment) -> (File, Export) {
    let heading;
    let maximum;
    match assignment {
        Assignment::Existing(at) => {
            heading = book.header[*at].clone();
            maximum = Maximum::Cell(points_possible(book, *at));
        }
        Assignment::New(title) => {
            book.warn(new_assignment(book, title));
            heading = grades::inert(title);
            maximum = Maximum::Unstated;
        }
    }
    let (entries, export) = entries::enter(FILE, results, book, |row| Cell {
        grade: assignment.grade_in(row),
        maximum: maximum.clone(),
        is_locked: false,
    });
    (File::new(FILE, csv(book, heading, entries)), export)
}

fn new_assignment(book: &Gradebook, title: &str) -> Diagnostic {
    let note =
        Diagnostic::note(Code::Gradebook, format!("Canvas will offer to make a new assignment, {}", code(title)));
    match phrase::nearest(title, assignments(book).iter().map(|column| column.title)) {
        Some(near) => note.help(format!("the gradebook has {}, if that was meant", code(near))),
        None => note,
    }
}

/// A column's cell in the row of maxima; empty if there is no such row.
fn points_possible(book: &Gradebook, column: usize) -> String {
    for row in &book.rows {
        if row.iter().any(|cell| cell.to_lowercase().contains("points possible")) {
            return row[column].clone();
        }
    }
    String::new()
}

/// Only the identity columns go back, so that no other assignment's grades are touched.
fn csv(book: &Gradebook, heading: String, entries: Vec<Entry<'_>>) -> String {
    let kept = identity_columns(book);
    let id_column = book.column("id");
    let mut header: Vec<String> = kept.iter().map(|&at| book.header[at].clone()).collect();
    header.push(heading);

    let mut rows = vec![header];
    for entry in entries {
        let mut row = Vec::new();
        for &at in &kept {
            let cell = &book.rows[entry.row][at];
            row.push(if Some(at) == id_column { plain_id(cell) } else { cell.clone() });
        }
        // A grade has the decimal mark of its maximum, but goes to Canvas with a point.
        if let Some(grade) = entry.grade {
            row.push(grade.replace(',', "."));
        }
        rows.push(row);
    }
    grades::csv(rows)
}

/// The columns up to the last of [`IDENTITY`], but for assignments and any without a heading.
fn identity_columns(book: &Gradebook) -> Vec<usize> {
    let Some(last) = IDENTITY.into_iter().filter_map(|heading| book.column(heading)).max() else { return Vec::new() };
    (0..=last).filter(|&at| !book.header[at].is_empty() && title_in(&book.header[at]).is_none()).collect()
}
