//! The `nerode` command, run as its users run it.

mod commands;
mod convert;
mod courses;
mod limits;
mod matching;
mod outputs;
mod pitfalls;
mod platforms;
mod project;
mod saving;
mod shipped;
mod support;
