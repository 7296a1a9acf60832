//! The text of a regex, once it has been found, to its tree.

use super::lexer::NamedPart;
use super::{lex, settle};
use crate::model::Regex;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

/// The regex that `lines` spell together.
pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[&str], named: &[NamedPart<'_>]) -> Parsed<Regex> {
    let lexemes = lex::lex(reader, text, lines, named)?;
    if lexemes.is_empty() {
        return Err(syntax_error("the regex is empty", text.span(text.as_str()))
            .help("write `ε` for the empty word, or `∅` for no word at all"));
    }
    let tokens = settle::settle(reader, text, lexemes)?;
    super::parse::parse(reader, &tokens)
}
