//! Where a text can be read in more than one way.
//!
//! A parser never weighs readings. At a fork it asks [`Choices`] which way to go, and goes on as if
//! there were no other; `reading::gather` runs it again for each of the other ways. A question is
//! answered once for the whole text, since one author means one thing by one mark.

use crate::model::{Code, Diagnostic, Span};

/// Something that a text may leave open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    pub code: Code,
    /// How the author can settle it.
    pub help: &'static str,
    /// Whether every meaning but the first is far from the manual. Such a meaning is tried only for
    /// a student's answer, and is mentioned only if it is taken.
    pub others_are_rare: bool,
}

/// How one reading answered a question.
#[derive(Clone, Debug)]
pub struct Choice {
    pub question: Question,
    /// What was in doubt, as the subject of a sentence.
    pub subject: String,
    pub span: Span,
    /// The likeliest first.
    pub meanings: Vec<String>,
    pub taken: usize,
}

impl Choice {
    pub fn meaning(&self) -> &str {
        &self.meanings[self.taken]
    }

    /// Whether it answers the same question as `other`, but otherwise.
    pub fn disputes(&self, other: &Choice) -> bool {
        self.question == other.question && self.taken != other.taken
    }

    /// The warning that this was chosen over `other`.
    pub fn warning(&self, other: &str) -> Diagnostic {
        let message = format!("{} is read as {}, but could mean {other}", self.subject, self.meaning());
        Diagnostic::warning(self.question.code, message).at(self.span).help(self.question.help)
    }
}

/// The choices of one run of a parser.
#[derive(Default)]
pub struct Choices {
    /// The meanings to take at the first few questions. After those, the likeliest is taken.
    script: Vec<usize>,
    pub made: Vec<Choice>,
}

impl Choices {
    pub fn following(script: Vec<usize>) -> Self {
        Self { script, made: Vec::new() }
    }

    /// The position in `meanings` of the one to take.
    pub fn choose(&mut self, question: Question, subject: &str, span: Span, meanings: &[&str]) -> usize {
        if let Some(earlier) = self.made.iter().find(|choice| choice.question == question) {
            return meanings.iter().position(|meaning| *meaning == earlier.meaning()).unwrap_or(0);
        }
        let taken = self.script.get(self.made.len()).copied().unwrap_or(0);
        let meanings = meanings.iter().map(|&meaning| meaning.to_owned()).collect();
        self.made.push(Choice { question, subject: subject.to_owned(), span, meanings, taken });
        taken
    }

    /// The scripts that part from this run at one question that its own script left open.
    /// Over all runs, each combination of meanings comes up exactly once.
    pub fn other_scripts(&self) -> Vec<Vec<usize>> {
        let mut scripts = Vec::new();
        for (at, choice) in self.made.iter().enumerate().skip(self.script.len()) {
            for other in 1..choice.meanings.len() {
                let before = self.made[..at].iter().map(|choice| choice.taken);
                scripts.push(before.chain([other]).collect());
            }
        }
        scripts
    }
}
