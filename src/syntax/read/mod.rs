//! The readers, one file or folder to a notation.

pub mod description;
pub mod dot;
pub mod grammar;
pub mod jflap;
pub mod list;
pub mod regex;
pub mod table;
pub mod tikz;
pub mod toml_answer;
