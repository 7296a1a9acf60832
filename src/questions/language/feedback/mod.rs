//! What is said of a wrong answer: runs, hints, repairs and diffs.

pub mod context_free;
pub mod diagnosis;
mod diff;
pub mod explain;
pub mod hints;
mod lines;
mod patch;
pub mod repair;
pub mod run;

use crate::model::{Budget, steps};

/// Each piece of feedback, and each measure of credit, has steps of its own, so that one cannot starve another.
pub fn allowance() -> Budget {
    Budget::new(steps::FEEDBACK)
}
