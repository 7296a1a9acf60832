//! Courses: `grader.toml`, its exercises and its overrides.
//!
//! This layer finds and reads. It gives no verdicts, and never takes configuration from a submission.

mod listing;
mod load;
mod manifest;
pub mod overrides;
pub mod schema;
pub mod students;

#[cfg(test)]
mod tests;

pub use listing::Listed;
pub use manifest::{Course, MANIFEST, find_root, for_students};
