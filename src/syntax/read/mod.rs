//! The readers, one file or folder to a notation. `notations` lists them, in the order in which they are tried.

pub mod description;
pub mod dot;
pub mod grammar;
pub mod jflap;
pub mod list;
pub mod notations;
pub mod regex;
pub mod settings;
pub mod table;
pub mod tikz;
pub mod toml_answer;
pub mod typed;
