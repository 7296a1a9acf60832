//! Which answer each override was set for, as earlier runs recorded it.

use std::collections::BTreeMap;

use super::outcome::{Overruled, Results};

/// By student and exercise.
#[derive(Default)]
pub struct Ties(BTreeMap<(String, String), Overruled>);

impl Ties {
    /// A later record replaces an earlier one.
    pub fn record(&mut self, student: String, exercise: String, overruled: Overruled) {
        // A group's override is tied to no one answer.
        if overruled.answer.is_some() {
            self.0.insert((student, exercise), overruled);
        }
    }

    pub fn of(&self, student: &str, exercise: &str) -> Option<&Overruled> {
        self.0.get(&(student.to_owned(), exercise.to_owned()))
    }

    /// Those that `results` do not record anew, by student and exercise.
    pub fn left_over(mut self, results: &Results) -> BTreeMap<(String, String), Overruled> {
        for outcome in &results.results {
            if outcome.overruled.as_ref().is_some_and(|overruled| overruled.answer.is_some()) {
                self.0.remove(&(outcome.student().to_owned(), outcome.exercise.clone()));
            }
        }
        self.0
    }
}
