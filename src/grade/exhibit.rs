//! A graded answer brought back for a page to show. Results do not keep answers, to stay small.

use super::batch::isolated;
use super::judge::judge;
use super::{Finding, Outcome};
use crate::course::{Exercise, Level};
use crate::model::{Language, Limits};
use crate::syntax;

pub struct Exhibit {
    pub text: String,
    /// `None` if it cannot be read.
    pub language: Option<Language>,
}

pub fn exhibit(outcome: &Outcome, exercise: &Exercise, limits: &Limits) -> Option<Exhibit> {
    // An answer that Nerode failed on would fail again here.
    let is_safe = !outcome.finding.diagnostics.iter().any(|each| each.code == crate::model::Code::InternalError);
    let source = outcome.entry.as_ref().filter(|_| is_safe)?.read(limits).ok()?.source;
    Some(Exhibit {
        language: syntax::read(&source, exercise.options(limits)).ok().map(|reading| reading.language),
        text: source.text,
    })
}

/// The finding with nothing held back, for the instructor's eyes.
pub fn in_full(outcome: &Outcome, exercise: &Exercise, limits: &Limits) -> Option<Finding> {
    let decoded = outcome.entry.as_ref()?.read(limits).ok()?;
    Some(isolated(|| judge(exercise, &decoded, Level::Solution, limits)))
}
