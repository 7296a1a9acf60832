//! Sums and counts over results, by student and by exercise.

use super::wording;
use crate::exercise::Verdict;
use crate::grade::{Outcome, Results};
use crate::model::{Code, Diagnostic};

/// The sum of some results.
#[derive(Clone, Copy)]
pub struct Total {
    /// Unknown if any score is.
    pub earned: Option<f64>,
    pub points: f64,
}

impl Total {
    pub fn of(outcomes: &[Outcome]) -> Self {
        Self { earned: outcomes.iter().map(Outcome::score).sum(), points: outcomes.iter().map(Outcome::points).sum() }
    }

    /// Whether it waits for a person to decide some answer.
    pub fn is_open(self) -> bool {
        self.earned.is_none()
    }

    /// `7/10`, or `?/10` while it is open.
    pub fn shown(self) -> String {
        wording::score(self.earned, self.points)
    }
}

/// Every student's result on one exercise.
#[derive(Clone, Copy)]
pub struct OnExercise<'a> {
    results: &'a Results,
    /// The exercise's position, among `exercises` in all.
    at: usize,
    exercises: usize,
}

impl<'a> OnExercise<'a> {
    pub fn new(results: &'a Results, at: usize, exercises: usize) -> Self {
        Self { results, at, exercises }
    }

    /// Each student has a result for each exercise, in the course's order, so these are evenly spaced.
    pub fn outcomes(self) -> impl Iterator<Item = &'a Outcome> {
        self.results.results.iter().skip(self.at).step_by(self.exercises)
    }

    pub fn count(self, verdict: Verdict) -> usize {
        self.outcomes().filter(|outcome| outcome.finding.verdict == verdict).count()
    }

    /// The share of the exercise's points that its decided answers earned on average.
    pub fn mean(self) -> Option<f64> {
        let mut earned = 0.0;
        let mut points = 0.0;
        for outcome in self.outcomes() {
            if let Some(score) = outcome.score {
                earned += score;
                points += outcome.points;
            }
        }
        if points > 0.0 { Some(earned / points) } else { None }
    }
}

pub fn count_passes<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> usize {
    outcomes.into_iter().filter(|outcome| outcome.finding.verdict.passes()).count()
}

pub fn occurs(verdict: Verdict, results: &Results) -> bool {
    results.results.iter().any(|outcome| outcome.finding.verdict == verdict)
}

/// The note that one student's `outcomes` come from one of several attempts, if they do.
pub fn several_attempts(outcomes: &[Outcome]) -> Option<&Diagnostic> {
    outcomes[0].finding.diagnostics.iter().find(|note| note.code == Code::SeveralAttempts)
}
