//! Which answer each override was set for, as earlier runs into the same folder recorded it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Results;
use super::outcome::Overruled;

/// It holds the ties that `results.json` lacks, because the last run left out their exercise or their student.
pub const FILE: &str = ".nerode-overrides.json";

/// By student and exercise.
#[derive(Default)]
pub struct Ties(BTreeMap<(String, String), Overruled>);

/// As much of `results.json` as matters here. [`FILE`] has the same shape.
#[derive(Serialize, Deserialize)]
pub struct Saved {
    results: Vec<Tie>,
}

#[derive(Serialize, Deserialize)]
struct Tie {
    student: String,
    exercise: String,
    r#override: Option<Overruled>,
}

impl Ties {
    /// A folder with nothing that can be read has none.
    pub fn read(out: &Path) -> Self {
        let mut ties = Self::default();
        for name in [FILE, "results.json"] {
            let text = std::fs::read_to_string(out.join(name)).unwrap_or_default();
            let Ok(saved) = serde_json::from_str::<Saved>(&text) else { continue };
            for Tie { student, exercise, r#override } in saved.results {
                // A group's override is tied to no one answer.
                if let Some(overruled) = r#override.filter(|overruled| overruled.answer.is_some()) {
                    ties.0.insert((student, exercise), overruled);
                }
            }
        }
        ties
    }

    pub fn of(&self, student: &str, exercise: &str) -> Option<&Overruled> {
        self.0.get(&(student.to_owned(), exercise.to_owned()))
    }

    /// Those that `results` do not record anew, if there are any.
    pub fn left_over(mut self, results: &Results) -> Option<Saved> {
        for outcome in &results.results {
            if outcome.overruled.as_ref().is_some_and(|overruled| overruled.answer.is_some()) {
                self.0.remove(&(outcome.student().to_owned(), outcome.exercise.clone()));
            }
        }
        let tie = |((student, exercise), overruled)| Tie { student, exercise, r#override: Some(overruled) };
        let results: Vec<Tie> = self.0.into_iter().map(tie).collect();
        (!results.is_empty()).then_some(Saved { results })
    }
}
