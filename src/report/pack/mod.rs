//! What students or a platform receive. Each is tried in a temporary folder before it is handed over.

pub mod binary;
mod course_copy;
pub mod gradescope;
pub mod prairielearn;
mod scripts;
pub mod students;
mod trial;

use super::folder::File;
use crate::model::Diagnostic;

/// A program, a course and scripts, which grade on a platform.
pub struct Bundle {
    pub files: Vec<File>,
    pub warnings: Vec<Diagnostic>,
    /// Whether its program and scripts ran on this machine. Its course was loaded in any case.
    pub was_run: bool,
}
