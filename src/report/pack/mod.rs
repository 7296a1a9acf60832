//! What students or a platform receive.

pub mod platforms;
pub mod students;
