//! How results look. Nothing here decides anything.
//!
//! Invariant: whatever came from a student reaches each output through that output's own
//! escaping, so it stays text in a terminal, a spreadsheet, a page and a file name.

pub mod bundle;
pub mod decisions;
pub mod diagnostics;
pub mod export;
pub mod feedback;
mod figures;
pub mod folder;
pub mod grades;
pub mod html;
pub mod json;
pub mod pack;
pub mod platform;
pub mod review;
pub mod saved_ties;
pub mod screen;
pub mod summary;
mod wording;
pub mod working;

pub use json::json;

use crate::exercise::to_millionths;

/// A score with no more decimals than it needs.
pub fn decimal(number: f64) -> String {
    rounded(number).to_string()
}

/// Adding zero turns `-0`, which is the sum of no scores, into `0`.
fn rounded(number: f64) -> f64 {
    to_millionths(number) + 0.0
}
