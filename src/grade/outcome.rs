//! What grading produces. These types are the JSON format.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize, Serializer};

use super::repair::NamedRepair;
use super::run::Run;
use crate::course::class::{Entry, Layout, Student, Unmatched};
use crate::model::{Diagnostic, Doubt, keywords};
use crate::regular::compare::Proof;

keywords! {
    /// What was decided about one answer.
    #[non_exhaustive]
    Verdict {
        /// Proved to be the right language, in the required form.
        Correct = "correct",
        /// Context-free only: not proved, but no word up to a stated length is misjudged.
        LikelyCorrect = "likely-correct",
        /// Some word is misjudged.
        Incorrect = "incorrect",
        /// The right language, but not the kind, form, size or construction asked for.
        WrongForm = "wrong-form",
        /// It cannot be read, or is past a size limit.
        Invalid = "invalid",
        /// Nothing was handed in.
        Missing = "missing",
        /// The budget ran out; a person should look.
        Undecided = "undecided",
    }
}

impl Verdict {
    /// Whether `check` and `equiv` count it as a success.
    pub fn passes(self) -> bool {
        matches!(self, Self::Correct | Self::LikelyCorrect)
    }
}

/// A verdict with its evidence, holding no more than the feedback level allows.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Finding {
    pub(crate) verdict: Verdict,
    pub(crate) wrongly_rejected: Vec<String>,
    pub(crate) wrongly_accepted: Vec<String>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Why a person should look: the score may be Nerode's fault. An override that is not stale empties it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) review: Vec<Doubt>,
    /// How the language was proved right.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) proof: Option<Proof>,
    /// Set where equivalence was not decided: no word up to this length is misjudged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) checked_up_to: Option<usize>,
    /// The answer's own run on the first misjudged word.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) run: Option<Box<Run>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) hints: Vec<Diagnostic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) word_diff: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) table_diff: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) repair: Option<Box<NamedRepair>>,
    /// The same for all wrong answers to one exercise that have one language.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<String>,
    /// The points that an answer which is not right has earned, and why.
    #[serde(skip)]
    pub(crate) earned: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) score_reason: Option<String>,
}

impl Finding {
    pub(crate) fn new(verdict: Verdict, diagnostics: Vec<Diagnostic>) -> Self {
        let (wrongly_rejected, wrongly_accepted, hints) = Default::default();
        Self {
            verdict,
            wrongly_rejected,
            wrongly_accepted,
            diagnostics,
            review: Vec::new(),
            proof: None,
            checked_up_to: None,
            run: None,
            hints,
            word_diff: None,
            table_diff: None,
            repair: None,
            group: None,
            earned: 0.0,
            score_reason: None,
        }
    }

    /// What was decided.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The first few words, in shortlex order, that the answer should accept but does not.
    pub fn wrongly_rejected(&self) -> &[String] {
        &self.wrongly_rejected
    }

    /// The first few words, in shortlex order, that the answer accepts but should not.
    pub fn wrongly_accepted(&self) -> &[String] {
        &self.wrongly_accepted
    }

    /// Where equivalence was not decided, the length up to which no word is misjudged.
    pub fn checked_up_to(&self) -> Option<usize> {
        self.checked_up_to
    }

    /// What there is to say about the answer's text and form.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Why a person should look at this result; empty for nearly all.
    pub fn review(&self) -> &[Doubt] {
        &self.review
    }
}

/// One student's result on one exercise. It serializes as an entry of `results` in `results.json`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Outcome {
    #[serde(flatten)]
    pub(crate) student: std::sync::Arc<Student>,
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
        let mut unmatched: Vec<String> = unmatched_details.iter().map(|each| each.file.clone()).collect();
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
        let mut groups: indexmap::IndexMap<&str, Vec<&Outcome>> = indexmap::IndexMap::new();
        for outcome in outcomes {
            outcome.finding.group.iter().for_each(|group| groups.entry(group).or_default().push(outcome));
        }
        let mut groups: Vec<Vec<&Outcome>> = groups.into_values().collect();
        groups.sort_by_key(|members| std::cmp::Reverse(members.len()));
        groups
    }

    pub(crate) fn by_student(&self) -> impl Iterator<Item = &[Outcome]> + Clone {
        self.results.chunk_by(|left, right| left.student() == right.student())
    }
}
