//! `grades.csv`: a row for each student, and a column for each exercise.

use super::{decimal, feedback};
use crate::exercise::Exercise;
use crate::grade::{Outcome, Results};
use crate::model::phrase::visible;

/// Text that no spreadsheet will run as a formula, even one that parts cells at `;`.
pub fn inert(text: &str) -> String {
    let is_trigger = |c: char| matches!(c, '=' | '+' | '-' | '@' | '＝' | '＋' | '－' | '＠');
    let guard = |part: &str| {
        if part.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(is_trigger) {
            format!("'{part}")
        } else {
            part.to_owned()
        }
    };
    visible(text).split_inclusive(';').map(guard).collect()
}

pub fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    rows.into_iter().for_each(|row| writer.write_record(row).expect("writing to memory succeeds"));
    String::from_utf8(writer.into_inner().expect("writing to memory succeeds")).expect("the cells were text")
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
    let (total, points) = feedback::total(outcomes);
    let number = |score: Option<f64>| score.map(decimal).unwrap_or_default();
    let text = |text: &Option<String>| text.as_deref().map(inert).unwrap_or_default();
    let closing: [String; CLOSING_COLUMNS.len()] = [
        number(total),
        decimal(points),
        exercises_where(outcomes, |outcome| outcome.score.is_none()),
        text(&student.full_name()),
        text(&student.student_id),
        if student.late { "late" } else { "" }.to_owned(),
        exercises_where(outcomes, |outcome| outcome.overruled.is_some()),
        exercises_where(outcomes, Outcome::is_doubtful),
    ];
    let mut row = vec![inert(&student.student)];
    row.extend(outcomes.iter().map(|outcome| number(outcome.score)));
    row.extend(closing);
    row
}

fn exercises_where(outcomes: &[Outcome], is_named: fn(&Outcome) -> bool) -> String {
    let ids: Vec<&str> = outcomes.iter().filter(|outcome| is_named(outcome)).map(Outcome::exercise).collect();
    inert(&ids.join(" "))
}
