//! Verdicts, form and method checks, feedback and scores.
//!
//! Invariants: `correct` is proved and `incorrect` has a replayed word; an exhausted budget or a
//! panic is `undecided`; and a verdict never depends on the feedback level, on threads or on time.

mod addressees;
pub mod batch;
mod bounded;
mod copied;
mod credit;
mod diff;
pub mod exhibit;
mod explain;
pub mod form;
mod hints;
pub mod judge;
pub mod lint;
mod memo;
mod method;
mod outcome;
pub mod overrule;
mod packed;
mod patch;
mod provenance;
mod readings;
pub mod repair;
pub mod run;
mod sealed;
pub mod ties;

pub use outcome::{Export, Finding, Outcome, Overruled, Results, Verdict};

#[cfg(test)]
mod tests;
