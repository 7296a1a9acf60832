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
use crate::report::{feedback, grades, summary};

pub const WORKSHEET: &str = "moodle.csv";
/// Moodle skips a row whose record is newer than the worksheet, and feedback files make such a record.
pub const ORDER_OF_UPLOADS: &str =
    " Upload it before `moodle-feedback.zip`, and grade again only from a fresh worksheet.";
const FEEDBACK: &str = "moodle-feedback.zip";
/// It starts Nerode's part of a comment, and keeps a spreadsheet from taking the cell for a formula.
const OPENING: &str = "Results:<br>";
/// What students wrote. The importer has no use for it, and it could break the file or hold a formula.
const STUDENTS_COLUMNS: [&str; 3] = ["onlinetext", "submissioncomments", "filesubmissions"];

/// Fills in the rows of those who have a grade. Every other row goes back as it came.
pub fn worksheet(results: &Results, book: &mut Gradebook) -> (File, Export) {
    let grade = book.column("grade").expect("a worksheet is known by this column");
    let [maximum, scale, changeable, comments] =
        ["maximumgrade", "scale", "gradecanbechanged", "feedbackcomments"].map(|heading| book.column(heading));
    if maximum.is_none() && scale.is_none() {
        book.warn(Diagnostic::note(Code::Gradebook, "the worksheet has no `Maximum grade`, so totals are not scaled"));
    }
    let cell = |row: &[String]| Cell {
        grade: row[grade].clone(),
        maximum: match (maximum, scale) {
            (Some(at), _) => Maximum::Cell(row[at].clone()),
            (None, Some(_)) => Maximum::Scale,
            (None, None) => Maximum::Unstated,
        },
        is_locked: changeable.is_some_and(|at| row[at].eq_ignore_ascii_case("no")),
    };
    let (entries, export) = entries::enter(WORKSHEET, results, book, cell);
    for entry in entries {
        let row = &mut book.rows[entry.row];
        if let Some(text) = entry.grade {
            row[grade] = text;
        }
        if let Some(at) = comments {
            row[at] = after_the_instructors(&row[at], &comment(entry.outcomes));
        }
    }
    warn_of_teams_without_number(results, book);

    let is_kept =
        |at: &usize| !book.header[*at].is_empty() && !STUDENTS_COLUMNS.contains(&squashed(&book.header[*at]).as_str());
    let kept: Vec<usize> = (0..book.header.len()).filter(is_kept).collect();
    // A row about nobody, such as a total below the class, is a spreadsheet's addition.
    let people = book.row_of.iter().map(|&at| &book.rows[at]);
    let rows = std::iter::once(&book.header)
        .chain(people)
        .map(|row| kept.iter().map(|&at| without_escapes(&row[at])).collect());
    (File::new(WORKSHEET, grades::csv(rows)), export)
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
    let students = results.by_student().map(|outcomes| &*outcomes[0].student);
    let is_left_out = |student: &&Student| {
        !student.is_absent()
            && !book.seats[&student.student].rows().is_empty()
            && numbers(student, Some(book)).is_empty()
    };
    let names: Vec<String> = students.filter(is_left_out).map(|student| code(&student.student)).collect();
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
    let own = Vec::from_iter(student.number_on(Platform::Moodle));
    let Some(book) = book.filter(|book| book.platform == Platform::Moodle) else { return own };
    let seat = &book.seats[&student.student];
    if matches!(seat, Seat::Unsure { is_conflict: true, .. }) {
        return Vec::new();
    }
    // In a team assignment Moodle takes the number for a group's, so a participant's would reach another team.
    if !own.is_empty() || is_for_teams(book) {
        return own;
    }
    seat.rows()
        .iter()
        .filter_map(|&at| book.register.people[at].number.as_ref())
        .map(|(_, number)| number.as_str())
        .collect()
}

/// Moodle stores comments as HTML.
fn comment(outcomes: &[Outcome]) -> String {
    let line = |outcome: &Outcome| {
        let why = if outcome.finding.verdict.passes() {
            outcome.finding.verdict.to_string()
        } else {
            summary::reason(outcome)
        };
        let remark = outcome
            .overruled
            .as_ref()
            .and_then(|overruled| overruled.comment.as_ref())
            .map_or(String::new(), |comment| format!(". {comment}"));
        let mut text =
            format!("{}: {}, {why}{remark}", outcome.exercise, feedback::score(outcome.score, outcome.points));
        for doubt in &outcome.finding.review {
            text += &format!(" (in doubt: {})", doubt.message());
        }
        html_escape::encode_text(&visible(&text)).replace('\\', "&#92;")
    };
    format!("{OPENING}{}", outcomes.iter().map(line).collect::<Vec<_>>().join("<br>"))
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
    (!files.is_empty()).then(|| File::new(FEEDBACK, folder::zip(&files)))
}
