//! Moodle's grading worksheet and feedback zip.

use super::entries::{self, Cell};
use super::gradebook::Gradebook;
use super::maximum::Maximum;
use crate::class::people::{Seat, squashed};
use crate::class::{Platform, Student};
use crate::grade::{Export, Outcome, Results};
use crate::model::phrase::{self, code, visible};
use crate::model::{Code, Diagnostic};
use crate::report::folder::{self, File};
use crate::report::{grades, wording};

pub const WORKSHEET: &str = "moodle.csv";
/// Moodle skips a row whose record is newer than the worksheet, and feedback files make such a record.
pub const ORDER_OF_UPLOADS: &str =
    " Upload it before `moodle-feedback.zip`, and grade again only from a fresh worksheet.";
const FEEDBACK: &str = "moodle-feedback.zip";
/// It starts Nerode's part of a comment, and keeps a spreadsheet from taking the cell for a formula.
const OPENING: &str = "Results:<br>";
/// What students wrote. The importer has no use for it, and it could break the file or hold a formula.
const STUDENTS_COLUMNS: [&str; 3] = ["onlinetext", "submissioncomments", "filesubmissions"];

/// Where a worksheet has what Nerode reads and writes.
struct Columns {
    grade: usize,
    maximum: Option<usize>,
    scale: Option<usize>,
    changeable: Option<usize>,
    comments: Option<usize>,
}

impl Columns {
    fn of(book: &Gradebook) -> Self {
        Self {
            grade: book.column("grade").expect("a worksheet is known by this column"),
            maximum: book.column("maximumgrade"),
            scale: book.column("scale"),
            changeable: book.column("gradecanbechanged"),
            comments: book.column("feedbackcomments"),
        }
    }

    fn cell(&self, row: &[String]) -> Cell {
        let maximum = match self.maximum {
            Some(at) => Maximum::Cell(row[at].clone()),
            None if self.scale.is_some() => Maximum::Scale,
            None => Maximum::Unstated,
        };
        let is_locked = self.changeable.is_some_and(|at| row[at].eq_ignore_ascii_case("no"));
        Cell { grade: row[self.grade].clone(), maximum, is_locked }
    }
}

/// Fills in the rows of those who have a grade. Every other row goes back as it came.
pub fn worksheet(results: &Results, book: &mut Gradebook) -> (File, Export) {
    let columns = Columns::of(book);
    if columns.maximum.is_none() && columns.scale.is_none() {
        book.warn(Diagnostic::note(Code::Gradebook, "the worksheet has no `Maximum grade`, so totals are not scaled"));
    }
    let (entries, export) = entries::enter(WORKSHEET, results, book, |row| columns.cell(row));
    for entry in entries {
        let row = &mut book.rows[entry.row];
        if let Some(grade) = entry.grade {
            row[columns.grade] = grade;
        }
        if let Some(at) = columns.comments {
            row[at] = after_the_instructors(&row[at], &comment(entry.outcomes));
        }
    }
    warn_of_teams_without_number(results, book);
    (File::new(WORKSHEET, csv(book)), export)
}

fn csv(book: &Gradebook) -> String {
    let kept: Vec<usize> = (0..book.header.len()).filter(|&at| goes_back(&book.header[at])).collect();
    let mut rows = vec![cells(&book.header, &kept)];
    // A row about nobody, such as a total below the class, is a spreadsheet's addition.
    for &at in &book.row_of {
        rows.push(cells(&book.rows[at], &kept));
    }
    grades::csv(rows)
}

fn goes_back(heading: &str) -> bool {
    !heading.is_empty() && !STUDENTS_COLUMNS.contains(&squashed(heading).as_str())
}

fn cells(row: &[String], columns: &[usize]) -> Vec<String> {
    columns.iter().map(|&at| without_escapes(&row[at])).collect()
}

/// What a person wrote stays, and what an earlier run wrote after it is replaced.
fn after_the_instructors(present: &str, results: &str) -> String {
    // Moodle's editor may have made the break `<br />`.
    let written = present.split(OPENING.trim_end_matches('>')).next().unwrap_or_default();
    match written.trim_end_matches("<br>").trim_end() {
        "" => results.to_owned(),
        written => format!("{written}<br>{results}"),
    }
}

