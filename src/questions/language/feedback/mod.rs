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
