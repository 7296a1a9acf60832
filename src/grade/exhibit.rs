//! A graded answer brought back for a page to show. Results do not keep answers, to stay small.

use super::Outcome;
use super::isolation::isolated;
use crate::exercise::{Exercise, Finding, Level};
use crate::model::{Code, Language, Limits, Source};
use crate::syntax;

pub struct Exhibit {
    pub text: String,
    /// `None` if it cannot be read as one.
    pub language: Option<Language>,
}

pub fn exhibit(outcome: &Outcome, exercise: &Exercise, limits: &Limits) -> Option<Exhibit> {
    // An answer that Nerode failed on would fail again here.
    if outcome.finding.diagnostics.iter().any(|diagnostic| diagnostic.code == Code::InternalError) {
        return None;
    }
    let source = outcome.entry.as_ref()?.read(limits).ok()?.source;
    let language = language(&source, exercise, limits);
    Some(Exhibit { text: source.text, language })
}

fn language(source: &Source, exercise: &Exercise, limits: &Limits) -> Option<Language> {
    let options = exercise.question.reading_options(limits)?;
    let reading = syntax::read(source, options).ok()?;
    Some(reading.language)
}

/// The finding with nothing held back, for the instructor's eyes.
pub fn in_full(outcome: &Outcome, exercise: &Exercise, limits: &Limits) -> Option<Finding> {
    let answer = outcome.entry.as_ref()?.read(limits).ok()?;
    Some(isolated(|| exercise.judge(&answer, Level::Solution, limits)))
}
