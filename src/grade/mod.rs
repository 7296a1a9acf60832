//! A class's results: the parallel batch, doubts about whose file is whose, and overrides.
//!
//! Invariants: a panic on one answer is that answer's `undecided` result, and no result depends on
//! threads, on time or on who else handed in.

mod addressees;
pub mod batch;
pub mod exhibit;
pub mod isolation;
mod memo;
mod outcome;
pub mod overrule;
mod provenance;
pub mod ties;

pub use outcome::{Export, Outcome, Overruled, Results};
