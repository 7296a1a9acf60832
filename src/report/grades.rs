//! `grades.csv`: a row for each student, and a column for each exercise.

use super::decimal;
use super::figures::Total;
use crate::exercise::Exercise;
use crate::grade::{Outcome, Results};
use crate::model::phrase::visible;

/// Text that no spreadsheet will run as a formula, even one that parts cells at `;`.
pub fn inert(text: &str) -> String {
    let mut inert = String::new();
    for part in visible(text).split_inclusive(';') {
        if looks_like_formula(part) {
            inert.push('\'');
        }
        inert += part;
    }
    inert
}

fn looks_like_formula(cell: &str) -> bool {
    let start = cell.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
    start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("writing to memory succeeds");
    }
    let bytes = writer.into_inner().expect("writing to memory succeeds");
    String::from_utf8(bytes).expect("the cells were text")
}

/// The columns after the exercises'. New ones go last, since spreadsheets find them by place.
const CLOSING_COLUMNS: [&str; 8] =
    ["total", "points", "needs_review", "name", "student_id", "late", "overridden", "doubtful"];

pub fn grades(results: &Results, exercises: &[Exercise]) -> String {
    let mut header = vec!["student".to_owned()];
    header.extend(exercises.iter().map(|exercise| inert(&exercise.id)));
    header.extend(CLOSING_COLUMNS.map(str::to_owned));
    csv(std::iter::once(header).chain(results.by_student().map(row)))
}

/// A score that a person has to decide is left empty, and so is its total: never a zero.
fn row(outcomes: &[Outcome]) -> Vec<String> {
    let student = &outcomes[0].student;
    let total = Total::of(outcomes);
    let closing: [String; CLOSING_COLUMNS.len()] = [
        number(total.earned),
        decimal(total.points),
        exercises_where(outcomes, |outcome| outcome.score.is_none()),
        text(student.full_name().as_deref()),
        text(student.student_id.as_deref()),
        if student.late { "late" } else { "" }.to_owned(),
        exercises_where(outcomes, |outcome| outcome.overruled.is_some()),
        exercises_where(outcomes, Outcome::is_doubtful),
    ];
    let mut row = vec![inert(&student.student)];
    row.extend(outcomes.iter().map(|outcome| number(outcome.score)));
    row.extend(closing);
    row
}

fn number(score: Option<f64>) -> String {
    score.map(decimal).unwrap_or_default()
}

fn text(text: Option<&str>) -> String {
    text.map(inert).unwrap_or_default()
}

fn exercises_where(outcomes: &[Outcome], is_named: fn(&Outcome) -> bool) -> String {
    let ids: Vec<&str> = outcomes.iter().filter(|outcome| is_named(outcome)).map(Outcome::exercise).collect();
    inert(&ids.join(" "))
}