/// Moodle's reader takes a backslash before a quotation mark for an escape, even before the one that ends the cell.
fn without_escapes(cell: &str) -> String {
    let cell = cell.replace("\\\"", "&#92;\"");
    match cell.strip_suffix('\\') {
        Some(rest) => format!("{rest}&#92;"),
        None => cell,
    }
}

/// Only the worksheet of a team assignment has this column.
fn is_for_teams(book: &Gradebook) -> bool {
    book.column("group").is_some()
}

fn warn_of_teams_without_number(results: &Results, book: &mut Gradebook) {
    let mut names = Vec::new();
    for outcomes in results.by_student() {
        let student = &outcomes[0].student;
        if student.is_absent() {
            continue;
        }
        let has_row = !book.seats[&student.student].rows().is_empty();
        if has_row && numbers(student, Some(book)).is_empty() {
            names.push(code(&student.student));
        }
    }
    if names.is_empty() {
        return;
    }
    let names = phrase::list(names, "and");
    let message =
        format!("{} has no pages for {names}, since only Moodle's download has a team's number", code(FEEDBACK));
    book.warn(Diagnostic::note(Code::Gradebook, message).help("their comments are in the worksheet"));
}

/// The numbers under which Moodle will give a student their pages, and no one else.
fn numbers<'a>(student: &'a Student, book: Option<&'a Gradebook>) -> Vec<&'a str> {
    let from_download = Vec::from_iter(student.number_on(Platform::Moodle));
    let book = match book {
        Some(book) if book.platform == Platform::Moodle => book,
        _ => return from_download,
    };
    let seat = &book.seats[&student.student];
    if matches!(seat, Seat::Unsure { is_conflict: true, .. }) {
        return Vec::new();
    }
    // In a team assignment Moodle takes the number for a group's, so a participant's would reach another team.
    if !from_download.is_empty() || is_for_teams(book) {
        return from_download;
    }
    let mut numbers = Vec::new();
    for &person in seat.rows() {
        if let Some((_, number)) = &book.register.people[person].number {
            numbers.push(number.as_str());
        }
    }
    numbers
}

/// Moodle stores comments as HTML.
fn comment(outcomes: &[Outcome]) -> String {
    let lines: Vec<String> = outcomes.iter().map(|outcome| as_html(&comment_line(outcome))).collect();
    format!("{OPENING}{}", lines.join("<br>"))
}

fn comment_line(outcome: &Outcome) -> String {
    let finding = &outcome.finding;
    let why = if finding.verdict.passes() { finding.verdict.to_string() } else { wording::reason(finding) };
    let mut line = format!("{}: {}, {why}", outcome.exercise, wording::score(outcome.score, outcome.points));
    if let Some(overruled) = &outcome.overruled
        && let Some(comment) = &overruled.comment
    {
        line += &format!(". {comment}");
    }
    for doubt in &finding.review {
        line += &format!(" (in doubt: {})", doubt.message());
    }
    line
}

/// It has no backslash, which Moodle's reader might take for an escape.
fn as_html(text: &str) -> String {
    html_escape::encode_text(&visible(text)).replace('\\', "&#92;")
}

/// Each student's text and page, in the folders that Moodle's upload expects.
pub fn feedback_zip(students: &[&[Outcome]], pages: &[[File; 2]], book: Option<&Gradebook>) -> Option<File> {
    let names = folder::file_names(students.iter().map(|outcomes| outcomes[0].student()));
    let mut files = Vec::new();
    for ((outcomes, pages), name) in students.iter().zip(pages).zip(names) {
        let student = &outcomes[0].student;
        // Their page would say that nothing was handed in, which a grade in the worksheet may belie.
        if student.is_absent() && outcomes.iter().all(|outcome| outcome.overruled.is_none()) {
            continue;
        }
        for number in numbers(student, book) {
            let folder = format!("{}_{number}_assignsubmission_file", name.replace('_', " "));
            for (page, extension) in pages.iter().zip(["txt", "html"]) {
                files.push(File::new(format!("{folder}/feedback.{extension}"), page.content.clone()));
            }
        }
    }
    if files.is_empty() { None } else { Some(File::new(FEEDBACK, folder::zip(&files))) }
}
