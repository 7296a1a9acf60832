//! What every exercise has, whatever it asks, and the seam behind which its kind does the rest.
//!
//! Nothing here knows any kind: see [`Question`].

mod evidence;
mod finding;
mod flags;
pub mod key;
pub mod lookup;
mod question;
pub mod shapes;
mod statement;
pub mod terms;

use std::path::PathBuf;

use globset::GlobMatcher;

pub use evidence::{AS_TEXT, Frame, NamedEdit, NamedRepair, Run, diff_header};
pub use finding::{Finding, Verdict, to_millionths};
pub use flags::{Flags, Level};
pub use question::{PackRequest, Question, QuestionKind, Setting};
pub use statement::Statement;

use crate::model::{Code, Doubt, Limits};
use crate::syntax::text::decode::Decoded;

/// A pack's starter files say this. One with nothing else but comments has not been started.
pub const STARTER_LINE: &str = "Write your answer below";

/// One exercise, read from its file and ready to judge answers.
#[derive(Debug)]
pub struct Exercise {
    pub id: String,
    pub path: PathBuf,
    pub title: Option<String>,
    pub prompt: Option<String>,
    /// The value of `answer`, which chose the kind.
    pub answer: &'static str,
    pub points: f64,
    /// The share of the points for `likely-correct`.
    pub likely_correct: f64,
    pub feedback: Level,
    /// The exercise's own patterns for the names of answers.
    pub files: Vec<GlobMatcher>,
    /// The files that its keys name.
    pub named_files: Vec<PathBuf>,
    pub question: Box<dyn Question>,
}

impl Exercise {
    /// What the question finds, with what holds of a file whatever it answers.
    pub fn judge(&self, answer: &Decoded, level: Level, limits: &Limits) -> Finding {
        let mut finding = self.question.judge(&answer.source, level, limits);

        let is_empty = finding.diagnostics.first().is_some_and(|first| first.code == Code::EmptyFile);
        if finding.verdict == Verdict::Invalid && is_empty && answer.source.text.contains(STARTER_LINE) {
            finding = Finding::new(Verdict::Missing, Vec::new());
        }

        // A wrong guess at the encoding may be what made the answer fail.
        if let Some(guess) = &answer.warning {
            finding.diagnostics.push(guess.clone());
            if finding.verdict.is_wrong() {
                finding.review.push(Doubt::about(guess));
            }
        }
        finding
    }

    /// The points for a finding; `None` where a person has to decide.
    pub fn score(&self, finding: &Finding) -> Option<f64> {
        match finding.verdict {
            Verdict::Correct => Some(self.points),
            Verdict::LikelyCorrect => Some(to_millionths(self.points * self.likely_correct)),
            Verdict::Incorrect | Verdict::WrongForm | Verdict::Invalid | Verdict::Missing => Some(finding.earned),
            Verdict::Undecided => None,
        }
    }
}
