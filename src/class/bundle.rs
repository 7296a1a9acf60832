//! One student's files, before they are given to exercises.

use super::entry::Entry;
use super::student::Student;
use crate::model::Diagnostic;

/// A file as one student handed it in.
#[derive(Clone, Debug)]
pub struct Handed {
    /// Its path within the submission, without what the platform added.
    pub name: String,
    pub entry: Entry,
    /// Larger for a later upload, where the platform says.
    pub upload: u64,
    /// Typed into the platform, as HTML.
    pub is_typed: bool,
}

/// Everything that one student handed in.
#[derive(Clone, Debug, Default)]
pub struct Bundle {
    pub student: Student,
    pub files: Vec<Handed>,
    pub notes: Vec<Diagnostic>,
    /// The files of earlier attempts.
    pub superseded: Vec<Handed>,
    /// Whether only the structure of the class says that all these are one student's.
    pub is_inferred: bool,
}
