//! What is found of one answer. These types are part of the JSON format.

use schemars::JsonSchema;
use serde::Serialize;

use super::evidence::{NamedRepair, Run};
use crate::language::compare::Proof;
use crate::model::{Diagnostic, Doubt, keywords};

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

    /// Whether the answer was read, and shown not to be what was asked for.
    pub(crate) fn is_wrong(self) -> bool {
        matches!(self, Self::Incorrect | Self::WrongForm)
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
        Self {
            verdict,
            wrongly_rejected: Vec::new(),
            wrongly_accepted: Vec::new(),
            diagnostics,
            review: Vec::new(),
            proof: None,
            checked_up_to: None,
            run: None,
            hints: Vec::new(),
            word_diff: None,
            table_diff: None,
            repair: None,
            group: None,
            earned: 0.0,
            score_reason: None,
        }
    }

    /// Makes the finding on a file that had no name what it would be had the file been called `name`.
    pub(crate) fn name_file(&mut self, name: &str) {
        for diagnostic in self.diagnostics.iter_mut().chain(&mut self.hints) {
            if diagnostic.file.as_deref() == Some("") {
                diagnostic.file = Some(name.to_owned());
            }
        }
        if let Some(repair) = &mut self.repair {
            repair.name_file(name);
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

/// Drops the noise of binary fractions from a score, so that 0.1 + 0.2 prints as 0.3.
pub fn to_millionths(points: f64) -> f64 {
    (points * 1e6).round() / 1e6
}
