//! The notations that people type by hand: grammars, transition lists, tables and regexes.
//!
//! All are tidied and divided into lines in the same way, and only the lines tell them apart.

use super::{grammar, list, regex, table};
use crate::model::{Code, Diagnostic, Form};
use crate::syntax::parts::outline::{self, Shape};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::tidy;
use crate::syntax::text::Text;

/// Reads `text` in whichever of these notations its lines show.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    let text = tidy::notation(text, reader)?;
    let lines = outline::folded(reader, &text);
    if lines.is_empty() {
        return Err(Diagnostic::error(Code::EmptyFile, "there is no answer in this file")
            .help("it is empty, or holds only comments; write your answer in it and save it"));
    }
    match outline::shape(reader, &text, &lines) {
        Shape::Grammar => grammar::parse(reader, &text, &outline::unfolded(&lines)),
        Shape::List => list::parse(reader, &text, &lines),
        Shape::Table => table::parse(reader, &text, &outline::unfolded(&lines)),
        Shape::Regex => regex::parse_file(reader, &text, &outline::unfolded(&lines)),
    }
}

/// Reads text that is said to be a grammar, whatever it looks like.
pub fn parse_as_grammar(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    let text = tidy::notation(text, reader)?;
    let lines = outline::unfolded(&outline::folded(reader, &text));
    grammar::parse(reader, &text, &lines)
}

/// Reads text that is said to be a regex, whatever it looks like.
pub fn parse_as_regex(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    let text = tidy::notation(text, reader)?;
    let lines = outline::unfolded(&outline::folded(reader, &text));
    regex::parse_lines(reader, &text, &lines)
}
