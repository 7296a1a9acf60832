//! What the name of one file or folder in a download says.

use crate::class::names::digit_runs;
use crate::class::student::{Platform, Student};

#[derive(Clone, Debug, Default)]
pub struct Tag {
    /// The same for all of one student's files, and for no one else's.
    pub identity: String,
    pub student: Student,
    pub attempt: Attempt,
    /// The student's own name for the file; empty for a folder.
    pub original: String,
    /// Larger for a later upload, where the platform says.
    pub upload: u64,
    pub part: Part,
}

impl Tag {
    /// The name of the student or the team, which namesakes share.
    pub fn owner(&self) -> &str {
        &self.student.student
    }
}

/// A student as `platform` names and numbers them.
pub fn student(platform: Platform, name: &str, id: Option<&str>) -> Student {
    Student { platform: Some(platform), student_id: id.map(str::to_owned), ..Student::named(name) }
}

/// When an attempt was made. The numbers order attempts; the text is for people.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attempt {
    pub order: Vec<u64>,
    /// A month's name that is not known. Attempts can be ordered only if they agree on it.
    pub foreign_month: Option<String>,
    pub shown: String,
}

impl Attempt {
    /// From a stamp whose numbers run from the year down.
    pub fn stamped(stamp: &str) -> Self {
        let order = digit_runs(stamp).filter_map(|number| number.parse().ok()).collect();
        Self { order, foreign_month: None, shown: stamp.to_owned() }
    }

    pub fn is_comparable_with(&self, other: &Self) -> bool {
        !self.order.is_empty() && !other.order.is_empty() && self.foreign_month == other.foreign_month
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    #[default]
    Upload,
    /// Text typed into the platform, as HTML.
    Typed,
    /// Blackboard's record of an attempt.
    Receipt,
}
