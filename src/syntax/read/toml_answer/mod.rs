//! Languages in TOML: the keys `grammar`, `regex`, `language`, `automaton` and `pda`.
//!
//! `detect` tells TOML from other text, `file` checks an answer's top level, and `language` reads the
//! key that holds the language. `value` reads such a key of an exercise.

mod detect;
mod file;
mod language;
mod value;

pub use detect::{find, is_exercise};
pub use file::parse;
pub use value::read_value;
