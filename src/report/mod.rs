//! How results look. Nothing here decides anything.
//!
//! Invariant: whatever came from a student reaches each output through that output's own
//! escaping, so it stays text in a terminal, a spreadsheet, a page and a file name.

pub mod bundle;
pub mod decisions;
pub mod diagnostics;
pub mod export;
pub mod feedback;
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
pub mod working;

pub use json::json;

/// A score with no more decimals than it needs.
pub fn decimal(number: f64) -> String {
    ((number * 1e6).round() / 1e6 + 0.0).to_string()
}
