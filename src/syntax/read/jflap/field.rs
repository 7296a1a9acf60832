//! What the text typed into one of JFLAP's fields stands for.

use super::xml::{Element, Field};
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Span};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::tidy;
use crate::syntax::text::{Text, characters, scan};

/// How the empty word is written in every field but a regex.
pub const LEAVE_EMPTY: &str = "leave the field empty";

/// Version 8 saves its alphabets, and its strings have to be split against them. `kind` names the one to take.
pub fn declare_symbols(reader: &mut Reader<'_>, structure: Element<'_>, kind: &str) -> Parsed<()> {
    if reader.options.closed {
        return Ok(());
    }
    for symbol in structure.listed(kind, "symbol") {
        let name = symbol.text();
        // A listed `,` or `ε` may have been meant as notation, so the fields that use it decide.
        let is_plain = name.chars().all(char::is_alphanumeric) && reader.epsilon_letter(name).is_none();
        if !name.is_empty() && (reader.options.literal || is_plain) {
            reader.named_symbol(name, symbol.span())?;
        }
    }
    Ok(())
}

/// `text` split after the longest of the `known` symbols that it starts with, or else after its first character.
pub fn split_symbol<'t>(text: &'t str, known: &Alphabet) -> (&'t str, &'t str) {
    match known.prefixes(text).next() {
        Some((_, len)) => text.split_at(len),
        None => text.split_at(scan::cluster(text).len()),
    }
}

/// A field's text, with accents composed and look-alikes made plain unless the reading is literal.
pub fn content<'d>(reader: &Reader<'_>, field: impl Into<Field<'d>>) -> Text<'d> {
    let content = field.into().content();
    if reader.options.literal || content.as_str().is_ascii() {
        content
    } else if reader.options.closed {
        tidy::plain(&content, reader)
    } else {
        characters::punctuation(&content, |c| reader.claims_char(c))
    }
}

/// Whether `c` is free to mean what the student meant by it.
pub fn is_free(reader: &Reader<'_>, c: char) -> bool {
    !reader.options.literal && !reader.claims_char(c)
}

pub fn warn_of_spaces(reader: &mut Reader<'_>, span: Span) {
    let message = "the spaces here are ignored, though JFLAP itself reads a space as a symbol";
    reader.report(Diagnostic::warning(Code::StraySpace, message).at(span).help("remove them"));
}

pub fn warn_of_lambda(reader: &mut Reader<'_>, typed: &str, span: Span, instead: &str) {
    let message = format!("{} is read as the empty word, though JFLAP itself reads it as input", code(typed));
    let help = format!("in JFLAP, {instead} for the empty word");
    reader.report(Diagnostic::warning(Code::TypedLambda, message).at(span).help(help));
}

/// Whether `typed` is someone's way of typing the empty word into a field that should be empty. If so, it warns.
pub fn take_as_lambda(reader: &mut Reader<'_>, typed: &str, span: Span) -> bool {
    let is_lambda = !reader.options.literal && reader.may_be_epsilon(typed);
    if is_lambda {
        warn_of_lambda(reader, typed, span, LEAVE_EMPTY);
    }
    is_lambda
}
