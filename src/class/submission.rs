//! What a student handed in, sorted by exercise, and the files that were left over.

use schemars::JsonSchema;
use serde::Serialize;

use super::entry::Entry;
use super::student::Student;
use crate::model::{Diagnostic, Doubt};

/// What one student handed in for one exercise.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub entry: Option<Entry>,
    /// How the file was chosen, or why there is none.
    pub notes: Vec<Diagnostic>,
    /// The other files for the exercise that could be an answer, likeliest first.
    pub rivals: Vec<Rival>,
    /// Why it may be missing only by the choice among attempts.
    pub doubt: Option<Doubt>,
}

impl Answer {
    /// A file that was named outright, so that there was nothing to choose.
    pub fn of(entry: Entry) -> Self {
        Self { entry: Some(entry), ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Rival {
    pub entry: Entry,
    pub standing: Standing,
}

/// What is known against a file that was passed over.
#[derive(Clone, Copy, Debug)]
pub enum Standing {
    /// It is a document, a picture or a backup.
    Document,
    /// It was uploaded earlier, or its name says that it is a draft.
    Earlier,
    /// Nothing: only Nerode's own order of preference decided.
    Equal,
}

#[derive(Clone, Debug)]
pub struct Submission {
    pub student: Student,
    /// One for each exercise being graded.
    pub answers: Vec<Answer>,
}

/// A file that was not graded.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Unmatched {
    pub file: String,
    pub student: Option<String>,
    pub reason: String,
    /// The exercise that it may have been meant for.
    pub nearest: Option<String>,
    /// It matched nothing, and could be an answer under the wrong name.
    #[serde(skip)]
    pub may_hold_answer: bool,
}

impl Unmatched {
    /// As yet it is no student's, and raises no doubt.
    pub(super) fn new(file: &str, reason: impl Into<String>, nearest: Option<&str>) -> Self {
        Self {
            file: file.to_owned(),
            student: None,
            reason: reason.into(),
            nearest: nearest.map(str::to_owned),
            may_hold_answer: false,
        }
    }

    /// Whether it is worth a mention in a student's own folder, where any file may lie.
    ///
    /// With only some exercises chosen, a drawing may well belong to another.
    pub fn looks_like_answer(&self, is_whole_course: bool) -> bool {
        let is_jflap = self.file.ends_with(".jff") || self.file.ends_with(".jflap");
        self.nearest.is_some() || (is_jflap && is_whole_course)
    }
}
