//! Nerode grades formal-language homework by proof.
//!
//! The library does what the `check` and `grade` commands do. Its results serialize, with serde,
//! to the same JSON that the commands print.
//!
//! ```
//! use nerode::{Course, Verdict};
//!
//! let course = Course::open(env!("CARGO_MANIFEST_DIR"))?;
//! let outcome = course.check("ends-in-abb", "answer.txt", b"(a|b)*bb")?;
//! assert_eq!(outcome.finding().verdict(), Verdict::Incorrect);
//! assert_eq!(outcome.finding().wrongly_accepted()[0], "bb");
//! # Ok::<(), nerode::Error>(())
//! ```

mod api;
mod class;
mod cli;
mod context_free;
mod course;
mod draw;
mod exercise;
mod grade;
mod language;
mod model;
mod questions;
mod regular;
mod report;
mod serve;
mod syntax;
#[cfg(test)]
mod testing;

pub use api::{Course, Error};
pub use exercise::{Finding, Verdict};
pub use grade::{Outcome, Results};
pub use model::{Diagnostic, Doubt, Severity};

/// Runs the `nerode` command on this process's arguments.
pub fn main() -> std::process::ExitCode {
    cli::main()
}
