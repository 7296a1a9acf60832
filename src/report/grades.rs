//! `grades.csv`: a row for each student, and a column for each exercise.

use super::{decimal, feedback};
use crate::course::Exercise;
use crate::grade::Results;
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

/// A score that a person has to decide is left empty, and so is its total: never a zero.
pub fn grades(results: &Results, exercises: &[Exercise]) -> String {
    let ids = exercises.iter().map(|exercise| inert(&exercise.id));
    let header = ["student".to_owned()]
        .into_iter()
        .chain(ids)
        .chain(["total", "points", "needs_review", "name", "student_id", "late", "overridden"].map(str::to_owned));
    let rows = results.by_student().map(|outcomes| {
        let (student, (total, points)) = (&outcomes[0].student, feedback::total(outcomes));
        let (number, text) = (
            |score: Option<f64>| score.map(decimal).unwrap_or_default(),
            |text: &Option<String>| text.as_deref().map(inert).unwrap_or_default(),
        );
        let review: Vec<&str> =
            outcomes.iter().filter(|outcome| outcome.score.is_none()).map(|outcome| outcome.exercise()).collect();
        let overridden: Vec<&str> =
            outcomes.iter().filter(|outcome| outcome.overruled.is_some()).map(|outcome| outcome.exercise()).collect();
        let late = if student.late { "late" } else { "" }.to_owned();
        let tail = [
            number(total),
            decimal(points),
            inert(&review.join(" ")),
            text(&student.name),
            text(&student.student_id),
            late,
            inert(&overridden.join(" ")),
        ];
        [inert(&student.student)]
            .into_iter()
            .chain(outcomes.iter().map(|outcome| number(outcome.score)))
            .chain(tail)
            .collect()
    });
    csv(std::iter::once(header.collect()).chain(rows))
}
