//! Regular expressions as text.
//!
//! `file` finds the expression among titles and named parts, `lex` cuts it into lexemes, `settle`
//! decides those that depend on their neighbours, such as `+` and `.`, and `parse` builds the tree.
//! `expression` runs the last three.

mod brackets;
mod dots;
mod expression;
mod file;
mod lead_in;
mod lex;
mod lexeme;
mod lexer;
pub mod parse;
mod pluses;
mod power;
mod settle;
mod style;

pub use expression::parse;
pub use file::{parse_file, parse_lines};
