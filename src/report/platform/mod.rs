//! Results in the forms that gradebooks, autograding platforms and CI services expect.

pub mod autograders;
pub mod canvas;
pub mod cases;
mod entries;
pub mod github;
pub mod gradebook;
pub mod junit;
mod maximum;
pub mod moodle;
