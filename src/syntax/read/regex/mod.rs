//! Regular expressions as text.
//!
//! `file` finds the expression among titles and named parts, `lex` cuts it into lexemes, `settle`
//! decides those that depend on their neighbours, such as `+` and `.`, and `parse` builds the tree.

mod brackets;
mod file;
mod lex;
pub mod parse;
mod power;
mod settle;

pub use file::{parse_file, parse_lines};

use crate::model::Regex;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

/// The regex that `lines` spell together. Each of `named` is a name and the text that it stands for.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[&str], named: &[(&str, &str)]) -> Parsed<Regex> {
    let lexemes = lex::lex(reader, text, lines, named)?;
    if lexemes.is_empty() {
        return Err(syntax_error("the regex is empty", text.span(text.as_str()))
            .help("write `ε` for the empty word, or `∅` for no word at all"));
    }
    let tokens = settle::settle(reader, text, lexemes)?;
    parse::parse(reader, &tokens)
}
