//! A class: who handed in what, found in a folder or a platform's download.
//!
//! `listing` lists the files, `layout` decides whose each is, `gather` puts each student's together,
//! and `assign` gives them to exercises. `read` takes these steps in turn.
//!
//! Invariant: every file is either some student's answer or is listed as unmatched, with the
//! reason. Only litter and the platform's own index files are passed over.

mod archive;
mod assign;
mod bundle;
mod crowding;
mod earlier;
mod entry;
#[cfg(test)]
mod fuzz;
mod gather;
mod layout;
mod listing;
pub mod matching;
mod names;
pub mod people;
mod platform;
mod rank;
mod read;
mod stray;
mod student;
mod submission;
mod tree;
mod typed;

pub use entry::Entry;
#[cfg(test)]
pub use fuzz::fuzz_names;
pub use layout::{Guides, Layout};
pub use read::Class;
pub use student::{Person, Platform, Student};
pub use submission::{Answer, Rival, Standing, Submission, Unmatched};
