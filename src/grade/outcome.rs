//! What grading produces. These types are the JSON format.

use std::cmp::Reverse;
use std::sync::Arc;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize, Serializer};

use crate::class::{Entry, Layout, Student, Unmatched};
use crate::exercise::Finding;
use crate::model::Diagnostic;

/// One student's result on one exercise. It serializes as an entry of `results` in `results.json`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Outcome {
    #[serde(flatten)]
    pub(crate) student: Arc<Student>,
    pub(crate) exercise: String,
    pub(crate) file: Option<String>,
    #[serde(serialize_with = "optional_decimal")]
    pub(crate) score: Option<f64>,
    #[serde(serialize_with = "decimal")]
    pub(crate) points: f64,
    #[serde(flatten)]
    pub(crate) finding: Finding,
    #[serde(rename = "override", skip_serializing_if = "Option::is_none")]
    pub(crate) overruled: Option<Box<Overruled>>,
    /// Where to find the answer again.
    #[serde(skip)]
    pub(crate) entry: Option<Entry>,
}

impl Outcome {
    /// Whose answer it is: the folder's name, or the name in the platform's download.
    pub fn student(&self) -> &str {
        &self.student.student
    }

    /// The exercise's id.
    pub fn exercise(&self) -> &str {
        &self.exercise
    }

    /// The points earned; `None` when a person has to decide.
    pub fn score(&self) -> Option<f64> {
        self.score
    }

    /// The points that the exercise is worth.
    pub fn points(&self) -> f64 {
        self.points
    }

    /// The verdict and its evidence.
    pub fn finding(&self) -> &Finding {
        &self.finding
    }

    /// Whether a person has given the score, and not just a comment.
    pub(crate) fn has_set_score(&self) -> bool {
        self.overruled.as_ref().is_some_and(|overruled| overruled.score.is_some())
    }

    pub(crate) fn is_doubtful(&self) -> bool {
        !self.finding.review.is_empty()
    }
}

/// What the instructor set by hand.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Overruled {
    /// Null if only a comment was set.
    pub score: Option<f64>,
    pub comment: Option<String>,
    /// The score that Nerode gave.
    pub computed_score: Option<f64>,
    /// For one student's override, the digest of the answer that it was set for.
    pub answer: Option<String>,
    /// Whether the answer has changed since.
    pub stale: bool,
}

/// Whole numbers are written without a point.
fn decimal<S: Serializer>(number: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if number.fract() == 0.0 { serializer.serialize_i64(*number as i64) } else { serializer.serialize_f64(*number) }
}

fn optional_decimal<S: Serializer>(number: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    match number {
        Some(number) => decimal(number, serializer),
        None => serializer.serialize_none(),
    }
}

/// A whole class's results. It serializes as `results.json`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Results {
    format: u32,
    /// By student, then by exercise; every student has a result for every exercise.
    pub(crate) results: Vec<Outcome>,
    unmatched: Vec<String>,
    pub(crate) unmatched_details: Vec<Unmatched>,
    /// About the class as a whole, not about any one answer.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// How the students were found; left out by `check`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) layout: Option<Layout>,
    /// The file that was written for a gradebook, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) export: Option<Export>,
}

/// What uploading a file will do to the assignment's cells in a gradebook.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Export {
    pub file: String,
    /// Cells that are empty and get a grade; without the gradebook, all that get one.
    pub filled: usize,
    /// Cells that get another grade than they have; null without the gradebook.
    pub changed: Option<usize>,
    /// Cells that stay as they are; null without the gradebook.
    pub left: Option<usize>,
}

impl Results {
    /// With no outcomes yet.
    pub(crate) fn new(unmatched_details: Vec<Unmatched>, diagnostics: Vec<Diagnostic>, layout: Option<Layout>) -> Self {
        let mut unmatched: Vec<String> = unmatched_details.iter().map(|unmatched| unmatched.file.clone()).collect();
        // A file that is left out for two reasons is named once.
        unmatched.dedup();
        Self { format: 1, results: Vec::new(), unmatched, unmatched_details, diagnostics, layout, export: None }
    }

    /// Every result, by student and then by exercise.
    pub fn outcomes(&self) -> &[Outcome] {
        &self.results
    }

    /// The files that were handed in but not graded.
    pub fn unmatched(&self) -> &[String] {
        &self.unmatched
    }

    /// The wrong languages among `outcomes`, each with all who gave it, commonest first.
    pub(crate) fn groups<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Vec<Vec<&'a Outcome>> {
        let mut groups: IndexMap<&str, Vec<&Outcome>> = IndexMap::new();
        for outcome in outcomes {
            if let Some(group) = &outcome.finding.group {
                groups.entry(group).or_default().push(outcome);
            }
        }
        let mut groups: Vec<Vec<&Outcome>> = groups.into_values().collect();
        groups.sort_by_key(|members| Reverse(members.len()));
        groups
    }

    pub(crate) fn by_student(&self) -> impl Iterator<Item = &[Outcome]> + Clone {
        self.results.chunk_by(|left, right| left.student() == right.student())
    }
}
